// Where the overview puts each panel: a model's where they lie, and a table's walls side by side.
// `sites` has nine numbers for each, in mm: its centre, and the steps from there to two edges.

const isModel = (results) => results.numbers.site.length > 0;
const wallsOfPanels = (results) => results.walls.filter((wall) => wall.panels.length);
const hasOverview = (results) => isModel(results) || wallsOfPanels(results).length > 1;

/** Rows of walls no wider than `most`, all to one scale, with room for a name above each. */
function inRows(walls, most, gap) {
  let [x, top, bottom, width] = [0, 0, 0, 0];
  const places = walls.map((wall) => {
    if (x && x + wall.extent.width > most) [x, top] = [0, bottom];
    const place = { wall, x, y: top - gap - wall.extent.height };
    [width, bottom] = [Math.max(width, x + wall.extent.width), Math.min(bottom, place.y)];
    x += wall.extent.width + gap / 2;
    return place;
  });
  return { places, width, height: -bottom };
}

/** In the rows that fill a window of this shape best. `places` are the walls' lower left corners. */
function sheetOfWalls(results, aspect) {
  const walls = wallsOfPanels(results);
  const sum = (side) => walls.reduce((total, wall) => total + wall.extent[side], 0);
  const gap = (0.2 * (sum("width") + sum("height"))) / 2 / walls.length;
  const longest = sum("width") + gap * walls.length;
  const room = ({ width, height }) => Math.max(width / aspect, height);
  const { places } = Array.from({ length: 100 }, (_, step) =>
    inRows(walls, longest / walls.length ** (step / 99), gap),
  ).reduce((best, other) => (room(other) < room(best) ? other : best));
  const sites = new Float32Array(9 * results.panels.length);
  for (const { wall, x, y } of places) {
    for (const panel of wall.panels) {
      const { u, v, width, height } = results.box(panel);
      const [across, up] = [width / 2, height / 2];
      sites.set([x + u + across, y + v + up, 0, across, 0, 0, 0, up, 0], 9 * panel);
    }
  }
  return { sites, places, gap };
}

const sceneOf = (results, aspect) =>
  isModel(results) ? { sites: results.numbers.site, places: [] } : sheetOfWalls(results, aspect);
