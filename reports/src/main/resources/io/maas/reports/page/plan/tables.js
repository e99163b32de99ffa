// The tables of routes, fleets, stops, zones and segments. Each figure has the base's below it.
import { html } from "kit/dom.js";
import { amount, people, percent, signed, tenths } from "kit/format.js";
import { table, travelers } from "kit/table.js";
import { KINDS, routesOf } from "plan/data.js";

/** @import { Change, Row } from "plan/data.js" */
/** @typedef {import("kit/table.js").Column<Row>} Column */
/** @typedef {((id: string) => void) | null} Pick */
/** A title, a column of the CSV table, and its format.
 * @typedef {[string, string, (value: number) => string]} Figure */

/** @param {number} value */
function money(value) {
  return amount(value < 10 ? value : Math.round(value));
}

/** @type {Figure[]} */
export const ROUTE_FIGURES = [
  ["Headway, min", "headway_minutes", tenths],
  ["Vehicles", "vehicles", tenths],
  ["Vehicle hours", "vehicle_hours", tenths],
  ["Operating cost", "operating_cost", money],
  ["Boardings", "boardings", people],
  ["Revenue", "revenue", money],
  ["Peak load", "peak_load", people],
];

/** @type {Figure[]} */
const TRIP_FIGURES = [
  ["Travelers", "travelers", people],
  ["Ride", "share_riding", percent],
  ["Walking, min", "walk_minutes", tenths],
  ["Waiting, min", "wait_minutes", tenths],
  ["Riding, min", "ride_minutes", tenths],
  ["Transfers", "transfers", (value) => value.toFixed(2)],
  ["Fare", "fare", amount],
  ["Jobs in reach", "jobs_in_reach", people],
];

/** @param {Row} row @param {Figure} figure @returns {string[]} the plan's and the base's */
export function texts(row, [, key, format]) {
  return [row[key], row[`today_${key}`]].map((value) => (value == null ? "–" : format(value)));
}

/** Those that say anything. @param {Figure[]} figures @param {Row[]} rows */
export function known(figures, rows) {
  return figures.filter(([, key]) => rows.some((row) => row[key] || row[`today_${key}`]));
}

/** @param {Figure[]} figures @param {Row[]} rows @returns {Column[]} */
export function paired(figures, rows) {
  return known(figures, rows).map((figure) => ({
    title: figure[0],
    kind: "number",
    value: (row) => row[figure[1]],
    change: rows.some(
      (row) => row[`today_${figure[1]}`] != null && row[`today_${figure[1]}`] !== row[figure[1]],
    )
      ? (row) => {
          const [now, was] = [row[figure[1]], row[`today_${figure[1]}`]];
          return now == null || was == null ? null : now - was;
        }
      : undefined,
    cell(row) {
      const [now, was] = texts(row, figure);
      return [now, was !== now && was !== "–" && html("small", {}, `was ${was}`)];
    },
  }));
}

/** @param {Row} route */
export function routeName({ name, color }) {
  const swatch = color && html("i", { class: "swatch", style: `background:${color}` });
  return html("span", { class: "named" }, swatch, html("bdi", {}, name));
}

/** @param {Row} route */
export function changeName({ change }) {
  const { words, color } = KINDS[change];
  return change === "same"
    ? words
    : html("b", { style: `color:${color};white-space:nowrap` }, words);
}

/** A name that leads to its place on the map.
 * @param {Pick} pick @param {string} id @param {import("kit/dom.js").Content} name */
function link(pick, id, name) {
  return pick ? html("button", { onclick: () => pick(id) }, name) : html("span", {}, name);
}

/** Of a day's routes. @param {Change} change @param {string} [unit] @returns {Figure[]} */
export function headwayFigures({ periods }, unit = "") {
  return periods.map(({ hours, column }) => [unit + hours, column, tenths]);
}

/** @param {Change} change @param {Pick} pick */
export function headwayTable(change, pick) {
  const rows = routesOf(change);
  return table({
    name: "headways",
    rows,
    limit: 12,
    whole: true,
    search: (route) => `${route.name} ${route.line} ${route.long_name}`,
    columns: [
      {
        title: "Route",
        value: (route) => route.name,
        cell: (route) => [
          link(pick, route.line, routeName(route)),
          html("small", {}, route.long_name),
        ],
      },
      ...paired(headwayFigures(change), rows),
    ],
  });
}

