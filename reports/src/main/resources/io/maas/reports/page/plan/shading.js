// The colors of zones: what their travelers gain or lose, who rides, and the jobs in reach.
import { html } from "kit/dom.js";
import { amount, people, percent } from "kit/format.js";

/** @import { Change, Row } from "plan/data.js" */
/** A zone without the figure has no color.
 * @typedef {{name: string, color: (zone: Row) => string, key: Element[]}} Shading */
/** @typedef {(zone: Row) => number | null} Figure */

const [LOSS, NONE, GAIN] = ["#ee9358", "#f1f2f4", "#6aa9dc"];
/** In money. A scale never stretches over less, which would make noise look like change. */
const LEAST_RANGE = 0.05;

/**
 * The key ends at the least and the greatest figure of all the changes on the page, so that a color
 * means the same in each. Its square root keeps a few far-out zones from washing out the rest.
 * @param {string} name @param {Change[]} changes @param {Figure} figure
 * @param {(least: number, most: number) => string[]} ends @returns {Shading}
 */
function shading(name, changes, figure, ends) {
  const values = changes.flatMap(({ zones }) => zones.map((zone) => figure(zone) ?? 0));
  const [least = 0, most = 0] = d3.extent([0, ...values]);
  const reach = Math.max(LEAST_RANGE, -least, most);
  const type = least < 0 ? d3.scaleSqrt : d3.scaleLinear;
  const scale = type([-reach, 0, reach], [LOSS, NONE, GAIN]);
  const colors = d3.quantize(d3.interpolateNumber(least, most), 24).map((value) => scale(value));
  const ramp = html("i", { class: "ramp", style: `background:linear-gradient(90deg,${colors})` });
  const [from, to] = ends(least, most);
  return {
    name,
    color(zone) {
      const value = figure(zone);
      return value === null ? "none" : scale(value);
    },
    key: [html("span", {}, from), ramp, html("span", {}, to)],
  };
}

/** @param {Figure} figure @returns {Figure} */
function ofTravelers(figure) {
  return (zone) => (zone.travelers > 0 ? figure(zone) : null);
}

/** @param {Change[]} changes all that the page may show @returns {Shading[]} to choose from */
export function shadings(changes) {
  const { base, standards } = changes[0];
  const any = (/** @type {(zone: Row) => boolean} */ holds) =>
    changes.some(({ zones }) => zones.some(holds));
  /** @param {string} name @param {Figure} gain */
  const money = (name, gain) =>
    shading(name, changes, ofTravelers(gain), (least, most) => [
      `Mean loss ${amount(-least)}`,
      `mean gain ${amount(most)}`,
    ]);
  const riders = ofTravelers((zone) => zone.share_riding);
  const jobs = `obs within ${amount(standards.minutes)} min`;
  return [
    base !== "" && money("Gain or loss", (zone) => zone.travel_gain + zone.fare_gain),
    base !== "" &&
      any((zone) => zone.pay_less + zone.pay_more > 0) &&
      money("Fares aside", (zone) => zone.travel_gain),
    base === "" &&
      shading("Riders", changes, riders, (_, most) => [percent(0), `${percent(most)} ride`]),
    any((zone) => zone.jobs_in_reach > 0) &&
      shading(
        `J${jobs}`,
        changes,
        (zone) => zone.jobs_in_reach,
        (_, most) => ["0", `${people(most)} jobs`],
      ),
    base !== "" &&
      any((zone) => zone.today_jobs_in_reach > 0) &&
      shading(
        `Change in j${jobs}`,
        changes,
        (zone) =>
          zone.today_jobs_in_reach === null ? null : zone.jobs_in_reach - zone.today_jobs_in_reach,
        (least, most) => [`${people(-least)} fewer jobs`, `${people(most)} more`],
      ),
  ].filter((choice) => choice !== false);
}
