// What the total cost is made of, and how the search closed in on it.
import { lineChart } from "kit/chart.js";
import { html, note } from "kit/dom.js";
import { amount, count } from "kit/format.js";
import { bar } from "kit/marks.js";
import { table } from "kit/table.js";

/** @import { Market } from "report/market.js" */

/** @param {Market["totals"]} totals */
function costs({ costs, objective }) {
  return table({
    name: "costs",
    rows: [...costs, { name: "Total", cost: objective }],
    columns: [
      { title: "Part", cell: (row) => row.name },
      { title: "Cost", kind: "number", cell: (row) => amount(row.cost) },
      { title: "", kind: "graphic", cell: (row) => bar(row.cost, objective) },
    ],
  });
}

/** @param {Market["search"]} search */
function progress({ history, seconds, lowerBound }) {
  const last = history.at(-1);
  if (!last) return note("The result holds no history of its search.");
  /** @param {"best" | "bound"} key @returns {[number, number][]} */
  const points = (key) =>
    [...history, { ...last, seconds: Math.max(seconds, last.seconds) }].flatMap((moment) =>
      moment[key] === null ? [] : [[moment.seconds, moment[key]]],
    );
  const [best, bound] = [points("best"), points("bound")];
  // A search's first figures may be far out, and would flatten the rest.
  const final = last.best ?? lowerBound;
  const reach = Math.max(0.1 * final, 3 * (final - lowerBound));
  const [low = 0, high = 0] = d3.extent([...best, ...bound], (point) => point[1]);
  const room = final / 1000 || 1;
  return lineChart({
    series: [
      { name: "Best answer", points: best },
      { name: "Proven lower bound", points: bound },
    ],
    steps: true,
    xLabel: "Seconds",
    yLabel: "Cost",
    xDomain: [0, Math.max(seconds, last.seconds) || 1],
    yDomain: [Math.max(0, low - room, final - reach), Math.min(high, final + reach) + room],
  });
}

/** @param {Market["search"]} search */
function verdict({ checks }) {
  const failed = checks.filter((check) => !check.passed);
  if (checks.length === 0) return "The answer has not been verified.";
  if (failed.length === 0) return `The answer passes all ${checks.length} checks of the verifier.`;
  return `The answer fails verification: ${failed.map((check) => check.detail).join("; ")}.`;
}

/** @param {Market} market */
export function proof({ totals, search }) {
  const effort = `The search took ${amount(search.seconds)} s and ${count(search.branches, "branch", "branches")}. `;
  return [
    note(search.detail, " ", search.seconds > 0 && effort, verdict(search)),
    html(
      "div",
      { class: "columns" },
      html("div", { class: "costs" }, html("h3", {}, "Where the cost goes"), costs(totals)),
      html("div", {}, html("h3", {}, "Bound and best answer over time"), progress(search)),
    ),
  ];
}
