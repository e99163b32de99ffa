// A plan beside its base case. Rows have the columns of the CSV tables; a blank cell is null.

/** @typedef {Record<string, any>} Row */
/**
 * @typedef {object} Change as ChangeData writes it
 * @property {string} label
 * @property {string} base "today" or a case's label; empty if nothing is compared
 * @property {string} conclusion
 * @property {string} services
 * @property {string[]} travelers
 * @property {string[]} places
 * @property {Row[]} changes
 * @property {string[]} changeWords for each of the changes, what follows the route's name
 * @property {boolean} crowded
 * @property {Row[]} coverage
 * @property {Row[]} equity
 * @property {{km: number, headway: number, minutes: number, points: number}} standards
 * @property {{name: string, value: string, base: string, change: string}[]} headline
 * @property {{hours: string, column: string}[]} periods of a day, with the columns of their headways
 * @property {Row[]} routes in a day, each over all its periods
 * @property {Row[]} stops
 * @property {Row[]} fleets
 * @property {Row[]} zones
 * @property {Row[]} segments
 */
/**
 * @typedef {object} Atlas as Geography writes it
 * @property {boolean} geographic whether points are longitude and latitude
 * @property {{line: string, ways: (string | number[][])[]}[]} routes a string is an encoded polyline
 * @property {{stop: string, name: string, point: number[]}[]} stops
 * @property {{zone: string, point: number[]}[]} zones
 */

/** What may become of a route, in the order of drawing: a closed one shows only where nothing runs.
 * Dashes and widths repeat the colors.
 * @type {Record<string, {words: string, color: string, width: number, dash?: string}>} */
export const KINDS = {
  closed: { words: "Closed", color: "#c01f3a", width: 1.5, dash: "2 4" },
  same: { words: "No change", color: "#737e8b", width: 1.8 },
  other_option: { words: "Other option", color: "#5a4fcf", width: 2, dash: "10 3 2 3" },
  mixed: { words: "More and less", color: "#8a3f9e", width: 2.2, dash: "12 3 3 3" },
  less_often: { words: "Less often", color: "#9a6100", width: 2, dash: "9 3" },
  more_often: { words: "More often", color: "#0b63b0", width: 2.4 },
  added: { words: "Added", color: "#0a7d5c", width: 3.6 },
};

/** The routes that run in either case, those whose cost changes most first. @param {Change} change */
export function routesOf({ routes }) {
  return d3.sort(
    routes.filter((route) => route.runs || route.today_runs),
    (route) => route.change === "same",
    (route) => -Math.abs(route.operating_cost - route.today_operating_cost),
    (route) => -Math.max(route.boardings, route.today_boardings),
  );
}

/** As a column's title. @param {Change} change */
export function baseTitle({ base }) {
  return base === "today" ? "Today" : "Before";
}

/** Google's encoded polyline format. @param {string} text @returns {number[][]} x and y */
export function decode(text) {
  const sums = [0, 0];
  const points = [];
  let [axis, value, shift] = [0, 0, 0];
  for (const letter of text) {
    const digit = letter.charCodeAt(0) - 63;
    value |= (digit & 31) << shift;
    shift += 5;
    if (digit >= 32) continue;
    sums[axis] += value & 1 ? ~(value >> 1) : value >> 1;
    if (axis === 1) points.push([sums[1] / 1e5, sums[0] / 1e5]);
    [axis, value, shift] = [1 - axis, 0, 0];
  }
  return points;
}
