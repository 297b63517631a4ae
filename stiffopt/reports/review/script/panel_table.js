// The table of panels. Of a long one, only the rows near the window exist.

const ROW_HEIGHT = 27; // as in tables.css
const SPARE_ROWS = 40;
const WHOLE_UP_TO = 200;
const STATE_MARKS = { failing: "✕", open: "○", confirmed: "✓", swapped: "⇄" };

const usageChip = (results, option) =>
  html("i", { class: "chip", style: `background:${results.usageColour(option)}` });

function panelColumns(results, choices) {
  const option = (panel) => choices.option[panel];
  const text = (title, style, key) => ({ title, style, key, show: key });
  const amount = ({ name, title, unit, digits }) => ({
    title: `${title} ${unit}`,
    style: "number",
    highestFirst: true,
    key: (panel) => results.figure(name, option(panel)) ?? -1,
    show: (panel) => fixed(results.figure(name, option(panel)), digits),
  });
  return [
    {
      title: html("span", { title: "Status", "aria-label": "Status" }, "✓"),
      style: "mark",
      key: (panel) => Object.keys(STATE_MARKS).indexOf(choices.state(panel)),
      show: (panel) => STATE_MARKS[choices.state(panel)],
      hint: (panel) => STATE_TITLES[choices.state(panel)],
    },
    {
      ...text("Panel", "name", (panel) => results.names[panel]),
      hint: (panel) => [results.names[panel], ...reasonsOf(results, choices, panel)].join("\n"),
      mark: (panel) => isFlagged(results, choices, panel) && flagIcon(),
    },
    text("Layout", "layout", (panel) =>
      results.isBuilt(option(panel)) ? results.layout(option(panel)).text : "No layout",
    ),
    {
      title: "Util.",
      style: "number",
      mark: (panel) => usageChip(results, option(panel)),
      highestFirst: true,
      key: (panel) => results.figure("utilisation", option(panel)),
      show: (panel) => results.utilisationText(option(panel)),
    },
    amount(AMOUNTS[0]),
    text("Check", "check", (panel) => checkTitle(results.governingCheck(option(panel)).name)),
    results.cases.length > 1 &&
      text("Case", "case", (panel) => results.governingCase(option(panel))),
    results.walls.length > 1 && text("Wall", "case", (panel) => results.wallOf[panel].name),
    amount(AMOUNTS[1]),
  ].filter(Boolean);
}

class PanelTable {
  #table = byId("panels");
  #scroller = byId("panel-scroll");
  #listed = [];
  #firstShown = 0;

