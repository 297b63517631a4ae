// A wall as SVG, in pixels, for the screen and the downloaded picture alike.

const INK = "#1b2129";
const FRAME = "#56616d";
const FAILING_EDGE = "#8f1a14";
const SELECTED = "#0b57d0";
const OPENING = "#b9c1cb";
const UNCHECKED = "#7a4fb5";
const FONT = "'Segoe UI', system-ui, 'DejaVu Sans', Arial, sans-serif";
const LABEL_SIZE = 11;
const LINE_HEIGHT = 14;
// In pixels. Labels go by the usual panel, so that they come and go together as one zooms.
const SMALLEST_WITH_MEMBERS = 12;
const NARROWEST_FOR_LABEL_LINE = [42, 42, 90, 120];

const ruler = document.createElement("canvas").getContext("2d");

function textWidth(text, size) {
  ruler.font = `${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

/** XML has no place for control characters. */
const svgText = (text, attributes) =>
  svg("text", attributes, text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " "));

function hatching(colour) {
  const tile = { id: "hatch", width: 8, height: 8, patternUnits: "userSpaceOnUse" };
  return svg(
    "pattern",
    { ...tile, patternTransform: "rotate(45)" },
    svg("rect", { width: 8, height: 8, fill: colour }),
    svg("rect", { width: 2.5, height: 8, fill: "#fff", opacity: 0.55 }),
  );
}

function memberStroke(colour, isStringer, isSolid, thinning = 1) {
  return {
    stroke: colour,
    "stroke-width": (isStringer ? 4.5 : 2) * thinning,
    "stroke-dasharray": isSolid ? null : isStringer ? "9 4" : "6 4",
  };
}

/** `pitch` is their spacing as a share of the panel; without it they are evenly spaced. */
function centredLines({ x, y, width, height }, count, areLevel, pitch) {
  const step = pitch || 1 / (count + 1);
  return Array.from({ length: count }, (_, line) => 0.5 + (line - (count - 1) / 2) * step)
    .map((at) =>
      areLevel ? `M${x} ${y + height * at}h${width}` : `M${x + width * at} ${y}v${height}`,
    )
    .join("");
}

/** Lines in mm, measured from `origin`. */
function linesPath(viewport, lines, origin = { u: 0, v: 0 }) {
  const pixel = (u, v) => {
    const { x, y } = viewport.frame({ u: origin.u + u, v: origin.v + v, width: 0, height: 0 });
    return `${x} ${y}`;
  };
  return lines.map(([u1, v1, u2, v2]) => `M${pixel(u1, v1)}L${pixel(u2, v2)}`).join("");
}

const frameOf = (viewport, [u, v, width, height]) => viewport.frame({ u, v, width, height });

function unchecked(viewport, { name, box, lines }) {
  return svg(
    "g",
    { class: "unchecked" },
    svg("path", { d: linesPath(viewport, lines), stroke: UNCHECKED }),
    labels(frameOf(viewport, box), [name, "NOT CHECKED"], "#fff"),
  );
}

function tick({ x, y, width, height }) {
  const size = Math.min(1, Math.min(width, height) / 40);
  const place = `translate(${x + width - 10 * size} ${y + height - 10 * size}) scale(${size})`;
  return svg(
    "g",
    { class: "tick", transform: place },
    svg("circle", { r: 7, fill: "#17663a" }),
    svg("path", { d: "M-3.4 0l2.4 2.6l4.4-5", fill: "none", stroke: "#fff", "stroke-width": 1.8 }),
  );
}

/** Each line is left out where the panel is too small for it. */
function labels({ x, y, width, height }, lines, fill) {
  const room = Math.floor((0.5 * height) / LINE_HEIGHT);
  return lines
    .slice(0, room)
    .map((text) => ({ text, length: textWidth(text, LABEL_SIZE) }))
    .filter(({ length }) => length < width - 7)
    .flatMap(({ text, length }, row) => {
      const top = y + 2 + row * LINE_HEIGHT;
      return [
        svg("rect", {
          x: x + 2,
          y: top,
          width: length + 3,
          height: LINE_HEIGHT,
          fill,
          opacity: 0.9,
        }),
        svgText(text, { x: x + 3.5, y: top + LABEL_SIZE }),
      ];
    });
}

class WallDrawing {
  constructor(results, choices, wall, shadeMode) {
    Object.assign(this, { results, choices, wall });
    this.options = wall.panels
      .map((panel) => choices.option[panel])
      .filter((at) => results.isBuilt(at));
    this.flagged = new Set(wall.panels.filter((panel) => isFlagged(results, choices, panel)));
    const widths = wall.panels.map((panel) => results.box(panel).width).sort((a, b) => a - b);
    this.usualWidth = widths[widths.length >> 1] ?? wall.extent.width;
    this.shade = shading(
      shadeMode,
      results,
      this.options.filter((at) => results.passes(at)),
    );
    this.colours = profileColours(results, choices);
  }

  /** The panels that the viewport shows. */
  draw(viewport) {
    const lineCount = NARROWEST_FOR_LABEL_LINE.filter(
      (least) => this.usualWidth * viewport.scale >= least,
    ).length;
    const plates = [];
    const failing = [];
    for (const panel of this.wall.panels) {
      const frame = viewport.frame(this.results.box(panel));
      if (!viewport.shows(frame)) continue;
      const state = this.choices.state(panel);
      const parts =
        state === "failing"
          ? this.#failing(panel, frame, viewport)
          : this.#passing(panel, frame, lineCount, viewport);
      if (this.flagged.has(panel)) parts.push(flagIn(frame));
      const hole = this.wall.openings[panel];
      const opening = hole && { ...frameOf(viewport, hole), class: "opening", fill: OPENING };
      if (opening) parts.splice(1, 0, svg("rect", opening));
      const group = svg("g", { "data-panel": this.results.names[panel], class: state }, parts);
      (state === "failing" ? failing : plates).push(group);
    }
    return svg(
      "g",
      { "font-family": FONT, "font-size": LABEL_SIZE, fill: INK },
      svg("defs", {}, hatching(this.results.failingColour)),
      this.wall.hatched.map((piece) => unchecked(viewport, piece)),
      plates,
      failing,
    );
  }

  /** The closest layout of a panel that has none is not drawn, lest it be built. */
  #failing(panel, frame, viewport) {
    const { results } = this;
    const isSmall = Math.min(frame.width, frame.height) < SMALLEST_WITH_MEMBERS;
    const fill = isSmall ? results.failingColour : "url(#hatch)";
    const isBuilt = results.isBuilt(panel);
    const verdict = isBuilt ? ["FAILS", results.utilisationText(panel)] : ["No layout"];
    return [
      svg("rect", { ...frame, fill, stroke: FAILING_EDGE, "stroke-width": isSmall ? 1 : 2 }),
      ...(isBuilt && !isSmall ? this.#members(panel, frame, viewport, true) : []),
      ...labels(frame, [results.names[panel], ...verdict], "#fff"),
    ];
  }

  #passing(panel, frame, lineCount, viewport) {
    const option = this.choices.option[panel];
    const layout = this.results.layout(option);
    const [fill, isSolid] = [this.shade.fill(option), this.choices.confirmed[panel]];
    const side = Math.min(frame.width, frame.height);
    const plate = svg("rect", {
      ...frame,
      fill,
      stroke: FRAME,
      "stroke-width": Math.min(1, side / 20),
    });
    if (side < SMALLEST_WITH_MEMBERS) {
      // Too small for lines: unless it is shaded, the plate takes its profile's colour.
      if (fill === PLAIN_PLATE && layout.stiffeners) {
        plate.setAttribute("fill", this.colours.get(layout.profile));
        plate.setAttribute("fill-opacity", isSolid ? 1 : 0.45);
      }
      return [plate];
    }
    const lines = [this.results.names[panel], this.shade.caption(option), ...layoutLines(layout)];
    return [
      plate,
      ...this.#members(panel, frame, viewport, fill !== PLAIN_PLATE),
      ...labels(frame, lines.slice(0, lineCount), fill),
      isSolid && tick(frame),
    ];
  }

  #members(panel, frame, viewport, isShaded) {
    const option = this.choices.option[panel];
    const [layout, isSolid] = [this.results.layout(option), this.choices.isSettled(panel)];
    const side = Math.min(frame.width, frame.height);
    const level = Boolean(this.results.numbers.x_along_u[panel]) === (layout.direction === "x");
    const pitch = layout.spacing / this.results.box(panel)[level ? "height" : "width"];
    const framing = this.results.framings[this.results.numbers.framing[option] - 1];
    const members = (count, profile, isStringer) => {
      if (!count) return [];
      const d = framing
        ? linesPath(viewport, framing[Number(isStringer)], this.results.box(panel))
        : centredLines(frame, count, level !== isStringer, isStringer ? 0 : pitch);
      const stroke = memberStroke(
        this.colours.get(profile),
        isStringer,
        isSolid,
        Math.min(1, 0.3 + side / 60),
      );
      // On white, an orange profile shows in an orange panel.
      const margin = Math.min(2, side / 40);
      const edge = { stroke: "#fff", "stroke-width": stroke["stroke-width"] + margin };
      return [
        isShaded && svg("path", { d, ...edge }),
        svg("path", { d, class: isStringer ? "stringers" : "stiffeners", ...stroke }),
      ];
    };
    return [
      ...members(layout.stiffeners, layout.profile, false),
      ...members(layout.stringers, layout.stringer_profile, true),
    ];
  }
}

function selectionOutline(frames) {
  const d = frames
    .map(({ x, y, width, height }) => `M${x} ${y}h${width}v${height}h${-width}z`)
    .join("");
  const weight = frames.length > 10 ? Math.min(3, frames[0].width / 8) : 3;
  return svg("path", {
    d,
    fill: "none", // or it would change the colour of the utilisation
    stroke: SELECTED,
    "stroke-width": weight,
  });
}

function scaleBar(scale, x, y) {
  const length = roundStep(50 / scale);
  return svg(
    "g",
    { "font-family": FONT, "font-size": LABEL_SIZE, fill: INK },
    svg("path", { d: `M${x} ${y - 5}v5h${length * scale}v-5`, fill: "none", stroke: INK }),
    svgText(`${plain(length / 1000)} m`, { x: x + length * scale + 6, y: y + 1 }),
  );
}
