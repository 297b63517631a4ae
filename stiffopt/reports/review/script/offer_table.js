// The layouts that the selected panels can be given, and what each would change.

const FEW_OFFERS = 12;
const ROWS_IN_SIGHT = 6; // the layout in use, and five others
const OFFERS_AT_A_TIME = 100;

class OfferTable {
  #body = byId("offers").tBodies[0];
  #panels = [];
  #offers = []; // those that pass in all the panels
  #widest;
  #shown = OFFERS_AT_A_TIME;

  constructor(results, choices, selection) {
    Object.assign(this, { results, choices, selection });
    this.head = new SortingHead(byId("offers").tHead, [
      { title: "Layout", key: ({ layout }) => layout.text },
      { title: "Util.", style: "number", key: ({ worst }) => results.figure("utilisation", worst) },
      ...AMOUNTS.map(({ name, title, unit }) => ({
        title: `${title} ${unit}`,
        style: "number amount",
        key: (offer) => offer[name],
      })),
      { title: html("span", { class: "unseen" }, "Choice") },
    ]);
    this.head.onChange(() => this.#fromTop());
    byId("offer-all").onchange = byId("offer-search").oninput = () => this.#fromTop();
    choices.onChange(() => this.#draw());
    selection.onChange(() => {
      this.#panels = selection.panels;
      const offers = offersFor(results, this.#panels);
      this.#widest = offers[0];
      this.#offers = offers.filter((offer) => offer.panels.length === this.#panels.length);
      this.#fromTop();
    });
  }

  #fromTop() {
    this.#shown = OFFERS_AT_A_TIME;
    byId("offer-scroll").scrollTop = 0;
    this.#draw();
  }

  #draw() {
    const { results } = this;
    const [panels, offers] = [this.#panels, this.#offers];
    const options = panels.map((panel) => this.choices.option[panel]);
    const inUse = [...new Set(options.map((option) => results.layout(option)))];
    const reported = panels.length === 1 ? [results.layout(panels[0])] : [];
    const isLong = offers.length > FEW_OFFERS;
    const query = byId("offer-search").value;
    const matches = matcher(query);
    let listed = offers;
    if (isLong && query) listed = offers.filter(({ layout }) => matches(layout.text));
    else if (isLong && !byId("offer-all").checked)
      listed = bestOfEachArrangement(offers, [...inUse, ...reported]);

    const where = panels.length > 1 ? ` in all ${fixed(panels.length)}` : "";
    refill(
      byId("offer-heading"),
      `${counted(offers.length, "passing layout")}${where}`,
      results.tried !== null && " on the shortlist",
    );
    byId("offer-tools").classList.toggle("few", !isLong);
    byId("offers").hidden = !listed.length;
    const hasTotals = options.every((option) => results.isBuilt(option));
    const now = AMOUNTS.map(({ name }) => (hasTotals ? results.total(name, options) : null));
    const current = inUse.length === 1 ? inUse[0] : null;
    const focused = this.#body.contains(document.activeElement) && document.activeElement.id;
    const rows = this.head.sorted(listed).slice(0, this.#shown);
    refill(
      this.#body,
      rows.map((offer) => this.#row(offer, offer.layout === current, now)),
    );
    if (focused) byId(focused)?.focus();
    refill(byId("offer-remark"), this.#remark(listed.length));
    this.#claimRoom();
  }

  /** Rows are of one to three lines, so their height is measured. */
  #claimRoom() {
    const rows = [...this.#body.rows].slice(0, ROWS_IN_SIGHT);
    const parts = [byId("offer-tools"), byId("offers").tHead, ...rows, byId("offer-remark")];
    const wanted = parts.slice(0, 2 + ROWS_IN_SIGHT).reduce((sum, at) => sum + at.offsetHeight, 8);
    byId("offer").style.setProperty("--wanted", `${wanted}px`);
  }

  #row(offer, isCurrent, now) {
    const { results, choices } = this;
    const { layout, worst } = offer;
    const isSettled = isCurrent && this.#panels.every((panel) => choices.isSettled(panel));
    const governs = `${checkTitle(results.governingCheck(worst).name)} in ${results.governingCase(worst)}`;
    const amounts = AMOUNTS.map(({ name, digits }, at) => {
      const change = now[at] === null || isCurrent ? "" : signed(offer[name] - now[at], digits);
      return html(
        "td",
        { class: "number" },
        fixed(offer[name], digits),
        html("small", { class: change.startsWith("−") ? "less" : null }, change),
      );
    });
    const button = html(
      "button",
      {
        id: `use-${layout.id}`,
        "aria-label": `Use ${layout.text}`,
        "aria-pressed": isSettled,
        click: () => choices.swap(this.#panels, layout),
      },
      isSettled ? "✓" : "Use",
    );
    return html(
      "tr",
      { "aria-current": isCurrent },
      html(
        "td",
        {},
        layoutLines(layout).flatMap((line) => [html("span", {}, line), " "]),
      ),
      html(
        "td",
        { class: "number", title: governs },
        usageChip(results, worst),
        results.utilisationText(worst),
      ),
      amounts,
      html("td", { class: "number" }, button),
    );
  }

  #remark(listed) {
    const { results } = this;
    const link = (text, click) => html("button", { class: "link", click }, text);
    if (listed > this.#shown) {
      return link(`Show more of the ${fixed(listed)}`, () => {
        this.#shown += 5 * OFFERS_AT_A_TIME;
        this.#draw();
      });
    }
    if (this.#offers.length) return listed ? null : "No layout matches the filter.";
    const widest = this.#widest;
    if (!widest)
      return results.tried === 0 ? null : "No candidate passes, so there is nothing to choose.";
    return [
      `No ${results.tried === null ? "candidate" : "layout on the shortlist"} passes in all these panels. `,
      link(`Select the ${fixed(widest.panels.length)} that can share one`, () =>
        this.selection.set(widest.panels),
      ),
    ];
  }
}
