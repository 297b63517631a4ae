// The panels to look at, and why: warnings about them, and the notes of layouts.csv.

const FLAG = { path: "M0-5.5L6 5H-6z", fill: "#1b2129", edge: "#fff" };

const plateNotes = (results, panel) =>
  results.table.needs_new_fe_run?.[panel] === "yes"
    ? ["Another plate, with scaled stresses: needs a new FE run."]
    : [];

/** A note is about the run's own layout. Of that, only what it says of the plate outlives a swap. */
function reasonsOf(results, choices, panel) {
  const notes =
    choices.option[panel] === panel ? [results.table.note[panel]] : plateNotes(results, panel);
  return [...notes.filter(Boolean), ...results.warningsOf[panel]];
}

const isFlagged = (results, choices, panel) => reasonsOf(results, choices, panel).length > 0;

/** Dark, since yellow and red are taken by the utilisation. */
function flagMark(x, y, size) {
  const outline = { stroke: FLAG.edge, "stroke-width": 2, "paint-order": "stroke" };
  return svg(
    "g",
    { class: "flag", transform: `translate(${x} ${y}) scale(${size})` },
    svg("path", { d: FLAG.path, fill: FLAG.fill, ...outline }),
    svg("path", { d: "M0-2v3.4M0 2.6v1.4", stroke: FLAG.edge, "stroke-width": 1.4 }),
  );
}

/** In the lower left corner of a panel. */
function flagIn({ x, y, width, height }) {
  const size = Math.min(1.2, Math.min(width, height) / 20);
  return flagMark(x + 9 * size, y + height - 8 * size, size);
}

const flagIcon = () =>
  svg("svg", { width: 14, height: 12, role: "img", "aria-label": "Flagged" }, flagMark(6, 6, 1));

const MOST_REASONS = 50;

/** Each reason once. Of several panels, it says how many have it. */
function reasonItems(results, choices, panels) {
  const counts = new Map();
  for (const reason of panels.flatMap((panel) => reasonsOf(results, choices, panel))) {
    counts.set(reason, (counts.get(reason) ?? 0) + 1);
  }
  const items = [...counts]
    .sort(([, a], [, b]) => b - a)
    .slice(0, MOST_REASONS)
    .map(([reason, count]) =>
      html("li", {}, flagIcon(), panels.length > 1 && `${counted(count, "panel")}: `, reason),
    );
  const rest = counts.size - items.length;
  return [...items, rest > 0 && html("li", {}, `And ${fixed(rest)} more.`)];
}

/** A warning names only its first panels, and its button selects them all. */
function watchWarnings(results, selection) {
  for (const button of document.querySelectorAll("[data-flag]")) {
    const { panels } = results.flags[button.dataset.flag];
    button.textContent = `Select ${counted(panels.length, "panel")}`;
    button.onclick = () => {
      button.closest("details").open = false;
      selection.set(panels);
    };
  }
}
