// Numbers and names as the page shows them.

const FIXED = [0, 1, 2, 3, 4].map(
  (digits) =>
    new Intl.NumberFormat("en", { minimumFractionDigits: digits, maximumFractionDigits: digits }),
);
const UP_TO_FOUR_DECIMALS = new Intl.NumberFormat("en", { maximumFractionDigits: 4 });

const fixed = (value, digits = 0) => (value === null ? "–" : FIXED[digits].format(value));
const plain = (value) => UP_TO_FOUR_DECIMALS.format(value);
const counted = (count, noun) => `${fixed(count)} ${noun}${count === 1 ? "" : "s"}`;
const checkTitle = (name) => name.replaceAll("_", " ");
const layoutLines = (layout) => layout.text.split(/ (?=\+ )/);

/** Empty where the change is too small to show. */
function signed(change, digits) {
  if (Math.abs(change) < 0.5 * 10 ** -digits) return "";
  return (change > 0 ? "+" : "−") + fixed(Math.abs(change), digits);
}

/** A value over the limit is rounded up, so that it never reads as the limit. */
function utilisationText(value, limit) {
  if (value > 999) return "> 999";
  return fixed(value > limit ? Math.max(value, limit + 0.001) : value, 3);
}

/** A test of whether a text holds every word of the query. */
function matcher(query) {
  const folded = (text) => text.toLowerCase().replaceAll("×", "x").replaceAll("_", " ");
  const words = folded(query)
    .replace(/(\d) +x +/g, "$1x")
    .split(/\s+/)
    .filter(Boolean);
  return (text) => {
    const within = folded(text.replaceAll(" × ", "x"));
    return words.every((word) => within.includes(word));
  };
}

const AMOUNTS = [
  { name: "weld_m", title: "Weld", unit: "m", digits: 1 },
  { name: "added_mass_kg", title: "Mass", unit: "kg", digits: 0 },
  { name: "cost", title: "Cost", unit: "", digits: 0 },
];
