// Pan and zoom by mouse, touch, buttons and keys.
import { html } from "kit/dom.js";

/** A position with y downward, and where it is on the screen.
 * @typedef {{x: number, y: number, left: number, top: number}} Place */

const MARGIN = 34;
const CLOSEST = 400;
const KEY_STEP = 60;

/** @param {number[][]} points */
function boxAround(points) {
  const [left = 0, right = 0] = d3.extent(points, (point) => point[0]);
  const [top = 0, bottom = 0] = d3.extent(points, (point) => point[1]);
  return { x: (left + right) / 2, y: (top + bottom) / 2, w: right - left, h: bottom - top };
}

/** Until the map is zoomed in, these pass through it, so that it does not trap a reader.
 * @param {Partial<WheelEvent & TouchEvent>} event */
function scrollsThePage({ touches, deltaY = 0, ctrlKey }) {
  return touches?.length === 1 || (deltaY > 0 && !ctrlKey);
}

export class Camera {
  /** @param {SVGSVGElement} canvas @param {Place[]} places @param {() => void} onMove */
  constructor(canvas, places, onMove) {
    this.canvas = d3.select(canvas);
    this.places = places;
    this.box = boxAround(places.map(({ x, y }) => [x, y]));
    this.width = 0;
    this.height = 0;
    /** Pixels for each unit of position, with the whole network in view. */
    this.fit = 1;
    this.transform = d3.zoomIdentity;
    /** The zoom that the map opens at. */
    this.restingZoom = 1;
    this.zoom = /** @type {d3.ZoomBehavior<SVGSVGElement, unknown>} */ (d3.zoom())
      .scaleExtent([1, CLOSEST])
      .filter((event) => !event.button && (this.zoomedIn() || !scrollsThePage(event)))
      .on("zoom", ({ transform }) => {
        this.transform = transform;
        canvas.classList.toggle("zoomed", this.zoomedIn());
        onMove();
      });
    this.canvas.call(this.zoom).on("keydown", (event) => this.press(event));
  }

  /** Shows the whole network, in a frame as tall as it needs. @param {number} width */
  resize(width) {
    const { w, h } = this.box;
    const tallest = Math.min(680, 1.35 * width, 240 + 90 * Math.sqrt(this.places.length));
    const side = Math.max(MARGIN, width / 12);
    this.fit = Math.min((width - 2 * side) / w, (tallest - 2 * MARGIN) / h);
    if (!Number.isFinite(this.fit)) this.fit = 1;
    this.width = width;
    this.height = Math.round(Math.max(0.7 * tallest, h * this.fit + 2 * MARGIN));
    /** @type {[[number, number], [number, number]]} */
    const frame = [
      [0, 0],
      [width, this.height],
    ];
    this.zoom.extent(frame).translateExtent(frame);
    this.canvas.attr("viewBox", `0 0 ${width} ${this.height}`);
    this.reset();
  }

  /** @param {{x: number, y: number}} point @returns {[number, number]} where it is with the whole network in view */
  home({ x, y }) {
    return [
      this.width / 2 + (x - this.box.x) * this.fit,
      this.height / 2 + (y - this.box.y) * this.fit,
    ];
  }

  /** Sets each place's screen position, and returns the pixels for each unit. */
  project() {
    for (const place of this.places)
      [place.left, place.top] = this.transform.apply(this.home(place));
    return this.fit * this.transform.k;
  }

  zoomedIn() {
    return this.transform.k > this.restingZoom;
  }

  reset() {
    this.zoom.transform(this.canvas, d3.zoomIdentity);
  }

  /** The opening view. @param {{x: number, y: number}[]} corners none for the whole network */
  rest(corners) {
    if (corners.length > 0) this.frame(corners, CLOSEST, 1);
    else this.reset();
    this.restingZoom = this.transform.k;
    this.canvas.classed("zoomed", false);
  }

  /** Zooms in by at most `most`, until some points take a share of the frame.
   * @param {{x: number, y: number}[]} points @param {number} most @param {number} share */
  frame(points, most, share) {
    const { x, y, w, h } = boxAround(points.map((point) => this.home(point)));
    this.zoom.scaleTo(
      this.canvas,
      Math.min(most, (share * this.width) / w, (share * this.height) / h),
    );
    this.zoom.translateTo(this.canvas, x, y);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = KEY_STEP / this.transform.k;
    const move = {
      ArrowLeft: [step, 0],
      ArrowRight: [-step, 0],
      ArrowUp: [0, step],
      ArrowDown: [0, -step],
    }[event.key];
    const factor = { "+": 2, "=": 2, "-": 0.5 }[event.key];
    if (move) this.zoom.translateBy(this.canvas, move[0], move[1]);
    if (factor) this.zoom.scaleBy(this.canvas, factor);
    if (move || factor) event.preventDefault();
  }

  buttons() {
    /** @param {string} sign @param {string} name @param {() => void} onclick */
    const button = (sign, name, onclick) =>
      html("button", { "aria-label": name, title: name, onclick }, sign);
    return html(
      "div",
      { class: "zoom screen-only" },
      button("+", "Zoom in", () => this.zoom.scaleBy(this.canvas, 2)),
      button("−", "Zoom out", () => this.zoom.scaleBy(this.canvas, 0.5)),
      button("All", "Show all of the network", () => this.reset()),
    );
  }
}
