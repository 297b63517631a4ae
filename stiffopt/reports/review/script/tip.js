// What the panel under the pointer has, in the drawing and the overview alike.

/** `point` is in the stage's pixels. Without a panel, the tip is put away. */
function showTip({ results, choices }, stage, point, panel) {
  const tip = byId("tip");
  tip.hidden = !Number.isInteger(panel);
  if (tip.hidden) return;
  const option = choices.option[panel];
  const check = checkTitle(results.governingCheck(option).name);
  const lines = [
    results.isBuilt(option) ? results.layout(option).text : "No layout",
    `${results.utilisationText(option)}, ${check}`,
    ...reasonsOf(results, choices, panel).slice(0, 4),
  ];
  refill(
    tip,
    html("b", {}, results.names[panel]),
    lines.map((line) => html("div", {}, line)),
  );
  const { left, top } = stage.getBoundingClientRect();
  const beside = (at, size, room) => Math.max(0, at + 14 + size > room ? at - 14 - size : at + 14);
  tip.style.left = `${beside(left + point.x, tip.offsetWidth, innerWidth)}px`;
  tip.style.top = `${beside(top + point.y, tip.offsetHeight, innerHeight)}px`;
}