/** @param {Change} change @param {Pick} pick */
export function routeTable(change, pick) {
  const rows = routesOf(change);
  const operators = new Set(rows.map((route) => route.operator));
  /** @param {Row} route */
  const cell = (route) => [
    link(pick, route.line, routeName(route)),
    html(
      "small",
      {},
      [route.long_name, operators.size > 1 && route.operator].filter(Boolean).join(" · "),
    ),
  ];
  return table({
    name: "routes",
    rows,
    limit: 12,
    whole: true,
    search: (r) => `${r.name} ${r.line} ${r.long_name} ${r.operator} ${KINDS[r.change].words}`,
    columns: [
      { title: "Route", value: (route) => route.name, cell },
      change.base !== "" && { title: "Change", value: (route) => route.change, cell: changeName },
      ...paired(ROUTE_FIGURES, rows),
    ],
  });
}

/** @param {Row[]} rows */
export function fleetTable(rows) {
  /** @type {Figure[]} */
  const figures = [
    ["Zones", "zones", amount],
    ...ROUTE_FIGURES,
    ["Riders a vehicle hour", "riders_per_vehicle_hour", tenths],
    ["Wait, min", "wait_minutes", tenths],
    ["Capacity used", "capacity_used", percent],
    ["Capacity price", "capacity_price", amount],
  ];
  const columns = [{ title: "Operator", value: (/** @type {Row} */ row) => row.operator }];
  return table({ name: "fleets", rows, columns: [...columns, ...paired(figures, rows)] });
}

/** Those that lose every route come first. @param {Row[]} stops @param {Pick} pick */
export function stopTable(stops, pick) {
  const rows = d3.sort(
    stops.filter((stop) => stop.routes + stop.today_routes > 0),
    (stop) => stop.routes > 0,
    (stop) => -Math.max(stop.boardings, stop.today_boardings),
  );
  /** @type {Figure[]} */
  const figures = [
    ["Routes", "routes", amount],
    ["Departures", "departures", tenths],
    ["Boardings", "boardings", people],
    ["Alightings", "alightings", people],
  ];
  const namesakes = d3.group(rows, (stop) => stop.name);
  /** @param {Row} stop */
  const cell = (stop) => [
    link(pick, stop.stop, stop.name),
    namesakes.get(stop.name)?.length !== 1 && html("small", {}, stop.stop),
    stop.loses_hours && html("small", { class: "loss" }, "loses some hours"),
  ];
  return table({
    name: "stops",
    rows,
    whole: true,
    limit: 6,
    search: (stop) => `${stop.name} ${stop.stop}`,
    columns: [{ title: "Stop", value: (stop) => stop.name, cell }, ...paired(figures, rows)],
  });
}

/** @param {string} title @param {string} key @returns {Column} */
function gain(title, key) {
  /** @param {Row} row */
  const cell = (row) => {
    if (row[key] === null) return "–";
    const cents = Math.round(100 * row[key]) / 100;
    return html("span", { class: cents !== 0 && (cents > 0 ? "gain" : "loss") }, signed(cents));
  };
  return { title, kind: "number", value: (row) => row[key], cell };
}

/** @param {string} noun @param {Row[]} rows @param {Pick} pick @returns {Column} */
function who(noun, rows, pick) {
  const blank = rows.length > 1 ? "No segment" : "All travelers";
  const value = (/** @type {Row} */ row) => row.name ?? (row.segment || blank);
  /** @param {Row} row */
  const cell = (row) => [
    link(pick, row.zone, value(row)),
    row.today_has_service &&
      !row.has_service &&
      html("small", { class: "loss" }, "loses all service"),
  ];
  return { title: noun, value, cell };
}

/** Those with the most losers come first. @param {string} noun @param {Row[]} rows @param {Pick} pick */
export function gainTable(noun, rows, pick) {
  const counts = [
    ["Worse off", "losers"],
    ["Better off", "gainers"],
    ["Slower", "slower"],
    ["Stop riding", "stop_riding"],
    ["Stop, with no service left", "lose_all_service"],
    ["Quicker", "quicker"],
    ["Start riding", "start_riding"],
  ];
  return table({
    name: `${noun.toLowerCase()} gains`,
    rows: d3.sort(
      rows,
      (row) => -row.losers,
      (row) => -row.travelers,
    ),
    whole: true,
    limit: 8,
    search: (row) => row.name ?? row.segment,
    columns: [
      who(noun, rows, pick),
      travelers("Travelers", (row) => row.travelers),
      ...counts.map(([title, key]) => travelers(title, (/** @type {Row} */ row) => row[key])),
      gain("Gain by travel", "travel_gain"),
      gain("Gain by fares", "fare_gain"),
    ],
  });
}

/** @param {string} noun @param {Row[]} rows @param {Pick} pick */
export function tripTable(noun, rows, pick) {
  return table({
    name: `${noun.toLowerCase()} trips`,
    rows: d3.sort(rows, (row) => -row.travelers),
    limit: 6,
    whole: true,
    search: (row) => row.name ?? row.segment,
    columns: [who(noun, rows, pick), ...paired(TRIP_FIGURES, rows)],
  });
}
