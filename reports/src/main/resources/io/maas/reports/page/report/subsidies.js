// What the platform pays, to whom, and why.
import { html, note } from "kit/dom.js";
import { NOTHING, amount, count, headcount } from "kit/format.js";
import { operatorName } from "kit/marks.js";
import { numbers, table, travelers } from "kit/table.js";
import { stages, stageName } from "report/stages.js";

/** @import { Group, Market, Path } from "report/market.js" */

/** @param {Path[]} paths @param {(group: Group) => Element} groupLink */
function pathTable(paths, groupLink) {
  const total = (/** @type {Path} */ path) => path.flow * path.subsidy;
  const pathName = (/** @type {Path} */ path) => stages(path).map(stageName).join(" › ");
  return table({
    name: "subsidized paths",
    rows: d3.sort(paths, (path) => -total(path)),
    limit: 6,
    search: (path) => `${path.group.name} ${path.group.segment} ${path.reason ?? ""}`,
    columns: [
      { title: "Group", value: (path) => path.group.name, cell: (path) => groupLink(path.group) },
      travelers("Travelers", (path) => path.flow),
      numbers("Each", paths, (path) => path.subsidy),
      numbers("In all", paths, total),
      paths.some((path) => path.reason)
        ? { title: "Why", kind: "wide", cell: (path) => path.reason ?? pathName(path) }
        : { title: "Path", kind: "wide", cell: pathName },
    ],
  });
}

/** @param {Market} market */
function grants({ operators }) {
  const rows = operators.filter((operator) => operator.grant);
  if (rows.length === 0) return [];
  return [
    html("h3", {}, "Grants"),
    note("The published fares do not cover these operators' costs, so the platform pays the rest."),
    table({
      name: "grants",
      rows,
      columns: [
        { title: "Operator", value: (operator) => operator.id, cell: operatorName },
        numbers("Cost", rows, (operator) => operator.cost),
        numbers("Grant", rows, (operator) => operator.grant),
      ],
    }),
  ];
}

/** @param {Market} market @param {(group: Group) => Element} groupLink */
function bars({ bars }, groupLink) {
  if (bars.length === 0) return [];
  return [
    html("h3", {}, "Kept off"),
    note("To save subsidy, the platform does not match these groups to a service that is open."),
    table({
      name: "bars",
      rows: bars,
      columns: [
        { title: "Group", value: (bar) => bar.group.name, cell: (bar) => groupLink(bar.group) },
        { title: "Kept off", value: (bar) => bar.arc },
      ],
    }),
  ];
}

/** @param {Market} market @param {(group: Group) => Element} groupLink */
export function subsidies(market, groupLink) {
  const { subsidy, subsidyIsLeast, addedByPolicy, subsidizedPaths, subsidizedTravelers } =
    market.totals;
  const paths = market.paths.filter((path) => path.subsidy > 0);
  return [
    note(
      subsidy < NOTHING
        ? "No subsidy is needed. "
        : market.totals.subsidyLowerBound === undefined
          ? `${amount(subsidy)} ${subsidyIsLeast ? "is the least that " : ""}makes these flows stable. `
          : `${amount(subsidy)} makes these flows stable, but the time ran out before it was proven least. `,
      paths.length > 0 &&
        `It reaches ${headcount(subsidizedTravelers, "traveler")} on ${count(subsidizedPaths, "path")}. `,
      paths.length < subsidizedPaths && `The largest are listed; the CSV tables have all. `,
      addedByPolicy !== undefined &&
        `The fare policy adds ${amount(addedByPolicy)} to what the same flows would need without it.`,
    ),
    paths.length > 0 && pathTable(paths, groupLink),
    ...grants(market),
    ...bars(market, groupLink),
  ];
}
