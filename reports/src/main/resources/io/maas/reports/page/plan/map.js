// The map of what changes: routes along their shapes, over zones shaded by gain or loss.
import { Camera } from "kit/camera.js";
import { fill, html, onWidth, svg } from "kit/dom.js";
import { headcount, people, percent, signed } from "kit/format.js";
import { remembered } from "kit/memory.js";
import { KINDS, routesOf } from "plan/data.js";
import { Signs, cross } from "plan/signs.js";
import { distanceToSegment } from "report/map/tangles.js";

/** @import { Change, Row } from "plan/data.js" */
/** @import { Place } from "kit/camera.js" */
/** @import { Ground } from "plan/ground.js" */

/** Where along a route its name may stand, in the order tried. */
const SPOTS = [0.85, 0.15, 0.5, 0.7, 0.3, 0.95, 0.05, 0.6, 0.4];
const MOST_IN_A_CARD = 6;
/** With this many routes or fewer, lines are drawn wider. */
const FEW_ROUTES = 15;
/** With this many changed routes or fewer, they are drawn over all others. */
const FEW_CHANGES = 10;
/** The zones with the most losers are named before any route is. */
const MOST_LOSING = 3;
/** How far the map zooms in on a stop or a zone, from its opening view. */
const PLACE_ZOOM = 4;

/** @param {Row} zone @param {Change} change */
function zoneCard(zone, { base, standards }) {
  const lines = [
    `${headcount(zone.travelers, "traveler")}, ${percent(zone.share_riding ?? 0)} ride`,
  ];
  if (base) {
    lines[0] += ` (was ${percent(zone.today_share_riding ?? 0)})`;
    if (zone.travel_gain !== null) {
      lines.push(`${people(zone.losers)} worse off, ${people(zone.gainers)} better off`);
      lines.push(`Each: ${signed(zone.travel_gain)} by travel, ${signed(zone.fare_gain)} by fares`);
    }
    if (zone.today_has_service && !zone.has_service) lines.push("Loses all service");
  }
  if (zone.jobs_in_reach !== null) {
    const was = base && zone.today_jobs_in_reach !== null;
    lines.push(
      `${people(zone.jobs_in_reach)} jobs within ${standards.minutes} min` +
        (was ? ` (was ${people(zone.today_jobs_in_reach)})` : ""),
    );
  }
  return [html("b", {}, html("bdi", {}, zone.name)), ...lines.map((line) => html("div", {}, line))];
}

/** @param {SVGElement} shape */
function sample(shape) {
  return svg("svg", { class: "sample", width: 26, height: 16, "aria-hidden": "true" }, shape);
}

/**
 * @param {Ground} land @param {Change} change
 * @param {import("plan/shading.js").Shading[]} choices
 * @param {(routes: Row[]) => void} onPick gets the routes under a click
 */
