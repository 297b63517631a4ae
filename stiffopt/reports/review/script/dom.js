// Building elements. Strings only ever become text nodes or attribute values, never markup.

const byId = (id) => document.getElementById(id);

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== null && value !== undefined) element.setAttribute(name, value);
  }
  for (const child of children.flat()) {
    if (child !== null && child !== undefined && child !== false) element.append(child);
  }
  return element;
}

const html = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);

const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function refill(element, ...children) {
  element.replaceChildren();
  return filled(element, {}, children);
}

class Observable {
  #listeners = [];

  onChange(listener) {
    this.#listeners.push(listener);
  }

  changed(detail) {
    for (const listener of this.#listeners) listener(detail);
  }
}

/** Column headings that sort. A column has a `title` and a `key(row)`. */
class SortingHead extends Observable {
  #column = null;
  #sign = 1;

  constructor(head, columns) {
    super();
    const cells = columns.map((column) => {
      const click = () => {
        this.#sign = column === this.#column ? -this.#sign : column.highestFirst ? -1 : 1;
        this.#column = column;
        for (const other of cells) other.removeAttribute("aria-sort");
        cell.setAttribute("aria-sort", this.#sign > 0 ? "ascending" : "descending");
        this.changed();
      };
      const title = column.key ? html("button", { click }, column.title) : column.title;
      const cell = html("th", { scope: "col", class: column.style }, title);
      return cell;
    });
    refill(head, html("tr", {}, cells));
  }

  sorted(rows) {
    if (!this.#column) return rows;
    const { compare } = new Intl.Collator("en", { numeric: true });
    const order = (a, b) => (typeof a === "string" ? compare(a, b) : (a > b) - (a < b));
    return rows
      .map((row) => [this.#column.key(row), row])
      .sort(([a], [b]) => this.#sign * order(a, b))
      .map(([, row]) => row);
  }
}

function announce(message) {
  const status = byId("status");
  status.textContent = message;
  status.getAnimations().forEach((animation) => animation.cancel());
  status.animate({ opacity: [1, 1, 0], offset: [0, 0.9, 1] }, 4000);
}

function showAlert(id, ...content) {
  byId(id)?.remove();
  if (content.length) byId("alerts").append(html("p", { id, class: "alert" }, content));
}
