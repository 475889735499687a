// Which part of the map is in view, and how the reader moves it.

const MAP_MARGIN = 30;
const DRAG_THRESHOLD = 4;

class MapView {
  /**
   * @param {Spot[]} everything
   * @param {() => void} redraw
   */
  constructor(everything, redraw) {
    this.everything = everything;
    this.redraw = redraw;
    this.width = 1;
    this.height = 1;
    /** @type {Spot} */
    this.centre = [0, 0];
    /** 1 shows everything. */
    this.zoom = 1;
    this.baseScale = 1;
  }

  /** Pixels per unit of the layout. */
  get scale() { return this.baseScale * this.zoom; }

  /** @type {(spots: Spot[]) => {centre: Spot, scale: number}} */
  framing(spots) {
    const [west, east] = extent(spots.map((spot) => spot[0]));
    const [south, north] = extent(spots.map((spot) => spot[1]));
    const scale = Math.min((this.width - 2 * MAP_MARGIN) / (east - west),
      (this.height - 2 * MAP_MARGIN) / (north - south));
    return {
      centre: [(west + east) / 2, (south + north) / 2],
      scale: scale > 0 && scale < Infinity ? scale : this.baseScale,
    };
  }

  /** @type {(width: number, height: number) => void} */
  resize(width, height) {
    this.width = width;
    this.height = height;
    const whole = this.framing(this.everything);
    this.baseScale = whole.scale;
    if (this.zoom === 1) this.centre = whole.centre;
    this.redraw();
  }

  /** @type {(spots: Spot[]) => void} */
  fit(spots) {
    const { centre, scale } = this.framing(spots);
    this.centre = centre;
    this.zoom = scale / this.baseScale;
    this.redraw();
  }

  /** @type {(spot: Spot) => Spot} */
  toScreen([x, y]) {
    return [this.width / 2 + (x - this.centre[0]) * this.scale,
      this.height / 2 - (y - this.centre[1]) * this.scale];
  }

  /** @type {(pixel: Spot) => boolean} */
  contains([x, y]) { return x >= 0 && y >= 0 && x <= this.width && y <= this.height; }

  /** @type {(right: number, down: number) => void} */
  shift(right, down) {
    this.centre = [this.centre[0] - right / this.scale, this.centre[1] + down / this.scale];
  }

  /**
   * Keeps the pixel at (x, y) where it is.
   * @type {(factor: number, x?: number, y?: number) => void}
   */
  zoomBy(factor, x = this.width / 2, y = this.height / 2) {
    if (this.zoom * factor <= 1) {
      this.fit(this.everything);
      return;
    }
    this.shift(this.width / 2 - x, this.height / 2 - y);
    this.zoom = Math.min(this.zoom * factor, 1e5);
    this.shift(x - this.width / 2, y - this.height / 2);
    this.redraw();
  }

  /**
   * Drag to pan; Ctrl with the wheel, or a pinch on a touchpad, to zoom. The wheel alone is left to
   * scroll the page.
   * @type {(frame: HTMLElement) => void}
   */
  listen(frame) {
    /** @type {Spot | null} */
    let grip = null;
    frame.addEventListener("pointerdown", (event) => { grip = [event.clientX, event.clientY]; });
    frame.addEventListener("pointermove", (event) => {
      if (!grip || event.buttons !== 1) return;
      const [right, down] = [event.clientX - grip[0], event.clientY - grip[1]];
      const dragging = frame.hasPointerCapture(event.pointerId);
      if (!dragging && Math.hypot(right, down) < DRAG_THRESHOLD) return;
      // The capture also keeps the drag's closing click off the trips.
      frame.setPointerCapture(event.pointerId);
      grip = [event.clientX, event.clientY];
      this.shift(right, down);
      this.redraw();
    });
    window.addEventListener("pointerup", () => { grip = null; });
    frame.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const box = frame.getBoundingClientRect();
      const factor = Math.exp(-Math.max(-40, Math.min(40, event.deltaY)) / 100);
      this.zoomBy(factor, event.clientX - box.left, event.clientY - box.top);
    }, { passive: false });
  }
}
