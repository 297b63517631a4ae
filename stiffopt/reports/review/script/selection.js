// The selected panels. Listeners are told which panel to bring into view, if any.

class Selection extends Observable {
  #panels = new Set();
  lead = null; // the panel that the arrow keys move from

  get panels() {
    return [...this.#panels];
  }

  has(panel) {
    return this.#panels.has(panel);
  }

  set(panels, lead = null) {
    this.#panels = new Set(panels);
    this.lead = lead ?? panels[0] ?? null;
    this.changed(lead);
  }

  add(panels, lead = null) {
    this.set([...this.#panels, ...panels], lead);
  }

  /** A click on a panel, or on nothing where `panel` is undefined. */
  click(panel, adds) {
    if (panel === undefined) return adds || this.set([]);
    return adds ? this.toggle(panel) : this.set([panel], panel);
  }

  toggle(panel) {
    if (this.has(panel)) this.set(this.panels.filter((other) => other !== panel));
    else this.add([panel], panel);
  }
}
