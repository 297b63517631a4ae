// The key to a wall's drawing, as entries of a swatch and a text.

const SWATCH = { width: 26, height: 12 };

function legendEntries(drawing) {
  const { results, wall, options, shade, colours } = drawing;
  const line = (...style) => svg("path", { d: `M0 6h${SWATCH.width}`, ...memberStroke(...style) });
  const patch = (fill, stroke) =>
    svg("rect", { x: 0.5, y: 0.5, width: 25, height: 11, fill, stroke });
  const layouts = options.map((option) => results.layout(option));
  const profiles = (count, profile, isStringer) =>
    [...new Set(layouts.filter((layout) => layout[count]).map((layout) => layout[profile]))]
      .sort(new Intl.Collator("en", { numeric: true }).compare)
      .map((name) => ({
        swatch: line(colours.get(name), isStringer, true),
        text: name || "rigid stringer",
      }));

  const hatched = svg("path", { d: "M0 12l12-12M7 12l12-12M14 12l12-12", stroke: UNCHECKED });
  const grid = "The panels are set out on a grid, as no positions were given.";
  const failing = wall.panels.length - options.length;
  return [
    [
      { swatch: line(FRAME, false, false), text: "proposed" },
      { swatch: line(FRAME, false, true), text: "confirmed" },
      ...profiles("stiffeners", "profile", false),
      ...profiles("stringers", "stringer_profile", true),
      ...(Object.keys(wall.openings).length ? [{ swatch: patch(OPENING), text: "opening" }] : []),
      ...(wall.hatched.length ? [{ swatch: hatched, text: "NOT CHECKED" }] : []),
      ...(failing
        ? [{ swatch: patch("url(#hatch)", FAILING), text: `no layout (${fixed(failing)})` }]
        : []),
    ],
    shade.title && [
      { text: `${shade.title}:` },
      ...shade.entries.map(({ fill, text }) => ({ swatch: patch(fill, FRAME), text })),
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