  constructor(results, choices, selection, wallView) {
    Object.assign(this, { results, choices, selection, wallView });
    this.columns = panelColumns(results, choices);
    this.head = new SortingHead(this.#table.tHead, this.columns);
    const fromTop = () => {
      this.#scroller.scrollTop = 0;
      this.#list();
    };
    this.head.onChange(fromTop);
    byId("search").oninput = byId("filter").onchange = fromTop;
    byId("select-listed").onclick = () => selection.set(this.#listed);
    byId("search").addEventListener("keydown", ({ key }) => key === "Enter" && this.#selectMatch());
    choices.onChange(() => this.#list());
    wallView.onChange(() => this.#list());
    selection.onChange((panel) => this.#follow(panel));
    this.#scroller.onscroll = () => {
      if (Math.abs(this.#firstInSight - this.#firstShown) > SPARE_ROWS / 2) this.#draw();
    };
    this.#table.addEventListener("keydown", (event) => {
      if (event.target === this.#table) this.#onKey(event);
    });
    new ResizeObserver(() => this.#draw()).observe(this.#scroller);
    this.#list();
  }

  showOnly(filter) {
    byId("search").value = "";
    byId("filter").value = filter;
    this.#list();
    if (this.#listed.length) this.selection.set([this.#listed[0]], this.#listed[0]);
  }

  /** The panel of just that name, or else the first that is listed. */
  #selectMatch() {
    const name = byId("search").value.trim().toLowerCase();
    const named = this.#listed.find((panel) => this.results.names[panel].toLowerCase() === name);
    const panel = named ?? this.#listed[0];
    if (panel !== undefined) this.selection.set([panel], panel);
  }

  get #firstInSight() {
    return Math.floor(this.#scroller.scrollTop / ROW_HEIGHT);
  }

  #list() {
    const { results, choices } = this;
    const [filter, query] = [byId("filter").value, byId("search").value];
    const isWanted =
      {
        all: () => true,
        wall: (panel) => results.wallOf[panel] === this.wallView.wall,
        confirmed: (panel) => choices.isSettled(panel),
        flagged: (panel) => isFlagged(results, choices, panel),
      }[filter] ?? ((panel) => choices.state(panel) === filter);
    const searched = this.columns.filter(({ key, show }) => key === show);
    const matches = matcher(query);
    const isFound = (panel) => !query || matches(searched.map(({ show }) => show(panel)).join(" "));
    this.#listed = this.head.sorted(
      results.panels.filter((panel) => isWanted(panel) && isFound(panel)),
    );
    byId("select-listed").textContent = `Select ${fixed(this.#listed.length)}`;
    byId("select-listed").disabled = !this.#listed.length;
    byId("no-match").hidden = this.#listed.length > 0;
    this.#table.ariaRowCount = this.#listed.length + 1;
    this.#draw();
  }

  #draw() {
    const count = this.#listed.length;
    const spare = count > WHOLE_UP_TO ? SPARE_ROWS : count;
    this.#firstShown = Math.min(this.#firstInSight, count);
    const from = Math.max(0, this.#firstShown - spare);
    const to = Math.min(
      count,
      this.#firstShown + Math.ceil(this.#scroller.clientHeight / ROW_HEIGHT) + spare,
    );
    const gap = (rows) =>
      rows > 0 && html("tr", { "aria-hidden": true, style: `height:${rows * ROW_HEIGHT}px` });
    const rows = this.#listed.slice(from, to).map((panel, at) => this.#row(panel, from + at));
    refill(this.#table.tBodies[0], gap(from), rows, gap(count - to));
  }

  #row(panel, position) {
    const cells = this.columns.map(({ style, show, hint = show, mark }) =>
      html("td", { class: style, title: hint(panel) }, mark?.(panel), show(panel)),
    );
    return html(
      "tr",
      {
        id: `row-${panel}`,
        class: this.choices.state(panel),
        "aria-selected": this.selection.has(panel),
        "aria-rowindex": position + 2,
        click: (event) => this.#onClick(panel, event),
      },
      cells,
    );
  }

  #follow(panel) {
    const [scroller, position] = [this.#scroller, this.#listed.indexOf(panel)];
    if (position >= 0) {
      const lowest = (position + 2) * ROW_HEIGHT + 2 - scroller.clientHeight;
      scroller.scrollTop = Math.min(position * ROW_HEIGHT, Math.max(scroller.scrollTop, lowest));
      this.#table.setAttribute("aria-activedescendant", `row-${panel}`);
    }
    this.#draw();
  }

  #onClick(panel, { ctrlKey, metaKey, shiftKey }) {
    const ends = [this.selection.lead, panel].map((end) => this.#listed.indexOf(end));
    if (shiftKey && ends[0] >= 0) {
      this.selection.add(this.#listed.slice(Math.min(...ends), Math.max(...ends) + 1), panel);
    } else if (ctrlKey || metaKey) this.selection.toggle(panel);
    else this.selection.set([panel], panel);
  }

  #onKey(event) {
    const { selection } = this;
    const listed = this.#listed;
    const steps = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -15,
      PageDown: 15,
      Home: -Infinity,
      End: Infinity,
    };
    if (event.key in steps && listed.length) {
      const position = listed.indexOf(selection.lead) + steps[event.key];
      const next = listed[Math.max(0, Math.min(position, listed.length - 1))];
      if (event.shiftKey) selection.add([next], next);
      else selection.set([next], next);
    } else if (event.key === "Enter") this.choices.confirm(selection.panels);
    else if ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "a")
      selection.set(listed);
    else return;
    event.preventDefault();
  }
}
