// The utilisation by check, and the stresses.

/** Each check at its worst in any of the options. */
function checkBars(results, options) {
  const worst = new Map();
  for (const { check, value } of options.flatMap((option) => results.utilisationByCheck(option))) {
    worst.set(check, Math.max(value, worst.get(check) ?? 0));
  }
  // The governing checks are known in full precision, which matters next to the limit.
  for (const option of options) {
    const [check, value] = [results.governingCheck(option), results.figure("utilisation", option)];
    if (value > results.limit(option)) worst.set(check, Math.max(value, worst.get(check)));
  }
  const limit = options.reduce((least, at) => Math.min(least, results.limit(at)), Infinity);
  const anyFails = !options.every((option) => results.passes(option));
  const deciding = [...worst].filter(([check]) => !check.advisory);
  const highest = Math.max(...deciding.map(([, value]) => value));
  const rows = results.checks
    .filter((check) => worst.has(check))
    .map((check) => {
      const value = worst.get(check);
      const fails = anyFails && value > limit;
      const style = check.advisory
        ? "advisory"
        : fails
          ? "over"
          : value === highest
            ? "governs"
            : null;
      const width = `width:${Math.min(100, (100 * value) / limit)}%`;
      return html(
        "tr",
        { class: style, title: `Clause: ${check.clause}` },
        html("th", { scope: "row" }, checkTitle(check.name), check.advisory && " (advisory)"),
        html("td", { class: "muted" }, check.clause),
        html("td", { class: "bar" }, html("div", {}, html("div", { style: width }))),
        html("td", { class: "number" }, utilisationText(value, fails ? limit : Infinity)),
      );
    });
  return html(
    "section",
    {},
    html("h3", {}, "Checks ", html("small", {}, "clause, and the worst of all cases")),
    html("table", { id: "checks" }, html("tbody", {}, rows)),
  );
}

function stressTable(results, panel, option) {
  const { listed, caseCount, least, greatest } = results.stresses(panel);
  const governing = results.governingCase(option);
  const digits = (part) => (results.components[part] === "p" ? 4 : 1);
  const row = (name, values, style) =>
    html(
      "tr",
      { class: style },
      html("th", { scope: "row", title: name }, name),
      values.map((value, part) => html("td", { class: "number" }, fixed(value, digits(part)))),
    );
  const cases = listed
    .sort((a, b) => (b.name === governing) - (a.name === governing))
    .map(({ name, values }) => row(name, values, name === governing ? "governs" : null));
  const isCut = listed.length < caseCount;
  const range = isCut && [
    row(`Max of ${fixed(caseCount)}`, greatest, "range"),
    row(`Min of ${fixed(caseCount)}`, least, "range"),
  ];
  const headings = results.components.map((name) => html("th", { class: "number" }, name));
  return [
    html("h3", {}, "Stresses ", html("small", {}, "MPa, compression positive")),
    html(
      "div",
      { class: "cases" },
      html(
        "table",
        { id: "stresses" },
        html(
          "thead",
          {},
          html("tr", {}, html("th", {}, isCut ? `${cases.length} key cases` : "Case"), headings),
        ),
        html("tbody", {}, cases[0], range, cases.slice(1)),
      ),
    ),
  ];
}

function panelFacts(results, panel, option) {
  const { length_mm: length, width_mm: width, yield_mpa: strength } = results.numbers;
  const size = [length[panel], width[panel], results.table.thickness_mm[panel]];
  const left = results.table.net_thickness_mm?.[panel];
  const net = left ? ` (${plain(Number(left.toFixed(1)))} net)` : "";
  const sizes = `${size.map((mm) => plain(Number(mm.toFixed(1)))).join(" × ")} mm${net}`;
  const spacing = `s ${fixed(results.figure("spacing_mm", option))}`;
  const zone = results.table.zone?.[panel] ? `, zone ${results.table.zone[panel]}` : "";
  return [
    html(
      "section",
      {},
      stressTable(results, panel, option),
      html("p", { class: "muted" }, `${sizes}, fy ${plain(strength[panel])}, ${spacing}${zone}`),
    ),
    checkBars(results, [option]),
  ];
}
