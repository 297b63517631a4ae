// The results, as content.py and numbers.py wrote them.
// An option is a layout on a panel. Option i is panel i's layout in layouts.csv.

async function unpacked({ columns, deflated }) {
  const text = atob(deflated);
  const packed = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) packed[at] = text.charCodeAt(at);
  const stream = new Response(packed).body.pipeThrough(new DecompressionStream("deflate"));
  const planes = new Uint8Array(await new Response(stream).arrayBuffer());
  const numbers = {};
  let from = 0;
  for (const { name, float, length } of columns) {
    const words = new Uint32Array(length);
    for (let shift = 0; shift < 32; shift += 8) {
      for (let at = 0; at < length; at++) words[at] |= planes[from++] << shift;
    }
    numbers[name] = float ? new Float32Array(words.buffer) : words;
  }
  return numbers;
}

const LAYOUT_COLUMNS = ["direction", "stiffeners", "profile", "stringers", "stringer_profile"];

class Results {
  static async read(text) {
    const content = JSON.parse(text);
    return new Results(content, await unpacked(content.numbers));
  }

  constructor(content, numbers) {
    Object.assign(this, content, { numbers, table: Object.fromEntries(content.table) });
    this.names = this.table.panel;
    this.panels = this.names.map((_, panel) => panel);
    this.layouts = content.layouts.text.map((text, id) => ({
      id,
      text,
      spacing: content.layouts.spacing[id],
      headers: content.layouts.headers?.[id],
      ...Object.fromEntries(LAYOUT_COLUMNS.map((name) => [name, content.layouts[name][id]])),
    }));
    this.wallOf = [];
    for (const wall of this.walls) for (const panel of wall.panels) this.wallOf[panel] = wall;
    this.warningsOf = this.panels.map(() => []);
    for (const { reason, panels } of this.flags) {
      for (const panel of panels) this.warningsOf[panel].push(reason);
    }
  }

  isReported(option) {
    return option < this.panels.length;
  }

  passes(option) {
    return !this.isReported(option) || this.table.status[option] === "ok";
  }

  /** Whether it is drawn and counted. A given or solved layout is, even if it fails. */
  isBuilt(option) {
    return !this.isReported(option) || this.table.status[option] !== "no-layout";
  }

  /** All that the panel may be given. */
  passingOptions(panel) {
    const first = this.numbers.first_alternative;
    const options = this.passes(panel) ? [panel] : [];
    for (let option = first[panel]; option < first[panel + 1]; option++) options.push(option);
    return options;
  }

  layout(option) {
    return this.layouts[this.numbers.layout[option]];
  }

  /** A numeric column of layouts.csv; null where a failing layout has no such figure. */
  figure(name, option) {
    if (!this.isReported(option)) return this.numbers[name][option];
    return this.table[name][option] === "inf" ? Infinity : this.table[name][option];
  }

  total(name, options) {
    return options.reduce((sum, option) => sum + (this.figure(name, option) ?? 0), 0);
  }

  /** The most utilisation that passes in the option's governing case. */
  limit(option) {
    return Number(this.numbers.limit[option].toPrecision(6)); // all that is stored
  }

  /** By its utilisation as a share of its limit. */
  usageColour(option) {
    if (!this.passes(option)) return this.failingColour;
    const share = this.figure("utilisation", option) / this.limit(option);
    return (this.usageBands.find(([most]) => share <= most) ?? this.usageBands.at(-1))[1];
  }

  utilisationText(option) {
    return utilisationText(this.figure("utilisation", option), this.limit(option));
  }

  governingCheck(option) {
    return this.checks[this.numbers.check[option]];
  }

  governingCase(option) {
    return this.cases[this.numbers.case[option]];
  }

  /** The checks that apply, each at its worst in any load case. */
  utilisationByCheck(option) {
    const { by_check: stored, layout } = this.numbers;
    return this.checks
      .map((check, at) => ({ check, value: (stored[at * layout.length + option] - 1) / 1000 }))
      .filter(({ value }) => value >= 0);
  }

  /** In mm, from the wall's lower left corner. */
  box(panel) {
    const [u, v, width, height] = this.numbers.box.subarray(4 * panel, 4 * panel + 4);
    return { u, v, width, height };
  }

  /** The listed load cases, and each component's range over all of them. */
  stresses(panel) {
    const { numbers, components } = this;
    const count = this.panels.length;
    const slots = numbers.listed_case.length / count;
    const across = (stored, stride, at) => components.map((_, part) => stored[part * stride + at]);
    const listed = Array.from(
      { length: Math.min(slots, numbers.case_count[panel]) },
      (_, slot) => ({
        name: this.cases[numbers.listed_case[panel * slots + slot]],
        values: across(numbers.listed_stress, count * slots, panel * slots + slot),
      }),
    );
    return {
      listed,
      caseCount: numbers.case_count[panel],
      least: across(numbers.least_stress, count, panel),
      greatest: across(numbers.greatest_stress, count, panel),
    };
  }
}
