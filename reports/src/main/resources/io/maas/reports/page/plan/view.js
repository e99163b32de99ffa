// What changes, as every page shows it: the list, the figures, who loses, the map and the tables.
import { fill, html, note } from "kit/dom.js";
import { figures } from "kit/marks.js";
import { recall, remember, remembered } from "kit/memory.js";
import { changeList, changeTable } from "plan/changes.js";
import { routesOf } from "plan/data.js";
import { ground } from "plan/ground.js";
import { routeMap } from "plan/map.js";
import { routePanel } from "plan/panel.js";
import { peopleSection } from "plan/people.js";
import { shadings } from "plan/shading.js";
import {
  fleetTable,
  gainTable,
  headwayTable,
  routeTable,
  stopTable,
  tripTable,
} from "plan/tables.js";

/** @import { Atlas, Change } from "plan/data.js" */
/** @import { Ground } from "plan/ground.js" */
/** How a row leads to the map; each is null where there is no map.
 * @typedef {Record<"route" | "stop" | "zone", ((id: string) => void) | null>} Picks */

/** @param {Change} change @param {Picks} picks */
function opening(change, picks) {
  const { base, headline, travelers, places } = change;
  const was = base === "today" ? "today" : "was";
  return [
    ...changeList(change, picks.route),
    figures(
      headline.map((line) => ({
        label: line.name,
        value: line.value,
        detail:
          base &&
          (line.base === line.value
            ? "no change"
            : `${was} ${line.base}${line.change && `, ${line.change.replace("-", "−")}`}`),
      })),
    ),
    ...[travelers, places].map(
      (sentences) => sentences.length > 0 && html("p", { class: "who" }, sentences.join(" ")),
    ),
  ];
}

/** @param {Ground} land @param {Change} change @param {Change[]} all on the page
 * @returns {{element: Element | null, picks: Picks}} */
function atlas(land, change, all) {
  if (new Set(land.stops.map(({ x, y }) => `${x} ${y}`)).size < 2)
    return { element: null, picks: { route: null, stop: null, zone: null } };
  const map = routeMap(land, change, shadings(all), (near) => panel.offer(near));
  const panel = routePanel(change, (route) => {
    remember("place", route && ["route", route.line]);
    map.highlight(route);
  });
  const element = html("div", { class: "atlas" }, map.figure, panel.aside);
  /** @param {string} kind @param {string} id */
  function show(kind, id) {
    const route = kind === "route" && routesOf(change).find(({ line }) => line === id);
    if (route) panel.select(route);
    else panel.offer(null);
    remember("place", [kind, id]);
    map.zoomTo(kind, id);
  }
  const [route, stop, zone] = ["route", "stop", "zone"].map(
    (kind) => (/** @type {string} */ id) => {
      show(kind, id);
      element.scrollIntoView();
    },
  );
  if (recall("place")) show(recall("place")[0], recall("place")[1]);
  return { element, picks: { route, stop, zone } };
}

/** @param {Change} change @param {Picks} picks */
function throughTheDay(change, picks) {
  return [
    html("h3", {}, "Headways through the day"),
    note(
      "Mean minutes between departures, over the whole period. A dash means that the route does not run then. ",
      "Above, a route's vehicles and peak load are those of its busiest period.",
    ),
    headwayTable(change, picks.route),
  ];
}

/** @param {Change} change @param {Picks} picks */
function routes(change, picks) {
  const fleets = change.fleets.filter((fleet) => fleet.zones + fleet.today_zones > 0);
  return [
    routeTable(change, picks.route),
    ...(change.periods.length > 0 ? throughTheDay(change, picks) : []),
    ...changeTable(change, picks.route),
    fleets.length > 0 && html("h3", {}, "On-demand fleets"),
    fleets.length > 0 && fleetTable(fleets),
    change.stops.length > 0 && html("h3", {}, "Stops"),
    change.stops.length > 0 && stopTable(change.stops, picks.stop),
  ];
}

/** @param {Change} change @param {Picks} picks */
function travelers({ base, zones: places, segments }, picks) {
  const zones = places.filter((zone) => zone.travelers > 0 || zone.residents > 0);
  const gains = [
    note(
      "The zones with the most travelers who are worse off come first. ",
      "A gain is in money, as a mean over the travelers. The gain by fares is what those who keep riding save. ",
      "The gain by travel is the rest: their time, and what it is worth to start or stop riding.",
    ),
    gainTable("Segment", segments, null),
    gainTable("Zone", zones, picks.zone),
    html("h3", {}, "How they travel"),
  ];
  return [
    ...(base ? gains : []),
    note(
      "Minutes, transfers and fares are means over those who ride. The others walk or go some other way.",
    ),
    tripTable("Segment", segments, null),
    tripTable("Zone", zones, picks.zone),
  ];
}

/** @param {Ground} land @param {Change} change @param {Change[]} [all] that the page may show */
export function view(land, change, all = [change]) {
  const { element, picks } = atlas(land, change, all);
  const who = change.base ? "Who gains and loses" : "Who rides";
  return {
    opening: opening(change, picks),
    sections: [
      html("section", { id: "routes" }, html("h2", {}, "Routes"), element, routes(change, picks)),
      peopleSection(change),
      html("section", { id: "riders" }, html("h2", {}, who), travelers(change, picks)),
    ],
  };
}

/** Shows one of several changes at a time.
 * @param {Atlas} atlas @param {Change[]} changes @param {string} label of the choice */
export function chooser(atlas, changes, label) {
  const land = ground(atlas);
  const body = html("div");
  const options = changes.map((change) => html("option", {}, change.label));
  const select = remembered("change", html("select", {}, options));
  function show() {
    const change = changes[select.selectedIndex];
    const lead = html(
      "p",
      { class: "lead" },
      html("b", {}, html("bdi", {}, change.label), ": "),
      `${change.conclusion} ${change.services}`.trim(),
    );
    const { opening, sections } = view(land, change, changes);
    fill(body, lead, opening, sections);
  }
  select.addEventListener("change", show);
  show();
  return [changes.length > 1 && html("label", { class: "pick" }, `${label} `, select), body];
}
