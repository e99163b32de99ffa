// The headline figures under the opening sentences.
import { headcount, percent, rough } from "kit/format.js";
import { figures } from "kit/marks.js";

/** @param {import("report/market.js").Market} market */
export function overview({ arcs, segments, operators, totals, search, change }) {
  const demand = d3.sum(segments, (segment) => segment.demand);
  const out = d3.sum(segments, (segment) => segment.unserved);
  /** @param {keyof import("report/market.js").ByOutcome} outcome */
  const revenue = (outcome) => d3.sum(arcs, (arc) => arc.flow * (arc[outcome] ?? 0));
  const [least, most] = [revenue("buyer"), revenue("seller")].map(rough);
  const running = operators.filter((operator) => operator.runs).length;
  const items = [
    {
      label: change ? "Ride or walk" : "Travelers served",
      value: percent(demand > 0 ? 1 - out / demand : 0),
      detail: headcount(out, "opts out", "opt out"),
    },
    { label: "Operators running", value: `${running}`, detail: `of ${operators.length}` },
    {
      label: "Fare revenue",
      value: rough(revenue(totals.split === undefined ? "buyer" : "published")),
      detail: least === most ? "the only stable amount" : `range ${least} to ${most}`,
    },
    {
      label: "Subsidy",
      value: rough(totals.subsidy),
      detail: `${percent(totals.objective > 0 ? totals.subsidy / totals.objective : 0)} of the cost to all`,
    },
    {
      label: "Cost to all",
      value: rough(totals.objective),
      detail: `lower bound ${rough(search.lowerBound)}`,
    },
  ];
  // Above, a change has the revenue already.
  return figures(items.filter(({ label }) => !change || label !== "Fare revenue"));
}
