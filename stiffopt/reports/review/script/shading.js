// Panel fills. The weld's ramp runs by lightness, so that it reads without its hue.

const PLAIN_PLATE = "#f4f6f8";
const RAMP = ["#f8fafd", "#e9eff8", "#d4e0f1", "#b8cbe7", "#94b0d9"];
const KINDS = ["#bbccee", "#eeeebb", "#ccddaa", "#f0d3ec", "#cceeff", "#ffd9a8", "#9fd4c8"];
const OTHER_KINDS = "#dddddd";

/** The key to bands with these upper bounds, of which the last is open. */
function bandEntries(fills, bounds) {
  const text = (band) => {
    if (band === 0) return `≤ ${plain(bounds[0])}`;
    if (band === bounds.length) return `> ${plain(bounds.at(-1))}`;
    return `${plain(bounds[band - 1])}–${plain(bounds[band])}`;
  };
  return fills.map((fill, band) => ({ fill, text: text(band) }));
}

/** The bands are shares of each panel's own limit, which is not always 1. */
function byUsage(results, options) {
  const isShare = options.some((option) => results.limit(option) !== 1);
  const bounds = results.usageBands.slice(0, -1).map(([most]) => most);
  return {
    title: isShare ? "Utilisation ÷ its limit" : "Utilisation",
    fill: (option) => results.usageColour(option),
    entries: bandEntries(
      results.usageBands.map(([, fill]) => fill),
      bounds,
    ),
  };
}

/** The commonest kinds get a colour each. */
function byKind(title, kindOf, options) {
  const counts = new Map();
  for (const kind of options.map(kindOf)) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  const ranked = [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a));
  const fills = new Map(ranked.slice(0, KINDS.length).map((kind, rank) => [kind, KINDS[rank]]));
  const entries = [...fills].map(([text, fill]) => ({ fill, text }));
  if (ranked.length > fills.size) entries.push({ fill: OTHER_KINDS, text: "others" });
  return { title, fill: (option) => fills.get(kindOf(option)) ?? OTHER_KINDS, entries };
}

/** The least of 1, 2, 5, 10, 20 ... that is at least `value`. */
function roundStep(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return [1, 2, 5, 10].map((step) => step * power).find((step) => step >= value);
}

/** `options` are the wall's passing ones. `caption` is what a panel's label adds. */
function shading(mode, results, options) {
  const weld = (option) => results.figure("weld_m", option);
  const check = (option) => checkTitle(results.governingCheck(option).name);
  const loadCase = (option) => results.governingCase(option);
  const caption = (option) => results.utilisationText(option);
  switch (mode) {
    case "utilisation":
      return { caption, ...byUsage(results, options) };
    case "weld": {
      const most = options.reduce((high, option) => Math.max(high, weld(option)), 1);
      const bounds = [1, 2, 3, 4].map((band) => band * roundStep(most / 7));
      return {
        caption: (option) => `${fixed(weld(option), 1)} m`,
        title: "Weld, m",
        fill: (option) => RAMP[bounds.filter((bound) => weld(option) > bound).length],
        entries: bandEntries(RAMP, bounds),
      };
    }
    case "check":
      return { caption: check, ...byKind("Governing check", check, options) };
    case "case":
      return { caption: loadCase, ...byKind("Governing case", loadCase, options) };
    default:
      return { caption, title: "", fill: () => PLAIN_PLATE, entries: [] };
  }
}