export function routeMap(land, change, choices, onPick) {
  const routes = routesOf(change).filter((route) => land.ways.get(route.line)?.length);
  const rows = new Map(change.zones.map((zone) => [zone.zone, zone]));
  const zones = land.zones.flatMap((place, i) => {
    const row = rows.get(place.zone);
    return row ? [{ place, row, name: row.name, d: land.outlines[i] }] : [];
  });
  const stranded = zones.filter(({ row }) => row.today_has_service && !row.has_service);
  const losing = d3.sort(
    zones.filter(({ row }) => row.losers >= 0.5),
    ({ row }) => -row.losers,
  );
  const unserved = new Set(
    change.stops.filter((stop) => stop.today_routes > 0 && !stop.routes).map(({ stop }) => stop),
  );
  const lostStops = land.stops.filter(({ stop }) => unserved.has(stop));
  const hardestHit = d3.least(losing, ({ row }) => row.travel_gain + row.fare_gain);
  const fewChanges = routes.filter((route) => route.change !== "same").length <= FEW_CHANGES;
  /** @param {Row} route */
  const standsOut = (route) => change.base !== "" && fewChanges && route.change !== "same";
  const hidden = new Set();
  const options = choices.map(({ name }) => html("option", {}, name));
  const select = remembered("shading", html("select", { "aria-label": "Shade zones by" }, options));
  /** What a row of a table led to.
   * @type {{points: {x: number, y: number}[], name?: string, place?: Place, row?: Row} | null} */
  let target = null;
  /** @type {Row | null} */
  let chosen = null;
  let frame = 0;

  const canvas = svg("svg", {
    tabindex: 0,
    role: "img",
    "aria-label": "The routes and zones. The tables below say the same in words.",
  });
  const corners = land.zones.flatMap((zone) =>
    [-0.6, 0.6].map((side) => ({
      ...zone,
      x: zone.x + side * land.reach,
      y: zone.y + side * land.reach,
    })),
  );
  const camera = new Camera(canvas, [...land.stops, ...land.zones, ...corners], redraw);
  const [ground, signs] = [svg("g"), svg("g")];
  const card = html("div", { class: "card screen-only", role: "status" });
  const waysOf = (/** @type {Row} */ route) => land.ways.get(route.line) ?? [];
  const shown = () => routes.filter((route) => !hidden.has(route.change));
  /** @param {number[]} point */
  const onScreen = ([x, y]) => camera.transform.apply(camera.home({ x, y }));
  /** With nothing to compare, a route has its own color. @param {Row} route */
  const lookOf = (route) =>
    change.base ? KINDS[route.change] : { color: route.color ?? "#3d4854", width: 1.6, dash: "" };

  /** @param {Row} route @param {Record<string, string | number>} [other] */
  function stroke(route, other) {
    const { color, width, dash } = lookOf(route);
    return svg("path", {
      class: `way ${route.change}`,
      stroke: color,
      "stroke-width": width * (routes.length <= FEW_ROUTES ? 1.6 : standsOut(route) ? 2 : 1),
      "stroke-dasharray": dash,
      d: waysOf(route)
        .map((way) => `M${way.map((point) => point.map((z) => z.toPrecision(6))).join("L")}`)
        .join(""),
      ...other,
    });
  }

  function paint() {
    const shading = choices[select.selectedIndex];
    const cells = zones.map(({ row, d }) =>
      svg("path", { class: "cell", fill: shading.color(row), d }),
    );
    fill(
      ground,
      svg("clipPath", { id: "land" }, svg("path", { d: land.land })),
      svg("g", { "clip-path": "url(#land)" }, cells),
      svg(
        "g",
        { class: chosen ? "ways behind" : "ways" },
        d3
          .sort(shown(), standsOut, (route) => Object.keys(KINDS).indexOf(route.change))
          .map((route) => stroke(route)),
      ),
      chosen && [
        stroke(chosen, {
          class: "way",
          stroke: "#1b2430",
          "stroke-width": 7,
          "stroke-dasharray": "",
        }),
        stroke(chosen, {
          class: "way picked",
          stroke: chosen.color ?? "#fff",
          "stroke-width": 3.5,
          "stroke-dasharray": "",
        }),
      ],
    );
    fill(ramp, shading.key);
    redraw();
  }

  function draw() {
    const pixels = camera.project();
    ground.setAttribute("transform", `translate(${onScreen([0, 0])}) scale(${pixels})`);
    const layer = new Signs(camera.width, camera.height);
    const close = layer.stops(land.stops);
    layer.circles(lostStops, "lost-stops", close ? 3.5 : 2.2);
    layer.crosses(stranded.map(({ place }) => place));
    const found = target?.place ? [{ name: target.name ?? "", place: target.place }] : [];
    layer.circles(
      found.map(({ place }) => place),
      "ring",
      7,
    );
    layer.names(
      [...found, ...losing.slice(0, MOST_LOSING), ...(hardestHit ? [hardestHit] : [])],
      true,
    );
    let tags = 0;
    for (const route of chosen ? [chosen] : shown()) {
      const way = d3.greatest(waysOf(route), (points) => points.length) ?? [];
      const spots = SPOTS.map((share) => {
        const at = share * (way.length - 1);
        return onScreen(d3.interpolate(way[Math.floor(at)], way[Math.ceil(at)])(at % 1));
      });
      const color = change.base && route.change !== "same" ? lookOf(route).color : "#3d4854";
      if (way.length > 0 && tags < layer.most && layer.tag(route.name, color, spots)) tags++;
    }
    const stops = close ? land.stops.map((place) => ({ place, name: place.name })) : [];
    layer.names([...stranded, ...losing, ...d3.sort(zones, ({ row }) => -row.travelers), ...stops]);
    if (land.geographic) layer.scale(pixels);
    fill(signs, layer.elements);
    showTarget();
  }

  function showTarget() {
    fill(card, target?.row && zoneCard(target.row, change));
    card.classList.remove("high");
  }

  function frameTarget() {
    if (camera.width > 0 && target && target.points.length > 0)
      camera.frame(target.points, PLACE_ZOOM * camera.restingZoom, 0.85);
  }

  function redraw() {
    cancelAnimationFrame(frame);
    if (camera.width > 0) frame = requestAnimationFrame(draw);
  }

  /** Fills the card. @param {MouseEvent} event @param {number} reach in pixels */
  function inspect(event, reach) {
    const [left, top] = onScreen([0, 0]);
    const pixels = camera.fit * camera.transform.k;
    const pointer = d3.pointer(event, canvas);
    const spot = [(pointer[0] - left) / pixels, (pointer[1] - top) / pixels];
    const near = shown().filter((route) =>
      waysOf(route).some((way) =>
        way.some(
          (point, i) => i > 0 && distanceToSegment(spot, way[i - 1], point) < reach / pixels,
        ),
      ),
    );
    const away = (/** @type {{place: {x: number, y: number}}} */ { place }) =>
      Math.hypot(place.x - spot[0], place.y - spot[1]);
    const zone = d3.least(zones, away);
    const names = near.slice(0, MOST_IN_A_CARD).map((route) => route.name);
    const more = near.length > MOST_IN_A_CARD ? ` and ${near.length - MOST_IN_A_CARD} more` : "";
    fill(
      card,
      zone && away(zone) < land.reach && zoneCard(zone.row, change),
      near.length > 0 && html("div", {}, `Routes here: ${names.join(", ")}${more}`),
    );
    card.classList.toggle("high", pointer[1] > camera.height / 2);
    return near;
  }

  /** @param {string} kind */
  function kindKey(kind) {
    const { words, color, width, dash } = KINDS[kind];
    const onchange = () => {
      if (!hidden.delete(kind)) hidden.add(kind);
      paint();
    };
    const line = svg("path", {
      stroke: color,
      "stroke-width": 1.3 * width,
      "stroke-dasharray": dash,
      d: "M1 8H25",
    });
    const box = html("input", { type: "checkbox", checked: true, onchange });
    return html("li", {}, html("label", {}, box, sample(line), words));
  }

  const ramp = html("li");
  select.addEventListener("change", paint);
  const kinds = change.base ? [...new Set(routes.map((route) => route.change))] : [];
  const legend = html(
    "ul",
    { class: "legend" },
    kinds.map(kindKey),
    stranded.length > 0 &&
      html(
        "li",
        {},
        sample(svg("path", { class: "stranded", d: cross(13, 8) })),
        "Loses all service",
      ),
    lostStops.length > 0 &&
      html(
        "li",
        {},
        sample(svg("circle", { class: "lost-stops", cx: 13, cy: 8, r: 3.5 })),
        "Stop loses every route",
      ),
    zones.length > 0 && ramp,
    choices.length > 1 && html("li", {}, select),
  );

  canvas.append(ground, signs);
  canvas.addEventListener("mousemove", (event) => inspect(event, 6));
  canvas.addEventListener("mouseleave", showTarget);
  canvas.addEventListener("click", (event) => {
    const near = inspect(event, 10);
    if (near.length > 0) onPick(near);
  });
  const viewport = html("div", { class: "viewport" }, canvas, camera.buttons(), card);
  onWidth(viewport, (width) => {
    camera.resize(width);
    // Routes may reach far beyond the places whose trips are known.
    camera.rest(land.zones.length > 2 ? corners : []);
    frameTarget();
    draw();
  });
  paint();
  const caption = html(
    "figcaption",
    {},
    "A zone is drawn as the land nearest to its point, and shaded for the travelers who start there. One without any is left blank. ",
    html("span", { class: "screen-only" }, "Click or tap a route to pick it."),
  );

  return {
    figure: html("figure", {}, viewport, legend, caption),
    /** @param {Row | null} route */
    highlight(route) {
      [chosen, target] = [route, null];
      const points = route ? waysOf(route).flat().map(onScreen) : [];
      const lost = points.some(([x, y]) => x < 0 || y < 0 || x > camera.width || y > camera.height);
      if (route && lost && camera.width > 0)
        camera.frame(
          waysOf(route)
            .flat()
            .map(([x, y]) => ({ x, y })),
          camera.transform.k,
          0.9,
        );
      paint();
    },
    /** @param {string} kind "route", "stop" or "zone" @param {string} id */
    zoomTo(kind, id) {
      const stop = kind === "stop" && land.stops.find((one) => one.stop === id);
      const zone = kind === "zone" && zones.find(({ row }) => row.zone === id);
      const way = kind === "route" ? (land.ways.get(id) ?? []).flat() : [];
      if (stop) target = { points: [stop], name: stop.name, place: stop };
      else if (zone) target = { points: [zone.place], ...zone };
      else target = { points: way.map(([x, y]) => ({ x, y })) };
      frameTarget();
      redraw();
    },
  };
}
