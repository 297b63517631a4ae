// The card for the selected panel, or panels.

function singleHeading(results, choices, panel) {
  const [option, state] = [choices.option[panel], choices.state(panel)];
  const title = results.isBuilt(option) ? STATE_TITLES[state] : "No layout";
  const governs = `${checkTitle(results.governingCheck(option).name)} in ${results.governingCase(option)}`;
  return [
    html("h2", {}, results.names[panel]),
    html("span", { class: `badge ${state}` }, title),
    html(
      "span",
      {},
      state === "failing" && "Fails with ",
      html("b", {}, results.layout(option).text),
    ),
    html("span", { class: "muted" }, `${results.utilisationText(option)}, ${governs}`),
  ];
}

function severalHeading(results, choices, panels) {
  const badges = Object.entries(STATE_TITLES).map(([state, title]) => {
    const count = panels.filter((panel) => choices.state(panel) === state).length;
    return count > 0 && html("span", { class: `badge ${state}` }, `${title}: ${fixed(count)}`);
  });
  const walls = new Set(panels.map((panel) => results.wallOf[panel])).size;
  const title = counted(panels.length, "panel") + (walls > 1 ? ` in ${walls} walls` : "");
  return [html("h2", {}, title), ...badges];
}

function severalFacts(results, options) {
  const amounts = AMOUNTS.map(({ name, title, unit, digits }) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, title),
      html("td", { class: "number" }, `${fixed(results.total(name, options), digits)} ${unit}`),
    ),
  );
  const together = html("section", {}, html("h3", {}, "Together"), html("table", {}, amounts));
  return [together, checkBars(results, options)];
}

/** The guide, with the commands, shows while nothing is selected. */
function watchSteps(selection) {
  byId("open-steps").onclick = () => {
    selection.set([]);
    byId("steps").scrollIntoView({ block: "nearest" });
  };
  for (const button of byId("steps").querySelectorAll("button")) {
    const command = button.previousElementSibling;
    button.onclick = async () => {
      getSelection().selectAllChildren(command);
      try {
        await navigator.clipboard.writeText(command.textContent);
        announce("Copied");
      } catch {
        announce("Press Ctrl+C to copy it");
      }
    };
  }
}

function watchDetails(results, choices, selection) {
  const show = () => {
    const { panels } = selection;
    byId("guide").hidden = panels.length > 0;
    byId("selected").hidden = !panels.length;
    if (!panels.length) return;
    const options = panels.map((panel) => choices.option[panel]);
    const isSingle = panels.length === 1;
    refill(
      byId("selected-heading"),
      isSingle
        ? singleHeading(results, choices, panels[0])
        : severalHeading(results, choices, panels),
    );
    refill(byId("reasons"), reasonItems(results, choices, panels));
    refill(
      byId("facts"),
      isSingle ? panelFacts(results, panels[0], options[0]) : severalFacts(results, options),
    );
    const open = panels.filter((panel) => choices.state(panel) === "open").length;
    byId("confirm").textContent =
      isSingle || !open ? "Confirm" : `Confirm ${fixed(open)} as proposed`;
    byId("confirm").disabled = !open;
    byId("reset").disabled = !panels.some((panel) => choices.confirmed[panel]);
  };
  byId("confirm").onclick = () => choices.confirm(selection.panels);
  byId("reset").onclick = () => choices.reset(selection.panels);
  choices.onChange(show);
  selection.onChange(show);
}
