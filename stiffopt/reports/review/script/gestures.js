// Mouse and touch on the drawing: click, drag, pinch and wheel.

const DRAG_PIXELS = 4;

const spanning = (a, b) => ({
  x: Math.min(a.x, b.x),
  y: Math.min(a.y, b.y),
  width: Math.abs(a.x - b.x),
  height: Math.abs(a.y - b.y),
});

/**
 * `on` has click, hover, pan and zoom, and may have wantsBand, band and bandEnd.
 * Points are in the stage's pixels.
 */
function watchGestures(stage, on) {
  const pointers = new Map();
  const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
  let start = null;
  let gesture = null;

  const pointOf = ({ clientX, clientY }) => {
    const { left, top } = stage.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };

  stage.addEventListener("pointerdown", (event) => {
    if (event.button > 1) return;
    stage.setPointerCapture(event.pointerId);
    start = pointOf(event);
    pointers.set(event.pointerId, start);
    gesture = pointers.size > 1 ? "pinch" : "click";
    on.hover(null);
    on.band?.(null);
  });

  stage.addEventListener("pointermove", (event) => {
    const [point, last] = [pointOf(event), pointers.get(event.pointerId)];
    if (!last) return on.hover(point);
    if (gesture === "click") {
      if (distance(point, start) < DRAG_PIXELS) return;
      gesture = on.wantsBand?.(event) ? "band" : "pan";
    }
    pointers.set(event.pointerId, point);
    const other = [...pointers.values()].find((each) => each !== point);
    if (gesture === "band") on.band(spanning(start, point));
    else if (other) on.zoom(distance(point, other) / distance(last, other) || 1, other);
    else on.pan(point.x - last.x, point.y - last.y, event);
  });

  const release = (event) => {
    if (!pointers.delete(event.pointerId)) return;
    on.band?.(null);
    if (event.type === "pointercancel") return;
    if (gesture === "click") on.click(start, event);
    if (gesture === "band") on.bandEnd(spanning(start, pointOf(event)), event);
  };
  stage.addEventListener("pointerup", release);
  stage.addEventListener("pointercancel", release);
  stage.addEventListener("pointerleave", () => on.hover(null));

  stage.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      on.hover(null);
      on.zoom(Math.exp(-pixels / 400), pointOf(event));
    },
    { passive: false },
  );
}
