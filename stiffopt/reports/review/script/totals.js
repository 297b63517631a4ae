// The totals of the whole job, and how they differ from the run's.

function showTotals(results, choices, showFailing) {
  const built = choices.option.filter((option) => results.passes(option));
  const reported = results.panels.filter((panel) => results.passes(panel));
  const count = results.panels.length;
  const tile = (id, title, value, remark) =>
    html(
      "div",
      {},
      html("dt", {}, title),
      html("dd", {}, html("span", { id }, value), html("small", {}, remark)),
    );
  const amounts = AMOUNTS.map(({ name, title, unit, digits }) => {
    const total = results.total(name, built);
    const change = signed(total - results.total(name, reported), digits);
    return tile(`total-${name}`, title, `${fixed(total, digits)} ${unit}`.trim(), change);
  });
  const layouts = built.map((option) => results.layout(option));
  const profiles = new Set(layouts.flatMap((layout) => [layout.profile, layout.stringer_profile]));
  profiles.delete("");
  const highest = built.reduce(
    (most, option) => Math.max(most, results.figure("utilisation", option)),
    0,
  );
  const settled = results.panels.filter((panel) => choices.isSettled(panel)).length;
  refill(
    byId("totals"),
    tile("total-confirmed", "Confirmed", fixed(settled), `of ${fixed(count)}`),
    amounts,
    tile("total-profiles", "Profiles", fixed(profiles.size)),
    tile("total-utilisation", "Max util.", fixed(built.length ? highest : null, 3)),
  );

  const failing = results.panels.filter((panel) => choices.state(panel) === "failing");
  if (!failing.length) return showAlert("failing");
  const overtaken = failing.filter((panel) => results.table.confirmed[panel] === "yes").length;
  showAlert(
    "failing",
    html("b", {}, `${counted(failing.length, "panel")} without a passing layout`),
    ", left out of the totals. ",
    overtaken > 0 && `In ${fixed(overtaken)}, the layout confirmed earlier now fails. `,
    html("button", { class: "link", click: showFailing }, "Show"),
  );
}
