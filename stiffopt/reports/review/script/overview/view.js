// The overview on the screen: all the panels by their utilisation, to turn and to click.

const DEGREES = { perPixel: 0.5, perKey: 15 };
const PAN_PIXELS = 40;
const CUT_STEP = 5; // per cent of the model's depth
const PIXELS = { moving: 3e5, still: 2.5e6 }; // the most that are worked out for one picture
const SMALLEST_FLAGGED = 5; // pixels across a panel

class Overview {
  #stage = byId("overview-stage");
  #canvas = byId("overview-canvas");
  #hidden = new Set(); // walls
  #raster;
  #image;
  #frame;
  #timer;

  constructor(results, choices, selection, wallView) {
    Object.assign(this, { results, choices, selection, wallView, turns: isModel(results) });
    this.camera = new Camera(this.turns ? FROM_A_CORNER : FROM_ABOVE);
    byId("overview").classList.toggle("flat", !this.turns);
    byId("overview-title").textContent = this.turns
      ? "Model"
      : `All ${counted(wallsOfPanels(results).length, "wall")}`;
    this.#watchTools();
    this.#watchPointer();
    this.#stage.addEventListener("keydown", (event) => this.#onKey(event));
    this.camera.onChange(() => this.#move());
    choices.onChange(() => this.#paint());
    selection.onChange(() => this.#annotate());
    wallView.onChange(() => this.#annotate());
    new ResizeObserver(() => this.#fit()).observe(this.#stage);
    this.#fit();
  }

  #fit() {
    const { clientWidth: width, clientHeight: height } = this.#stage;
    if (width === this.camera.width && height === this.camera.height) return;
    this.scene = sceneOf(this.results, width / height || 1);
    this.camera.frame(this.scene.sites, width, height);
    this.#draw(PIXELS.still);
  }

  /** Coarse while it moves, and sharp at a pause. */
  #move() {
    this.#stage.ariaBusy = true;
    cancelAnimationFrame(this.#frame);
    clearTimeout(this.#timer);
    this.#frame = requestAnimationFrame(() => {
      this.#draw(PIXELS.moving);
      this.#timer = setTimeout(() => {
        this.#draw(PIXELS.still);
        this.#stage.ariaBusy = false;
      }, PAUSE_MS);
    });
  }

  #draw(mostPixels) {
    const { width, height } = this.camera;
    const seen = this.camera.project(this.scene.sites);
    const density = Math.min(2, Math.sqrt(mostPixels / (width * height || 1)));
    this.#raster = new Raster(width, height, density, seen, this.#shown(seen));
    this.#paint();
  }

  /** The cut takes whole panels away, from the nearest on, and never the farthest. */
  #shown(seen) {
    const { panels, wallOf } = this.results;
    const depth = (panel) => seen[9 * panel + 2];
    const left = panels.filter((panel) => !this.#hidden.has(wallOf[panel]));
    const [near, far] = [Math.min, Math.max].map((pick) =>
      left.reduce((most, panel) => pick(most, depth(panel)), depth(left[0])),
    );
    const cut = Math.min(far, near + ((far - near) * byId("cut").value) / 100);
    return left.filter((panel) => depth(panel) >= cut);
  }

