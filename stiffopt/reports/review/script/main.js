// Puts the page together.

function watchHistory(choices, selection) {
  const show = (action) => {
    for (const [id, step] of [
      ["undo", choices.nextUndo],
      ["redo", choices.nextRedo],
    ]) {
      byId(id).disabled = !step;
      byId(id).title = step ?? "";
    }
    if (action) announce(action);
  };
  choices.onChange(show);
  byId("undo").onclick = () => choices.undo();
  byId("redo").onclick = () => choices.redo();
  addEventListener("keydown", (event) => {
    if (byId("about").open || event.target.matches("input[type=search]")) return;
    const shortcut = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
    if (event.key === "Escape") selection.set([]);
    else if (shortcut === "z" && !event.shiftKey) choices.undo();
    else if (shortcut === "z" || shortcut === "y") choices.redo();
    else return;
    event.preventDefault();
  });
}

async function start() {
  const blankPage = document.documentElement.cloneNode(true);
  const results = await Results.read(byId("results").textContent);
  const choices = new Choices(results);
  const selection = new Selection();
  const store = new ChoiceStore(results, choices);
  // Before the wall, which is fitted to the room that the overview leaves it.
  byId("overview").hidden = !hasOverview(results);
  const wallView = new WallView(results, choices, selection);
  if (hasOverview(results)) new Overview(results, choices, selection, wallView);
  // Before the table, which scrolls to the selected row in the room that the details leave it.
  watchDetails(results, choices, selection);
  const table = new PanelTable(results, choices, selection, wallView);
  new OfferTable(results, choices, selection);
  watchHistory(choices, selection);
  watchSteps(selection);
  watchWarnings(results, selection);
  watchDownloads(results, choices, store, wallView, blankPage);
  const refreshTotals = () => {
    showTotals(results, choices);
    showFailures(results, choices, () => table.showOnly("failing"));
    showUnsolved(results, choices);
  };
  choices.onChange(refreshTotals);
  refreshTotals();
  byId("open-about").onclick = () => byId("about").showModal();
  showAlert("not-started");
}

await start();
