// A profile keeps its colour from the drawings. A newly chosen one takes the least used colour.

function profileColours(results, choices) {
  const inUse = new Set();
  for (const option of choices.option.filter((at) => results.isBuilt(at))) {
    const layout = results.layout(option);
    if (layout.stiffeners) inUse.add(layout.profile);
    if (layout.stringers) inUse.add(layout.stringer_profile);
  }
  const colours = new Map(results.colours);
  const uses = (colour) => [...colours.values()].filter((other) => other === colour).length;
  for (const name of [...inUse].sort().filter((profile) => !colours.has(profile))) {
    colours.set(
      name,
      results.palette.reduce((a, b) => (uses(b) < uses(a) ? b : a)),
    );
  }
  return colours;
}
