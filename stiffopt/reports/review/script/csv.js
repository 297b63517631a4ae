// layouts.csv with the engineer's choices, written as stiffopt/output/csv_file.py writes it.

const FIGURE_COLUMNS = ["utilisation", "spacing_mm", "end_field_mm", "slenderness", ...SUMMED];

function csvCell(value) {
  if (value === null) return "";
  if (typeof value === "number") return String(Number(value.toPrecision(15)));
  // An apostrophe keeps a spreadsheet from running a name as a formula.
  const text = String(value)
    .replaceAll("\0", "")
    .replace(/^(?='*[=+\-@\t\r])/, "'");
  return /[,;"\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The cells in which a swapped panel differs from the run's row. */
function swappedCells(results, panel, option) {
  const [layout, check] = [results.layout(option), results.governingCheck(option)];
  const figure = (name) => Number(results.figure(name, option).toPrecision(7)); // all that is stored
  const figures = FIGURE_COLUMNS.filter((name) => name in results.table);
  const replaced = results.layout(panel).text.replaceAll("×", "x");
  return {
    ...Object.fromEntries(LAYOUT_COLUMNS.map((name) => [name, layout[name]])),
    ...Object.fromEntries(figures.map((name) => [name, figure(name)])),
    headers: layout.headers,
    status: "ok",
    governing_check: check.name,
    governing_clause: results.clausesByZone[results.numbers.zone[panel]][check.name],
    governing_case: results.governingCase(option),
    required_thickness_mm: null,
    // In ASCII, which survives whatever code page Excel saves the file in.
    note: [`Chosen in review, in place of ${replaced}.`, ...plateNotes(results, panel)].join(" "),
  };
}

function layoutsCsv(results, choices) {
  const columns = Object.keys(results.table);
  const rows = results.panels.map((panel) => {
    const option = choices.option[panel];
    const cells = option === panel ? {} : swappedCells(results, panel, option);
    cells.confirmed = choices.confirmed[panel] ? "yes" : "no";
    return columns.map((name) => (name in cells ? cells[name] : results.table[name][panel]));
  });
  const text = [columns, ...rows].map((row) => `${row.map(csvCell).join(",")}\n`).join("");
  // Excel needs the byte-order mark to read more than ASCII.
  return /[^\0-\x7f]/.test(text) ? `\ufeff${text}` : text;
}
