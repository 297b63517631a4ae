// From the scene's mm to the overview's pixels, without perspective. The model's Z stays upright.

const FROM_A_CORNER = { turn: -35, tilt: 25 }; // degrees from looking along +Y
const FROM_ABOVE = { turn: 0, tilt: 90 };
const OVERVIEW_MARGIN = 14;

class Camera extends Observable {
  constructor(home) {
    super();
    this.home = home;
    this.reset();
  }

  reset() {
    Object.assign(this, this.home, { growth: 1, shift: { x: 0, y: 0 } });
    this.changed();
  }

  /** Unit vectors to the right, downwards and away from the eye. */
  axes({ turn, tilt } = this) {
    const [a, b] = [turn, tilt].map((degrees) => (degrees * Math.PI) / 180);
    const [ahead, aside] = [Math.cos(a), -Math.sin(a)];
    return [
      [ahead, -aside, 0],
      [-aside * Math.sin(b), -ahead * Math.sin(b), -Math.cos(b)],
      [aside * Math.cos(b), ahead * Math.cos(b), -Math.sin(b)],
    ];
  }

  /** Takes in a scene, at the scale at which all of it shows from the first view. */
  frame(sites, width, height) {
    const span = ([x, y, z]) => {
      let [low, high] = [Infinity, -Infinity];
      const along = (at) => x * sites[at] + y * sites[at + 1] + z * sites[at + 2];
      for (let at = 0; at < sites.length; at += 9) {
        const reach = Math.abs(along(at + 3)) + Math.abs(along(at + 6));
        [low, high] = [Math.min(low, along(at) - reach), Math.max(high, along(at) + reach)];
      }
      return { low, high };
    };
    const middle = ({ low, high }) => (low + high) / 2;
    this.pivot = MODEL_AXES.map(({ direction }) => middle(span(direction)));
    const scales = [width, height].map((pixels, axis) => {
      const direction = this.axes(this.home)[axis];
      const [{ low, high }, centre] = [span(direction), dot(direction, this.pivot)];
      const reach = Math.max(high - centre, centre - low, 1);
      return Math.max(1, pixels / 2 - OVERVIEW_MARGIN) / reach;
    });
    Object.assign(this, { width, height, fittingScale: Math.min(...scales) });
  }

  get scale() {
    return this.fittingScale * this.growth;
  }

  /** The same nine numbers for each panel, as pixels across, down and into the screen. */
  project(sites) {
    const seen = new Float32Array(sites.length);
    const origin = [this.width / 2 + this.shift.x, this.height / 2 + this.shift.y, 0];
    this.axes().forEach((direction, axis) => {
      const [x, y, z] = direction.map((part) => part * this.scale);
      const offset = origin[axis] - dot([x, y, z], this.pivot);
      for (let at = 0; at < sites.length; at += 3) {
        seen[at + axis] =
          x * sites[at] + y * sites[at + 1] + z * sites[at + 2] + (at % 9 ? 0 : offset);
      }
    });
    return seen;
  }

  /** In degrees. The near side of the model follows the pointer. */
  spin(right, down) {
    this.turn -= right;
    this.tilt = Math.max(-90, Math.min(90, this.tilt + down));
    this.changed();
  }

  pan(right, down) {
    this.shift = { x: this.shift.x + right, y: this.shift.y + down };
    this.changed();
  }

  /** The point at x, y stays where it is. */
  zoom(factor, x = this.width / 2, y = this.height / 2) {
    const growth = Math.max(0.5, Math.min(200, this.growth * factor));
    const more = growth / this.growth - 1;
    this.growth = growth;
    this.pan(
      (this.width / 2 + this.shift.x - x) * more,
      (this.height / 2 + this.shift.y - y) * more,
    );
  }
}

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

const MODEL_AXES = [
  { name: "X", direction: [1, 0, 0] },
  { name: "Y", direction: [0, 1, 0] },
  { name: "Z", direction: [0, 0, 1] },
];
