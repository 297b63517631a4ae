// The key to a wall's drawing, as entries of a swatch and a text.

const SWATCH = { width: 16, height: 12 };

function legendEntries(drawing) {
  const { results, wall, options, shade, colours, flagged } = drawing;
  const line = (...style) => svg("path", { d: `M0 6h${SWATCH.width}`, ...memberStroke(...style) });
  const patch = (fill, stroke) =>
    svg("rect", { x: 0.5, y: 0.5, width: SWATCH.width - 1, height: 11, fill, stroke });
  const layouts = options.map((option) => results.layout(option));
  const profiles = (count, profile, isStringer) =>
    [...new Set(layouts.filter((layout) => layout[count]).map((layout) => layout[profile]))]
      .sort(new Intl.Collator("en", { numeric: true }).compare)
      .map((name) => ({
        swatch: line(colours.get(name), isStringer, true),
        text: name || "rigid stringer",
      }));

  const hatched = svg("path", { d: "M-5 12l12-12M2 12l12-12M9 12l12-12", stroke: UNCHECKED });
  const grid = "The panels are set out on a grid, as no positions were given.";
  const failing = [
    ["no layout", wall.panels.length - options.length],
    ["fails", options.filter((option) => !results.passes(option)).length],
  ].filter(([, count]) => count);
  return [
    wall.view && [{ text: wall.view }],
    shade.title && [
      { text: `${shade.title}:` },
      ...shade.entries.map(({ fill, text }) => ({ swatch: patch(fill, FRAME), text })),
    ],
    [
      { swatch: line(FRAME, false, false), text: "proposed" },
      { swatch: line(FRAME, false, true), text: "confirmed" },
      ...profiles("stiffeners", "profile", false),
      ...profiles("stringers", "stringer_profile", true),
      ...(Object.keys(wall.openings).length ? [{ swatch: patch(OPENING), text: "opening" }] : []),
      ...(wall.hatched.length ? [{ swatch: hatched, text: "NOT CHECKED" }] : []),
      ...(flagged.size ? [{ swatch: flagMark(8, 6, 1), text: "flagged" }] : []),
      ...failing.map(([text, count]) => ({
        swatch: patch("url(#hatch)", FAILING_EDGE),
        text: `${text} (${fixed(count)})`,
      })),
    ],
    wall.onGrid && [{ text: wall.panels.length ? grid : results.notInPlace }],
  ].filter(Boolean);
}

function showLegend(drawing) {
  const entry = ({ swatch, text }) => html("li", {}, swatch && svg("svg", SWATCH, swatch), text);
  refill(
    byId("legend"),
    legendEntries(drawing).map((row) => html("ul", {}, row.map(entry))),
  );
}
