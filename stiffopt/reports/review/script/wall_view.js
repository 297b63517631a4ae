// The drawing on the screen, with its toolbar.

const ZOOM_STEP = 1.5;
const QUICK_TO_DRAW = 400; // panels
const PAUSE_MS = 150;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const addsToSelection = (event) => event.ctrlKey || event.metaKey || event.shiftKey;

/** The nearest of `panels` in a direction, preferring those straight ahead. */
function neighbour(results, panels, from, [du, dv]) {
  const origin = results.box(from);
  let [best, least] = [from, Infinity];
  for (const panel of panels) {
    const box = results.box(panel);
    const u = box.u - origin.u + (box.width - origin.width) / 2;
    const v = box.v - origin.v + (box.height - origin.height) / 2;
    const [ahead, aside] = [u * du + v * dv, Math.abs(u * dv + v * du)];
    const isBeyondEdge = ahead > (du ? origin.width : origin.height) / 2;
    if (isBeyondEdge && ahead + 4 * aside < least) [best, least] = [panel, ahead + 4 * aside];
  }
  return best;
}

class WallView extends Observable {
  #stage = byId("stage");
  #drawnAt; // the viewport's place when the panels were last drawn
  #timer;

  constructor(results, choices, selection) {
    super();
    Object.assign(this, { results, choices, selection });
    this.#watchToolbar();
    this.#watchPointer();
    this.#stage.addEventListener("keydown", (event) => this.#onKey(event));
    const failing = results.panels.find((panel) => choices.state(panel) === "failing");
    this.show(results.wallOf[failing ?? 0]);
    choices.onChange(() => this.#restyle());
    selection.onChange((panel) => this.#follow(panel));
    const resize = () => this.viewport.resize(this.#stage.clientWidth, this.#stage.clientHeight);
    new ResizeObserver(resize).observe(this.#stage);
  }

  show(wall) {
    this.wall = wall;
    this.viewport = new Viewport(wall.extent, this.#stage.clientWidth, this.#stage.clientHeight);
    this.viewport.onChange(() => this.#move());
    this.#restyle();
    this.changed();
  }

  /** The wall changes unless some of a selection of several is on it already. */
  #follow(named) {
    const isInSight = this.wall.panels.some((panel) => this.selection.has(panel));
    const panel = named ?? (isInSight ? null : this.selection.lead);
    if (panel !== null) {
      if (this.results.wallOf[panel] !== this.wall) this.show(this.results.wallOf[panel]);
      this.viewport.reveal(this.results.box(panel));
    }
    this.#drawOverlay();
  }

  #restyle() {
    const { results, choices } = this;
    this.drawing = new WallDrawing(results, choices, this.wall, byId("shade").value);
    refill(
      byId("wall-choice"),
      results.walls.map((wall) => {
        const failing = wall.panels.filter((panel) => choices.state(panel) === "failing").length;
        const text = wall.name + (failing ? ` (${fixed(failing)} failing)` : "");
        return html("option", { selected: wall === this.wall ? "" : null }, text);
      }),
    );
    showLegend(this.drawing);
    this.#redraw();
  }

  /** While a big wall moves, its last drawing is stretched; it is drawn anew at a pause. */
  #move() {
    const [now, then] = [this.viewport, this.#drawnAt];
    const growth = now.scale / then.scale;
    const shift = `${now.x - then.x * growth}px, ${now.y - then.y * growth}px`;
    byId("drawing").style.transform = `translate(${shift}) scale(${growth})`;
    this.#drawOverlay();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(
      () => this.#redraw(),
      this.wall.panels.length > QUICK_TO_DRAW ? PAUSE_MS : 0,
    );
  }

  #redraw() {
    clearTimeout(this.#timer);
    this.#drawnAt = { ...this.viewport };
    refill(byId("drawing"), this.drawing.draw(this.viewport)).style.transform = "";
    this.#drawOverlay();
  }

  #drawOverlay() {
    const { results, viewport } = this;
    const selected = this.wall.panels.filter((panel) => this.selection.has(panel));
    const outline = selectionOutline(selected.map((panel) => viewport.frame(results.box(panel))));
    refill(byId("overlay"), outline, scaleBar(viewport.scale, 12, viewport.height - 7));
  }

  #panelsIn(area) {
    return this.wall.panels.filter((panel) =>
      overlap(this.viewport.frame(this.results.box(panel)), area),
    );
  }

  #panelAt(point) {
    return this.#panelsIn({ ...point, width: 0, height: 0 }).at(-1);
  }

  #watchToolbar() {
    const boxMode = byId("box-mode");
    byId("wall-choice").onchange = ({ target }) =>
      this.show(this.results.walls[target.selectedIndex]);
    byId("shade").onchange = () => this.#restyle();
    byId("zoom-in").onclick = () => this.viewport.zoom(ZOOM_STEP);
    byId("zoom-out").onclick = () => this.viewport.zoom(1 / ZOOM_STEP);
    byId("zoom-fit").onclick = () => this.viewport.fit();
    boxMode.onclick = () => (boxMode.ariaPressed = String(boxMode.ariaPressed !== "true"));
  }

  #watchPointer() {
    const { selection } = this;
    const inBoxMode = () => byId("box-mode").ariaPressed === "true";
    watchGestures(this.#stage, {
      pan: (right, down) => this.viewport.pan(right, down),
      zoom: (factor, { x, y }) => this.viewport.zoom(factor, x, y),
      hover: (point) => showTip(this, this.#stage, point, point && this.#panelAt(point)),
      click: (point, event) => {
        const panel = this.#panelAt(point);
        selection.click(panel, addsToSelection(event) || inBoxMode());
      },
      wantsBand: (event) => addsToSelection(event) || inBoxMode(),
      band: (area) => {
        byId("band").hidden = !area;
        if (!area) return;
        byId("band").style.cssText =
          `left:${area.x}px;top:${area.y}px;width:${area.width}px;height:${area.height}px`;
      },
      bandEnd: (area, { ctrlKey, metaKey }) =>
        ctrlKey || metaKey
          ? selection.add(this.#panelsIn(area))
          : selection.set(this.#panelsIn(area)),
    });
  }

  #onKey(event) {
    const { results, selection, viewport, wall } = this;
    if (event.ctrlKey || event.metaKey || event.altKey) {
      if (event.altKey || event.key.toLowerCase() !== "a") return;
      selection.set(wall.panels);
    } else if (event.key in ARROWS && wall.panels.length) {
      const isHere = results.wallOf[selection.lead] === wall;
      const next = isHere
        ? neighbour(results, wall.panels, selection.lead, ARROWS[event.key])
        : wall.panels[0];
      if (event.shiftKey) selection.add([next], next);
      else selection.set([next], next);
    } else if (event.key === "Enter") this.choices.confirm(selection.panels);
    else if (event.key === "+" || event.key === "=") viewport.zoom(ZOOM_STEP);
    else if (event.key === "-") viewport.zoom(1 / ZOOM_STEP);
    else if (event.key === "0") viewport.fit();
    else return;
    event.preventDefault();
  }
}