  #paint() {
    const { results, choices } = this;
    const image = this.#raster.image((panel) => results.usageColour(choices.option[panel]));
    this.#image = html("canvas", { width: image.width, height: image.height });
    this.#image.getContext("2d").putImageData(image, 0, 0);
    this.#annotate();
  }

  #annotate() {
    const { width, height } = this.camera;
    [this.#canvas.width, this.#canvas.height] = [width, height].map((side) =>
      Math.round(side * devicePixelRatio),
    );
    const pen = this.#canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    const [image, { density }] = [this.#image, this.#raster];
    pen.drawImage(image, 0, 0, image.width / density, image.height / density);
    pen.font = `${LABEL_SIZE}px ${FONT}`;
    pen.lineJoin = "round";
    this.#markFlagged(pen);
    if (this.turns) this.#drawAxes(pen);
    else this.#nameWalls(pen);
    this.#outlineSelected(pen);

    const isHidden = this.#hidden.has(this.wallView.wall);
    byId("hide-wall").textContent = isHidden ? "Show wall" : "Hide wall";
    const away = this.results.panels.length - this.#raster.panels.length;
    const hint = this.turns ? "Drag to turn" : "Click a panel. Scroll to zoom, and drag to pan";
    byId("overview-hint").textContent = away ? `${counted(away, "panel")} hidden` : hint;
  }

  #markFlagged(pen) {
    const [raster, mark] = [this.#raster, new Path2D(FLAG.path)];
    Object.assign(pen, { fillStyle: FLAG.fill, strokeStyle: FLAG.edge, lineWidth: 2 });
    for (const panel of raster.panels) {
      const [x, y] = [raster.seen[9 * panel], raster.seen[9 * panel + 1]];
      if (raster.panelAt({ x, y }) !== panel) continue;
      const breadth = raster.breadth(panel);
      if (breadth < SMALLEST_FLAGGED || !isFlagged(this.results, this.choices, panel)) continue;
      const size = Math.min(0.9, breadth / 26);
      pen.save();
      pen.transform(size, 0, 0, size, x, y);
      pen.stroke(mark);
      pen.fill(mark);
      pen.restore();
    }
  }

  /** Through whatever is in front, so that a hidden panel can be found. */
  #outlineSelected(pen) {
    const { panels } = this.selection;
    const isFew = panels.length <= 10;
    pen.beginPath();
    for (const panel of panels) {
      const [x, y, , ax, ay, , bx, by] = this.#raster.seen.subarray(9 * panel, 9 * panel + 9);
      pen.moveTo(x + ax + bx, y + ay + by);
      pen.lineTo(x - ax + bx, y - ay + by);
      pen.lineTo(x - ax - bx, y - ay - by);
      pen.lineTo(x + ax - bx, y + ay - by);
      pen.lineTo(x + ax + bx, y + ay + by);
    }
    if (isFew) Object.assign(pen, { strokeStyle: "#fff", lineWidth: 4.5 }).stroke();
    Object.assign(pen, { strokeStyle: SELECTED, lineWidth: isFew ? 2.5 : 1 }).stroke();
  }

  #drawAxes(pen) {
    const [right, down] = this.camera.axes();
    const [x, y] = [30, this.camera.height - 28];
    Object.assign(pen, { textAlign: "center", textBaseline: "middle", lineWidth: 1.2 });
    pen.strokeStyle = pen.fillStyle = FRAME;
    for (const { name, direction } of MODEL_AXES) {
      const [dx, dy] = [dot(right, direction), dot(down, direction)];
      const length = Math.hypot(dx, dy);
      if (length < 0.1) continue;
      pen.stroke(new Path2D(`M${x} ${y}l${16 * dx} ${16 * dy}`));
      pen.fillText(name, x + dx * (16 + 7 / length), y + dy * (16 + 7 / length));
    }
  }

  /** Frames the wall on show, and names each one where there is room. */
  #nameWalls(pen) {
    const { scale } = this.camera;
    const size = Math.min(LABEL_SIZE, this.scene.gap * scale - 1);
    pen.font = `${size}px ${FONT}`;
    for (const { wall, x: u, y: v } of this.scene.places) {
      const [x, y] = this.camera.project([u, v + wall.extent.height, 0]);
      const [width, height] = [wall.extent.width * scale, wall.extent.height * scale];
      const isOnShow = wall === this.wallView.wall;
      pen.fillStyle = pen.strokeStyle = isOnShow ? SELECTED : FRAME;
      pen.lineWidth = isOnShow ? 1.5 : 0.3;
      pen.strokeRect(x, y, width, height);
      const room = width + (this.scene.gap * scale) / 3;
      if (size >= 7 && pen.measureText(wall.name).width < room) pen.fillText(wall.name, x, y - 2.5);
    }
  }

  #toggleWall() {
    if (!this.#hidden.delete(this.wallView.wall)) this.#hidden.add(this.wallView.wall);
    this.#move();
  }

  #cutBy(step) {
    byId("cut").valueAsNumber += step;
    this.#move();
  }

  #reset() {
    this.#hidden.clear();
    byId("cut").value = 0;
    this.camera.reset();
  }

  #watchTools() {
    const large = byId("overview-large");
    large.onclick = () => (large.ariaPressed = String(large.ariaPressed !== "true"));
    byId("hide-wall").onclick = () => this.#toggleWall();
    byId("overview-reset").onclick = () => this.#reset();
    byId("cut").oninput = () => this.#move();
  }

  #watchPointer() {
    const { camera } = this;
    watchGestures(this.#stage, {
      pan: (right, down, { shiftKey, buttons }) =>
        this.turns && !shiftKey && buttons === 1
          ? camera.spin(right * DEGREES.perPixel, down * DEGREES.perPixel)
          : camera.pan(right, down),
      zoom: (factor, { x, y }) => camera.zoom(factor, x, y),
      hover: (point) => showTip(this, this.#stage, point, point && this.#raster.panelAt(point)),
      click: (point, event) =>
        this.selection.click(this.#raster.panelAt(point), addsToSelection(event)),
    });
  }

  #onKey(event) {
    const { camera, turns } = this;
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in ARROWS) {
      const [right, up] = ARROWS[key];
      if (turns && !event.shiftKey) camera.spin(right * DEGREES.perKey, -up * DEGREES.perKey);
      else camera.pan(right * PAN_PIXELS, -up * PAN_PIXELS);
    } else if (key === "+" || key === "=") camera.zoom(ZOOM_STEP);
    else if (key === "-") camera.zoom(1 / ZOOM_STEP);
    else if (key === "0") this.#reset();
    else if (key === "Enter") this.choices.confirm(this.selection.panels);
    else if (turns && key.toLowerCase() === "h") this.#toggleWall();
    else if (turns && key === "PageUp") this.#cutBy(CUT_STEP);
    else if (turns && key === "PageDown") this.#cutBy(-CUT_STEP);
    else return;
    event.preventDefault();
  }
}
