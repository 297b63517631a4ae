// Which panel is nearest in each pixel. Sorting whole panels gets it wrong where a large one meets
// small ones, and WebGL is often missing on a remote desktop. A click picks just what is drawn.

const NOTHING = -1;
const SEAM = 0.001; // pixels of overlap, or rounding would leave cracks between neighbours

/** A colour as "#rrggbb", darkened by a factor, in the byte order of ImageData. */
function pixelOf(colour, factor) {
  const rgb = parseInt(colour.slice(1), 16);
  const part = (shift) => Math.round(((rgb >> shift) & 255) * factor);
  return (255 << 24) | (part(0) << 16) | (part(8) << 8) | part(16);
}

class Raster {
  /** `density` is its pixels to one of the page's. `seen` is what `Camera.project` gives. */
  constructor(width, height, density, seen, panels) {
    Object.assign(this, { density, seen, panels });
    [this.width, this.height] = [width, height].map((side) => Math.ceil(side * density) || 1);
    this.owner = new Int32Array(this.width * this.height).fill(NOTHING);
    const depth = new Float32Array(this.owner.length).fill(Infinity);
    for (const panel of panels) this.#fill(panel, depth);
  }

  /** A panel is its centre + s × one step + t × the other, with s and t from -1 to 1. */
  #fill(panel, depth) {
    const { width, height, owner, density } = this;
    const site = this.seen.subarray(9 * panel, 9 * panel + 9);
    const [cx, cy, cz, ax, ay, az, bx, by, bz] = site.map((pixels) => pixels * density);
    const area = ax * by - ay * bx;
    if (Math.abs(area) < 1e-4) return; // seen on edge
    const [sx, sy, tx, ty] = [by / area, -bx / area, -ay / area, ax / area];
    const [zx, zy] = [sx * az + tx * bz, sy * az + ty * bz];
    const reach = Math.abs(ay) + Math.abs(by);
    // Along a row, s and t each stay in range for this far on both sides of where they are 0.
    const [perS, perT] = [1 / (sx || 1e-12), 1 / (tx || 1e-12)];
    const [halfS, halfT] = [Math.abs(perS), Math.abs(perT)];
    const last = Math.min(height - 1, Math.floor(cy + reach - 0.5));
    for (let row = Math.max(0, Math.ceil(cy - reach - 0.5)); row <= last; row++) {
      const down = row + 0.5 - cy;
      const atS = cx - 0.5 - down * sy * perS;
      const atT = cx - 0.5 - down * ty * perT;
      const from = Math.max(0, Math.ceil(Math.max(atS - halfS, atT - halfT) - SEAM));
      const to = Math.min(width - 1, Math.floor(Math.min(atS + halfS, atT + halfT) + SEAM));
      if (from > to) continue;
      let z = cz + down * zy + (from + 0.5 - cx) * zx;
      for (let at = row * width + from, end = row * width + to; at <= end; at++, z += zx) {
        if (z < depth[at]) {
          depth[at] = z;
          owner[at] = panel;
        }
      }
    }
  }

  /** Undefined where there is none. */
  panelAt({ x, y }) {
    const [column, row] = [Math.floor(x * this.density), Math.floor(y * this.density)];
    const isWithin = column >= 0 && column < this.width;
    const panel = isWithin ? this.owner[row * this.width + column] : NOTHING;
    return panel === NOTHING ? undefined : panel;
  }

  /** The narrower way across a panel, in the page's pixels. */
  breadth(panel) {
    const [, , , ax, ay, , bx, by] = this.seen.subarray(9 * panel, 9 * panel + 9);
    return (2 * Math.abs(ax * by - ay * bx)) / Math.max(Math.hypot(ax, ay), Math.hypot(bx, by));
  }

  /** A face that is turned away is a little darker. Edges fade as the panels get small. */
  image(colourOf) {
    const { width, height, owner } = this;
    const [faces, edges] = [0, 1].map(() => new Int32Array(this.seen.length / 9));
    for (const panel of this.panels) {
      const [, , , ax, ay, az, bx, by, bz] = this.seen.subarray(9 * panel, 9 * panel + 9);
      const facing =
        Math.abs(ax * by - ay * bx) / (Math.hypot(ax, ay, az) * Math.hypot(bx, by, bz));
      const [colour, light] = [colourOf(panel), 0.92 + 0.08 * facing];
      faces[panel] = pixelOf(colour, light);
      edges[panel] = pixelOf(colour, light * Math.max(0.4, 1 - this.breadth(panel) / 20));
    }
    const image = new ImageData(width, height);
    const pixels = new Int32Array(image.data.buffer);
    for (let at = 0; at < owner.length; at++) {
      const panel = owner[at];
      const left = at % width ? owner[at - 1] : panel;
      const above = at >= width ? owner[at - width] : panel;
      if (panel !== NOTHING) pixels[at] = (panel === left && panel === above ? faces : edges)[panel];
      else if (left !== NOTHING || above !== NOTHING) pixels[at] = edges[Math.max(left, above)];
    }
    return image;
  }
}
