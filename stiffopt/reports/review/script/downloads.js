// The download buttons.

function download(name, blob) {
  const link = html("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

const fileStem = (name) =>
  name
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 80) || "wall";

/** `blankPage` is the document's root as it was before the script touched it. */
function pageWithChoices(blankPage, edits) {
  const copy = blankPage.cloneNode(true);
  const enclosed = JSON.stringify({ copy: new Date().toISOString(), edits });
  copy.querySelector("#enclosed-choices").textContent = enclosed.replaceAll("<", "\\u003c");
  return new Blob(["<!doctype html>\n", copy.outerHTML], { type: "text/html" });
}

function watchDownloads(results, choices, store, wallView, blankPage) {
  const wallStem = () => fileStem(wallView.wall.name);
  byId("download-csv").onclick = () => {
    download("layouts.csv", new Blob([layoutsCsv(results, choices)], { type: "text/csv" }));
    announce("Next steps has the commands that check and issue it");
  };
  byId("download-svg").onclick = () => download(`${wallStem()}.svg`, wallPicture(wallView.drawing));
  byId("download-png").onclick = async () =>
    download(`${wallStem()}.png`, await asPng(wallPicture(wallView.drawing)));
  byId("download-page").onclick = () =>
    download(
      `${fileStem(byId("title").textContent)}-reviewed.html`,
      pageWithChoices(blankPage, store.edits),
    );
}
