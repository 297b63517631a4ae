// Keeps the choices in the browser, under a key that names the inputs and the settings.
// Layouts are saved by description, and taken back only if this page offers them.

class ChoiceStore {
  #results;
  #choices;
  #enclosed = JSON.parse(byId("enclosed-choices").textContent);
  #key;
  #notOffered = [];

  constructor(results, choices) {
    this.#results = results;
    this.#choices = choices;
    // A saved copy opens as it was saved, whatever else this browser has seen of the same run.
    this.#key = ["stiffopt-review-1", results.key, this.#enclosed?.copy ?? "run"].join(":");
    this.#load();
    choices.onChange((action) => action && this.#save());
    addEventListener("storage", ({ key }) => key === this.#key && this.#load());
  }

  /** Rows of [panel, layout, confirmed]. */
  get edits() {
    const { option, confirmed } = this.#choices;
    return this.#results.panels
      .filter((panel) => this.#choices.isEdited(panel))
      .map((panel) => [panel, this.#results.layout(option[panel]).text, confirmed[panel]]);
  }

  #stored() {
    try {
      return JSON.parse(localStorage.getItem(this.#key));
    } catch {
      return null;
    }
  }

  #load() {
    const results = this.#results;
    const stored = this.#stored() ?? this.#enclosed?.edits;
    const rows = Array.isArray(stored) ? stored.filter(Array.isArray) : [];
    const edits = [];
    this.#notOffered = [];
    for (const [panel, text, confirmed] of rows) {
      if (!Number.isInteger(panel) || !(panel in results.panels)) continue;
      const option = confirmed
        ? results.passingOptions(panel).find((at) => results.layout(at).text === text)
        : panel;
      if (option === undefined) this.#notOffered.push([panel, text, confirmed]);
      else edits.push({ panel, option, confirmed: Boolean(confirmed) });
    }
    this.#choices.restore(edits);
    this.#reportNotOffered();
  }

  #save() {
    this.#notOffered = this.#notOffered.filter(([panel]) => !this.#choices.isEdited(panel));
    this.#reportNotOffered();
    try {
      localStorage.setItem(this.#key, JSON.stringify([...this.edits, ...this.#notOffered]));
      showAlert("not-saved");
    } catch {
      showAlert(
        "not-saved",
        "This browser cannot keep your choices. Use Save a copy before you close the page.",
      );
    }
  }

  #reportNotOffered() {
    const names = this.#notOffered.map(([panel]) => this.#results.names[panel]);
    if (!names.length) return showAlert("not-offered");
    showAlert(
      "not-offered",
      `Earlier choices for ${counted(names.length, "panel")} (${names.slice(0, 5).join(", ")}) `,
      "are not on this page's shortlist, and are left out. Raise review.alternatives to get them back.",
    );
  }
}
