// What stands on the map of routes at a fixed size: stops, names, crosses and the scale.
import { svg } from "kit/dom.js";
import { amount } from "kit/format.js";

/** @import { Place } from "kit/camera.js" */

const LONGEST_NAME = 24;
const LETTER_WIDTH = 6.6;
const LINE_HEIGHT = 16;
/** More stops than this in view would hide the routes. */
const MOST_STOPS = 150;
/** Pixels for each name, so that most of the map stays clear. */
const AREA_OF_A_NAME = 22_000;

/** @param {string} name */
function shortened(name) {
  const letters = [...name];
  // Zones of one name differ only in their ends.
  const ends = `${letters.slice(0, LONGEST_NAME - 8).join("")}…${letters.slice(-7).join("")}`;
  return letters.length > LONGEST_NAME ? ends : name;
}

/** @param {number} x @param {number} y */
export function cross(x, y) {
  return `M${x - 4} ${y - 4}l8 8m0 -8l-8 8`;
}

export class Signs {
  /** @param {number} width @param {number} height */
  constructor(width, height) {
    this.width = width;
    this.height = height;
    /** @type {number[][]} x, y and width; the first keep the scale and the buttons clear */
    this.taken = [[70, height - 20, 150], ...[20, 45, 70, 95].map((y) => [width - 26, y, 50])];
    /** @type {SVGElement[]} */
    this.elements = [];
    this.named = new Set();
    this.most = Math.ceil((width * height) / AREA_OF_A_NAME);
  }

  /** @param {Place} place */
  inView({ left, top }) {
    return left > 0 && left < this.width && top > 0 && top < this.height;
  }

  /** Takes a box if it is free. @param {number} x @param {number} y @param {number} w */
  claim(x, y, w) {
    const free =
      Math.abs(x - this.width / 2) < (this.width - w) / 2 &&
      Math.abs(y - this.height / 2) < (this.height - LINE_HEIGHT) / 2 &&
      this.taken.every(
        ([bx, by, bw]) => Math.abs(bx - x) > (bw + w) / 2 + 4 || Math.abs(by - y) > LINE_HEIGHT + 3,
      );
    if (free) this.taken.push([x, y, w]);
    return free;
  }

  /** @param {Place[]} stops @returns {boolean} whether they were drawn */
  stops(stops) {
    const seen = stops.filter((stop) => this.inView(stop));
    if (seen.length > MOST_STOPS) return false;
    this.circles(seen, "stops", 2.5);
    return true;
  }

  /** @param {Place[]} places @param {string} kind @param {number} r in pixels */
  circles(places, kind, r) {
    const d = places.map(({ left, top }) => `M${left - r} ${top}a${r} ${r} 0 1 0 0 -.01`).join("");
    this.elements.push(svg("path", { class: kind, d }));
  }

  /** @param {Place[]} places */
  crosses(places) {
    const d = places.map(({ left, top }) => cross(left, top)).join("");
    this.elements.push(svg("path", { class: "stranded", d }));
  }

  /** Names the first that have room, each name once. Those that must stand try more spots.
   * @param {{name: string, place: Place}[]} places */
  names(places, must = false) {
    for (const { name, place } of places) {
      if (this.named.size >= this.most && !must) return;
      const text = shortened(name);
      const width = LETTER_WIDTH * text.length;
      if (this.named.has(name) || !this.inView(place)) continue;
      const inward = Math.max(width / 2 + 2, Math.min(this.width - width / 2 - 2, place.left));
      const x = must ? inward : place.left;
      const y = (must ? [-16, 16, -36, 36] : [-12])
        .map((offset) => place.top + offset)
        .find((top) => this.claim(x, top, width));
      if (y === undefined) continue;
      this.named.add(name);
      this.elements.push(svg("text", { class: "halo", x, y }, text));
    }
  }

  /** A route's name, at the first of some points that is free.
   * @param {string} name @param {string} color @param {number[][]} spots */
  tag(name, color, spots) {
    const text = shortened(name);
    const width = 8 + 1.1 * LETTER_WIDTH * text.length;
    const spot = spots.find(([x, y]) => this.claim(x, y, width));
    if (!spot) return false;
    const [x, y] = spot;
    const box = svg("rect", { x: x - width / 2, y: y - 7.5, width, height: 15, rx: 3 });
    this.elements.push(svg("g", { class: "tag", color }, box, svg("text", { x, y }, text)));
    return true;
  }

  /** @param {number} pixels for each km */
  scale(pixels) {
    const km = d3.tickStep(0, 80 / pixels, 1);
    const [y, length] = [this.height - 12, km * pixels];
    const text = km < 1 ? `${amount(1000 * km)} m` : `${amount(km)} km`;
    this.elements.push(
      svg(
        "g",
        { class: "scale" },
        svg("path", { d: `M14 ${y - 5}v5h${length}v-5` }),
        svg("text", { class: "halo", x: 14 + length / 2, y: y - 10 }, text),
      ),
    );
  }
}
