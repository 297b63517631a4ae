// What the engineer has decided for each panel, with undo.

const STATE_TITLES = {
  failing: "Failing",
  open: "Proposed",
  confirmed: "Confirmed",
  swapped: "Swapped",
};

class Choices extends Observable {
  #results;
  #done = [];
  #undone = [];

  constructor(results) {
    super();
    this.#results = results;
    this.#startOver();
  }

  #startOver() {
    this.option = [...this.#results.panels];
    this.confirmed = this.#results.table.confirmed.map((word) => word === "yes");
    this.#done = [];
    this.#undone = [];
  }

  /** A key of STATE_TITLES. */
  state(panel) {
    if (!this.#results.passes(this.option[panel])) return "failing";
    if (this.option[panel] !== panel) return "swapped";
    return this.confirmed[panel] ? "confirmed" : "open";
  }

  isSettled(panel) {
    return this.confirmed[panel] && this.state(panel) !== "failing";
  }

  /** Whether the panel differs from the run's layouts.csv. */
  isEdited(panel) {
    const kept = this.#results.table.confirmed[panel] === "yes";
    return this.option[panel] !== panel || this.confirmed[panel] !== kept;
  }

  confirm(panels) {
    const open = panels.filter((panel) => this.state(panel) === "open");
    const edits = open.map((panel) => ({ panel, option: panel, confirmed: true }));
    this.#commit(`Confirmed ${this.#named(open)}`, edits);
  }

  /** Does nothing unless the layout passes in all the panels. */
  swap(panels, layout) {
    const edits = panels.map((panel) => ({
      panel,
      option: this.#results.passingOptions(panel).find((at) => this.#results.layout(at) === layout),
      confirmed: true,
    }));
    if (edits.every(({ option }) => option !== undefined)) {
      this.#commit(`Confirmed ${layout.text} for ${this.#named(panels)}`, edits);
    }
  }

  reset(panels) {
    const edits = panels.map((panel) => ({ panel, option: panel, confirmed: false }));
    this.#commit(`Reset ${this.#named(panels)}`, edits);
  }

  /** Starts again from the run's layouts with these edits, which cannot be undone. */
  restore(edits) {
    this.#startOver();
    this.#write(edits);
    this.changed(null);
  }

  get nextUndo() {
    return this.#done.at(-1)?.title;
  }

  get nextRedo() {
    return this.#undone.at(-1)?.title;
  }

  undo() {
    this.#replay(this.#done, this.#undone, "Undone");
  }

  redo() {
    this.#replay(this.#undone, this.#done, "Redone");
  }

  #replay(from, to, word) {
    const step = from.pop();
    if (!step) return;
    to.push({ title: step.title, edits: this.#write(step.edits) });
    this.changed(`${word}: ${step.title}`);
  }

  #commit(title, edits) {
    const differs = ({ panel, option, confirmed }) =>
      option !== this.option[panel] || confirmed !== this.confirmed[panel];
    if (!edits.some(differs)) return;
    this.#done.push({ title, edits: this.#write(edits) });
    this.#undone = [];
    this.changed(title);
  }

  /** Returns the edits that take these back. */
  #write(edits) {
    return edits.map(({ panel, option, confirmed }) => {
      const before = { panel, option: this.option[panel], confirmed: this.confirmed[panel] };
      this.option[panel] = option;
      this.confirmed[panel] = confirmed;
      return before;
    });
  }

  #named(panels) {
    return panels.length === 1 ? this.#results.names[panels[0]] : counted(panels.length, "panel");
  }
}
