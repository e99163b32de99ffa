// A sweep: where each operator runs, and how the market moves with the varied number.
import { lineChart } from "kit/chart.js";
import { pageData } from "kit/data.js";
import { byId, fill, html } from "kit/dom.js";
import { percent } from "kit/format.js";
import { badges, bullet } from "kit/marks.js";
import { table, travelers } from "kit/table.js";
import { chooser } from "plan/view.js";
import { returns } from "sweep/returns.js";
import { strips } from "sweep/strips.js";

/**
 * @typedef {object} Point as SweepPage writes it; the lists are by operator
 * @property {string} label the value, in full
 * @property {number} objective
 * @property {number} bound
 * @property {number} subsidy
 * @property {number} commission
 * @property {number} balance the platform's commission less its subsidies and grants
 * @property {number} gap
 * @property {number} served
 * @property {number} payoff
 * @property {Headline} plan
 * @property {number | null} saving against today
 * @property {string} entryAndExit against the value solved before
 * @property {boolean[]} runs
 * @property {number[]} riders
 * @property {number[]} profits
 */

/**
 * @typedef {{routes: number, cost: number, vehicles: number, riders: number, revenue: number,
 *   deficit: number, surplus: number}} Headline
 * @typedef {object} Sweep
 * @property {string} varied
 * @property {string} valueTitle
 * @property {string} unit what follows each value
 * @property {string[]} operators
 * @property {Point[]} points
 * @property {boolean} planning whether to speak of routes and budgets
 * @property {Headline} [today]
 * @property {import("plan/data.js").Change[]} changes at some or all of the values
 * @property {import("plan/data.js").Atlas} atlas
 */

/** More lines than this cannot be told apart. */
const MOST_LINES = 6;

const data = /** @type {Sweep} */ (pageData());
const marks = badges(data.operators);
const points = d3.sort(data.points, (point) => Number(point.label));
// Axes run the way the sweep did, so that an operator "enters" from left to right.
const shown = data.points[0] === points[0] ? points : d3.reverse(points);
const values = shown.map((point) => Number(point.label));
const xLabel =
  data.valueTitle === "Value"
    ? data.varied.split(".").slice(1).join(".")
    : [data.valueTitle, data.unit].filter(Boolean).join(", ");

/** The solver's last digits would stretch an axis over nothing. @param {number} value */
function denoised(value) {
  return Number(value.toFixed(4));
}

/** @param {string} name @param {(point: Point) => number} figure @param {string} [color]
 * @returns {import("kit/chart.js").Series} */
function series(name, figure, color) {
  return { name, color, points: points.map((p) => [Number(p.label), denoised(figure(p))]) };
}

/** The operators whose riders change most. @param {"riders" | "profits"} figure */
function byOperator(figure) {
  const running = d3.range(marks.length).filter((i) => points.some((point) => point.runs[i]));
  return d3
    .sort(running, (i) => -(d3.deviation(points, (point) => point.riders[i]) ?? 0))
    .slice(0, MOST_LINES)
    .map((i) => series(`Operator ${marks[i].id}`, (point) => point[figure][i], marks[i].color));
}

/** @param {string} yLabel @param {import("kit/chart.js").Series[]} lines */
function chart(yLabel, lines) {
  /** @type {[number, number] | undefined} */
  const xDomain = values.length > 1 ? [values[0], values[values.length - 1]] : undefined;
  return lines.length > 0 && lineChart({ series: lines, xLabel, yLabel, xDomain });
}

if (data.planning) {
  byId("returns").hidden = false;
  byId("returns").append(html("div", {}, returns(data)));
}
if (data.changes.length > 0) {
  byId("changes").hidden = false;
  byId("changes").append(html("div", {}, chooser(data.atlas, data.changes, data.valueTitle)));
}
const rows = marks.map((badge, i) => ({ badge, runs: shown.map((point) => point.runs[i]) }));
fill(byId("strips"), strips(values, rows));
fill(
  byId("operators"),
  chart("Riders", byOperator("riders")),
  chart("Profit", byOperator("profits")),
);
fill(
  byId("market"),
  chart("Cost", [series("Objective", (p) => p.objective), series("Lower bound", (p) => p.bound)]),
  points.some((point) => denoised(point.subsidy) > 0) &&
    chart("Subsidy", [series("Subsidy", (point) => point.subsidy)]),
  points.some((point) => denoised(point.commission) > 0 || denoised(point.balance) < 0) &&
    chart("Platform's account", [
      series("Commission", (point) => point.commission),
      series("Balance", (point) => point.balance),
    ]),
  chart("Travelers", [series("Ride or walk", (point) => point.served)]),
  chart("Payoff", [series("Mean of all travelers", (point) => point.payoff)]),
);
fill(
  byId("values"),
  table({
    name: "values",
    rows: data.points,
    limit: 25,
    columns: [
      {
        title: data.valueTitle,
        value: (point) => Number(point.label),
        cell: (point) => point.label + data.unit,
      },
      { title: "Objective", kind: "number", value: (point) => point.objective },
      { title: "Subsidy", kind: "number", value: (point) => point.subsidy },
      { title: "Gap", kind: "number", value: (p) => p.gap, cell: (p) => percent(p.gap) },
      travelers("Ride or walk", (point) => point.served),
      { title: "Mean payoff", kind: "number", value: (point) => point.payoff },
      {
        title: "Running",
        cell: ({ runs }) =>
          marks.filter((_, i) => runs[i]).map((m) => html("span", {}, bullet(m), " ")),
      },
      points.some((point) => point.entryAndExit) && {
        title: "Change",
        value: (point) => point.entryAndExit,
      },
    ],
  }),
);
