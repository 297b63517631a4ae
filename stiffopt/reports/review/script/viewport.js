// Which part of a wall is shown: from mm (v up) to pixels (y down).

const FIT_MARGIN = 22;

const overlap = (a, b) =>
  a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;

class Viewport extends Observable {
  constructor(extent, width, height) {
    super();
    Object.assign(this, { extent, width, height });
    this.fit();
  }

  get #fittingScale() {
    const room = (side) => Math.max(1, this[side] - 2 * FIT_MARGIN) / this.extent[side];
    return Math.min(room("width"), room("height"));
  }

  frame({ u, v, width, height }) {
    const { scale } = this;
    const [x, y] = [this.x + u * scale, this.y - (v + height) * scale];
    return { x, y, width: width * scale, height: height * scale };
  }

  shows(frame) {
    return overlap(frame, { x: 0, y: 0, width: this.width, height: this.height });
  }

  fit() {
    this.scale = this.#fittingScale;
    this.x = (this.width - this.extent.width * this.scale) / 2;
    this.y = (this.height + this.extent.height * this.scale) / 2;
    this.isFitted = true;
    this.changed();
  }

  resize(width, height) {
    if (width === this.width && height === this.height) return;
    const shift = [(width - this.width) / 2, (height - this.height) / 2];
    Object.assign(this, { width, height });
    if (this.isFitted) this.fit();
    else this.pan(...shift);
  }

  pan(right, down) {
    this.x += right;
    this.y += down;
    this.isFitted = false;
    this.changed();
  }

  /** The point at x, y stays where it is. */
  zoom(factor, x = this.width / 2, y = this.height / 2) {
    const least = this.#fittingScale / 2;
    const scale = Math.min(Math.max(this.scale * factor, least), Math.max(1, 8 * least));
    const growth = scale / this.scale - 1;
    this.scale = scale;
    this.pan((this.x - x) * growth, (this.y - y) * growth);
  }

  /** Centres the box unless its middle is in sight. */
  reveal(box) {
    const { x, y, width, height } = this.frame(box);
    const middle = { x: x + width / 2, y: y + height / 2, width: 0, height: 0 };
    if (!this.shows(middle)) this.pan(this.width / 2 - middle.x, this.height / 2 - middle.y);
  }
}
