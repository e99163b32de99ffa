// The map in words: every line, single link and fleet, whether it runs or not.
import { html } from "kit/dom.js";
import { amount, count, percent, tenths } from "kit/format.js";
import { operatorName } from "kit/marks.js";
import { numbers, table, travelers } from "kit/table.js";
import { arcName } from "report/market.js";

/** @import { Arc, Market, Maybe, Operator, Zone } from "report/market.js" */
/** @typedef {{name: string, operator: Operator, state: string, open: boolean, full: boolean,
 *   peak: Maybe, load: Maybe, cost: Maybe}} Service */

/** @param {Arc[]} links one line's, or a single link @returns {Service} */
function transitService(links) {
  const { line, operator, open, option, options } = links[0];
  const full = links.some((link) => link.full);
  const running = line?.headway
    ? `Every ${tenths(line.headway)} min`
    : options > 1
      ? `Open at option ${option}`
      : "Open";
  return {
    name: line === null ? arcName(links[0]) : `Line ${line.name}`,
    operator: /** @type {Operator} */ (operator),
    state: open ? running : "Closed",
    open,
    full,
    peak: open ? (d3.max(links, (link) => link.flow) ?? 0) : null,
    load: d3.max(links, (link) => (link.capacity ? link.flow / link.capacity : null)) ?? null,
    cost: open ? d3.sum(links, (link) => link.operatingCost) : null,
  };
}

/** @param {Zone[]} zones one operator's @param {Arc[]} rides @param {Market["totals"]} totals
 * @returns {Service} */
function fleetService(zones, rides, { fleets }) {
  const use = fleets.find((fleet) => fleet.id === zones[0].operator.id);
  const price = use?.price ? `, capacity price ${amount(use.price)}` : "";
  const open = zones.filter((zone) => zone.fleetSize !== null);
  const runs = open.length > 0;
  return {
    name: runs ? `Fleet of ${amount(open[0].fleetSize)}` : "Fleet",
    operator: zones[0].operator,
    state: runs ? `Open in ${open.length} of ${count(zones.length, "zone")}${price}` : "Closed",
    open: runs,
    full: (use?.price ?? 0) > 0,
    peak: d3.max(rides, (ride) => (ride.operator === zones[0].operator ? ride.flow : null)) ?? null,
    load: use?.load ?? null,
    cost: runs ? d3.sum(open, (zone) => zone.openingCost) : null,
  };
}

/** @param {Service} service */
function loadCell({ full, load }) {
  return full ? html("b", {}, "◆ Full") : load === null ? "–" : percent(load);
}

/** @param {Market} market */
export function services({ arcs, zones, totals }) {
  const transit = arcs.filter((arc) => arc.kind === "transit");
  const rides = arcs.filter((arc) => arc.kind === "ride");
  const rows = [
    ...d3.groups(transit, (link) => link.line ?? link).map(([, links]) => transitService(links)),
    ...d3.groups(zones, (zone) => zone.operator).map(([, own]) => fleetService(own, rides, totals)),
  ].sort((a, b) => Number(b.open) - Number(a.open) || (b.peak ?? 0) - (a.peak ?? 0));
  if (rows.length === 0) return [];
  return [
    html("h3", {}, "Lines and fleets"),
    table({
      name: "services",
      rows,
      limit: 8,
      search: (row) => `${row.name} ${row.operator.id} ${row.state} ${row.full ? "full" : ""}`,
      columns: [
        { title: "Service", value: (row) => row.name },
        {
          title: "Operator",
          value: (row) => row.operator.id,
          cell: (row) => operatorName(row.operator),
        },
        { title: "State", value: (row) => row.state },
        travelers("Peak flow", (row) => row.peak),
        { title: "Of capacity", kind: "number", value: (row) => row.load, cell: loadCell },
        numbers("Fixed cost", rows, (row) => row.cost),
      ],
    }),
  ];
}
