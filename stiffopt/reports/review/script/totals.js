// The totals of the whole job, and how they differ from the run's.

function showTotals(results, choices) {
  const built = choices.option.filter((option) => results.isBuilt(option));
  const reported = results.panels.filter((panel) => results.isBuilt(panel));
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
    tile("total-utilisation", "Max util.", built.length ? utilisationText(highest, 1) : "–"),
  );
}

function showFailures(results, choices, showFailing) {
  const failing = results.panels.filter((panel) => choices.state(panel) === "failing");
  if (!failing.length) return showAlert("failing");
  const overtaken = failing.filter((panel) => results.table.confirmed[panel] === "yes").length;
  const leftOut = failing.filter((panel) => !results.isBuilt(panel)).length;
  const which = leftOut < failing.length ? `${fixed(leftOut)} of them ` : "";
  showAlert(
    "failing",
    html("b", {}, `${counted(failing.length, "panel")} without a passing layout`),
    leftOut ? `, ${which}left out of the totals. ` : ", counted in the totals. ",
    overtaken > 0 && `In ${fixed(overtaken)}, the layout confirmed earlier now fails. `,
    html("button", { class: "link", click: showFailing }, "Show"),
  );
}

/** An FE run confirms only the layouts that were in its model. */
function showUnsolved(results, choices) {
  const swapped = results.panels.filter((panel) => choices.state(panel) === "swapped").length;
  if (!results.isAsBuilt || !swapped) return showAlert("unsolved");
  showAlert(
    "unsolved",
    html("b", {}, `NOT CONFIRMED by FE: ${counted(swapped, "swapped layout")}. `),
    "The stresses are those of the solved layouts, so the model must be solved again.",
  );
}
