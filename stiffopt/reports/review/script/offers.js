// The layouts that pass in some panels, with Python's figures added up.
// Those that pass in most of the panels come first, and of these the best by the run's objective.

const SUMMED = ["weld_m", "weld_cm3", "added_mass_kg", "cost"];
const OBJECTIVES = {
  weld: "weld_m",
  "weld-volume": "weld_cm3",
  mass: "added_mass_kg",
  cost: "cost",
};

/** `worst` is an offer's most utilised option, and `panels` those in which it passes. */
function offersFor(results, panels) {
  const offers = new Map();
  for (const panel of panels) {
    for (const option of results.passingOptions(panel)) {
      const layout = results.layout(option);
      if (!offers.has(layout)) offers.set(layout, { layout, panels: [], worst: option });
      const offer = offers.get(layout);
      offer.panels.push(panel);
      // In one precision for all, so that equal amounts compare as equal.
      for (const name of SUMMED) offer[name] = (offer[name] ?? 0) + results.numbers[name][option];
      const { utilisation } = results.numbers;
      if (utilisation[option] > utilisation[offer.worst]) offer.worst = option;
    }
  }
  const objective = OBJECTIVES[results.objective];
  return [...offers.values()].sort(
    (a, b) =>
      b.panels.length - a.panels.length ||
      a[objective] - b[objective] ||
      a.added_mass_kg - b.added_mass_kg,
  );
}

/** The first offer for each direction and count, and any that `keep` names. */
function bestOfEachArrangement(offers, keep) {
  const seen = new Set();
  return offers.filter(({ layout }) => {
    const arrangement = [layout.direction, layout.stiffeners, layout.stringers, layout.spacing].join();
    const isFirst = !seen.has(arrangement);
    seen.add(arrangement);
    return isFirst || keep.includes(layout);
  });
}
