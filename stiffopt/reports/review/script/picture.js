// The whole wall as a picture, with its title and key.

const PICTURE = { heading: 62, keyRow: 22, panelPixels: 130, leastSide: 900, mostSide: 6000 };

function pictureViewport({ wall: { extent }, usualWidth }) {
  const longest = Math.max(extent.width, extent.height);
  const wanted = Math.max(PICTURE.panelPixels / usualWidth, PICTURE.leastSide / longest);
  const scale = Math.min(wanted, PICTURE.mostSide / longest);
  const pixels = (mm) => Math.ceil(mm * scale) + 2 * FIT_MARGIN;
  return new Viewport(
    extent,
    Math.max(PICTURE.leastSide, pixels(extent.width)),
    pixels(extent.height),
  );
}

function pictureKey(drawing, width, top) {
  const parts = [];
  let y = top;
  for (const row of legendEntries(drawing)) {
    let x = FIT_MARGIN;
    for (const { swatch, text } of row) {
      const indent = swatch ? SWATCH.width + 6 : 0;
      const length = indent + textWidth(text, 12);
      if (x > FIT_MARGIN && x + length > width - FIT_MARGIN)
        [x, y] = [FIT_MARGIN, y + PICTURE.keyRow];
      parts.push(
        svg(
          "g",
          { transform: `translate(${x} ${y})` },
          swatch,
          svgText(text, { x: indent, y: 10 }),
        ),
      );
      x += length + 16;
    }
    y += PICTURE.keyRow;
  }
  return { parts, bottom: y };
}

function wallPicture(drawing) {
  const { results, choices, wall, options } = drawing;
  const viewport = pictureViewport(drawing);
  const settled = wall.panels.filter((panel) => choices.isSettled(panel)).length;
  const facts = [
    `${fixed(settled)} of ${counted(wall.panels.length, "panel")} confirmed`,
    `${fixed(results.total("weld_m", options), 1)} m of weld`,
    `${fixed(results.total("added_mass_kg", options))} kg added`,
    results.rules,
    results.design,
  ].join(" · ");
  const longestLine = Math.max(textWidth(facts, 12), 1.2 * textWidth(wall.name, 20));
  const width = Math.ceil(Math.max(viewport.width, longestLine + 2 * FIT_MARGIN));
  const barTop = PICTURE.heading + viewport.height;
  const key = pictureKey(drawing, width, barTop + 20);
  const height = key.bottom + 10;
  const picture = svg(
    "svg",
    {
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      "font-family": FONT,
      "font-size": 12,
      fill: INK,
    },
    svg("rect", { width, height, fill: "#fff" }),
    svgText(wall.name, { x: FIT_MARGIN, y: 36, "font-size": 20, "font-weight": 600 }),
    svgText(facts, { x: FIT_MARGIN, y: 58 }),
    svg("g", { transform: `translate(0 ${PICTURE.heading})` }, drawing.draw(viewport)),
    scaleBar(viewport.scale, FIT_MARGIN, barTop),
    key.parts,
  );
  return new Blob([new XMLSerializer().serializeToString(picture)], { type: "image/svg+xml" });
}

async function asPng(picture) {
  const image = new Image();
  image.src = URL.createObjectURL(picture);
  await image.decode();
  const sharpness = Math.max(image.width, image.height) > PICTURE.mostSide / 2 ? 1 : 2;
  const canvas = html("canvas", {
    width: image.width * sharpness,
    height: image.height * sharpness,
  });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return new Promise((resolve) => canvas.toBlob(resolve));
}
