// The atlas on a plane: in km if it is in degrees, with y downward.
import { decode } from "plan/data.js";

/** @import { Atlas } from "plan/data.js" */
/** @typedef {import("kit/camera.js").Place} Place */
/** @typedef {ReturnType<typeof ground>} Ground */

const KM_PER_DEGREE = 111.2;

/** @param {number[]} point */
function place([x, y]) {
  return { x, y, left: 0, top: 0 };
}

/** A zone is a point, so it gets the land that is nearest to it, up to about its neighbors' distance.
 * @param {Place[]} zones @param {number} span of the whole map */
function cells(zones, span) {
  const mesh = d3.Delaunay.from(
    zones,
    (zone) => zone.x,
    (zone) => zone.y,
  );
  const spacing = d3.median(zones, (zone, i) =>
    d3.min(
      mesh.neighbors(i),
      (j) => zones[j] && Math.hypot(zones[j].x - zone.x, zones[j].y - zone.y),
    ),
  );
  const r = Math.min(0.9 * (spacing || span), span / 8);
  const [left = 0, right = 0] = d3.extent(zones, (zone) => zone.x);
  const [top = 0, bottom = 0] = d3.extent(zones, (zone) => zone.y);
  const voronoi = mesh.voronoi([left - r, top - r, right + r, bottom + r]);
  return {
    reach: r,
    outlines: zones.map((_, i) => voronoi.renderCell(i) ?? ""),
    land: zones
      .map(({ x, y }) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`)
      .join(""),
  };
}

/** @param {Atlas} atlas */
export function ground({ geographic, routes, stops, zones }) {
  const known = [...stops, ...zones].map(({ point }) => point);
  const [x0 = 0, y0 = 0] = [0, 1].map((axis) => d3.mean(known, (point) => point[axis]));
  const scale = geographic ? KM_PER_DEGREE : 1;
  const narrowing = geographic ? Math.cos((y0 * Math.PI) / 180) : 1;
  /** @param {number[]} point */
  const project = ([x, y]) => [(x - x0) * scale * narrowing, (y0 - y) * scale];
  const ways = new Map(
    routes.map(({ line, ways }) => [
      line,
      ways.map((way) => (typeof way === "string" ? decode(way) : way).map(project)),
    ]),
  );
  const span = d3.max(known.map(project), ([x, y]) => 2 * Math.hypot(x, y)) || 1;
  const centers = zones.map(({ zone, point }) => ({ zone, ...place(project(point)) }));
  return {
    geographic,
    ways,
    stops: stops.map(({ stop, name, point }) => ({ stop, name, ...place(project(point)) })),
    zones: centers,
    ...cells(centers, span),
  };
}
