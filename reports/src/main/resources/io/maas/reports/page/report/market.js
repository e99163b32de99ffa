// The scenario and its answer. ReportData.java writes them with indexes; here they get references.
import { pageData } from "kit/data.js";
import { amount } from "kit/format.js";
import { badges } from "kit/marks.js";
import { findStops } from "report/platforms.js";

/** @typedef {number | null} Maybe */
/** An amount in the outcomes best for travelers and for operators, and in the published one.
 * @typedef {{buyer: Maybe, seller: Maybe, published: Maybe}} ByOutcome */
/** Its name is its id if it has no other. Its demand starts or ends there.
 * @typedef {{id: string, name: string, point: [number, number] | null, station: Node | null,
 *   stop: Node, demand: number}} Node */
/** @typedef {{id: string, name: string, headway: Maybe}} Line */
/** Its amounts by outcome are revenues.
 * @typedef {import("kit/marks.js").Badge & ByOutcome & {runs: boolean, grant: Maybe,
 *   riders: Maybe, cost: Maybe, least: Maybe, greatest: Maybe}} Operator */
/** A link, or a ride in use. Its amounts by outcome are fares.
 * @typedef {ByOutcome & {kind: "walk" | "transit" | "ride", id: string | null,
 *   operator: Operator | null, line: Line | null, from: Node, to: Node, open: boolean,
 *   options: number, option: Maybe, travelCost: Maybe, operatingCost: Maybe, flow: number,
 *   capacity: Maybe, full: true | null, capacityPrice: Maybe}} Arc */
/** It is open if it has a fleet size.
 * @typedef {{operator: Operator, node: Node, openingCost: number, fleetSize: Maybe,
 *   boardings: Maybe, wait: Maybe}} Zone */
/** Its amounts by outcome are payoffs.
 * @typedef {ByOutcome & {id: string, name: string, origin: Node, destination: Node, demand: number,
 *   utility: number, segment: string, served: number, paths: Path[], bars: string[]}} Group */
/** @typedef {{group: Group, flow: number, subsidy: number, arcs: Arc[], pays: Maybe,
 *   shares: [number, number][] | null, commission: Maybe, reason: string | null}} Path */
/**
 * @typedef {object} Market
 * @property {import("plan/data.js").Change} [change] against today, if the scenario knows it
 * @property {import("plan/data.js").Atlas} [atlas] with a change
 * @property {string} [answer] with a change: what opens the other reports
 * @property {string} [proof] with a change: what is proven, in plain words
 * @property {{input: string, text: string}[]} assumed
 * @property {Node[]} nodes
 * @property {boolean} geographic whether points are longitude and latitude
 * @property {Operator[]} operators
 * @property {Arc[]} arcs
 * @property {Zone[]} zones
 * @property {Group[]} groups of a large market, only those with the most at stake
 * @property {number} groupCount listed or not
 * @property {Path[]} paths
 * @property {{group: Group, arc: string}[]} bars
 * @property {{operator: Operator, outcome: string, boardingFare: number,
 *   distanceRate: number}[]} tariffs
 * @property {{name: string, demand: number, unserved: number, fare: Maybe, payoff: Maybe,
 *   subsidy: Maybe}[]} segments
 * @property {{objective: number, matchingCost: number, subsidy: number, notes: string[],
 *   costs: {name: string, cost: number}[], split?: number, addedByPolicy?: number,
 *   subsidyLowerBound?: number, commonLines: boolean,
 *   fleets: {id: string, load: number, price: number}[],
 *   subsidyIsLeast: boolean, subsidizedPaths: number, subsidizedTravelers: number,
 *   limits: {name: string, used: number, atLeast: Maybe, atMost: Maybe, worth: Maybe}[]}} totals
 * @property {{detail: string, lowerBound: number, branches: number, seconds: number,
 *   history: {seconds: number, best: Maybe, bound: Maybe}[],
 *   checks: {kind: string, passed: boolean, detail: string}[]}} search
 */

/** @returns {Market} */
export function readMarket() {
  const data = /** @type {any} */ (pageData());
  const { nodes, operators, arcs, groups } = data;
  const lines = d3.index(/** @type {Line[]} */ (data.lines), (line) => line.id);
  for (const node of nodes) {
    node.name ??= node.id;
    node.station = nodes[node.station] ?? null;
  }
  for (const arc of arcs) {
    arc.line = lines.get(arc.line) ?? null;
    arc.kind = arc.id === null ? "ride" : arc.operator === null ? "walk" : "transit";
    arc.open = arc.kind !== "transit" || arc.option !== null;
    arc.operator = operators[arc.operator] ?? null;
    [arc.from, arc.to] = [nodes[arc.from], nodes[arc.to]];
    if (arc.open && arc.operator) arc.operator.runs = true;
  }
  for (const zone of data.zones) {
    [zone.operator, zone.node] = [operators[zone.operator], nodes[zone.node]];
    if (zone.fleetSize !== null) zone.operator.runs = true;
  }
  for (const group of groups) {
    [group.origin, group.destination] = [nodes[group.origin], nodes[group.destination]];
    const { origin, destination } = group;
    const named = origin.name !== origin.id || destination.name !== destination.id;
    const name = named ? `${origin.name} → ${destination.name}` : group.id;
    Object.assign(group, { name, served: 0, paths: [], bars: [] });
  }
  for (const path of data.paths) {
    path.arcs = path.arcs.map((/** @type {number} */ index) => arcs[index]);
    path.group = groups[path.group];
    path.group.paths.push(path);
    path.group.served += path.flow;
  }
  for (const bar of data.bars) {
    bar.group = groups[bar.group];
    bar.group.bars.push(bar.arc);
  }
  for (const tariff of data.tariffs) tariff.operator = operators[tariff.operator];
  giveBadges(operators);
  dropPlaceholders(nodes);
  findStops(data);
  return data;
}

/** Coordinates that are all the same say nothing of where a node is. @param {Node[]} nodes */
function dropPlaceholders(nodes) {
  const spots = new Set(nodes.flatMap(({ point }) => (point ? [point.join()] : [])));
  if (spots.size === 1) for (const node of nodes) node.point = null;
}

/** Those that run come first, so that they are the last to share a color.
 * @param {Operator[]} operators */
function giveBadges(operators) {
  const ordered = runningFirst(operators);
  badges(ordered.map(({ id }) => id)).forEach((badge, i) => Object.assign(ordered[i], badge));
}

/** @param {Operator[]} operators */
export function runningFirst(operators) {
  const byId = new Intl.Collator("en", { numeric: true });
  return [...operators].sort(
    (a, b) => Number(!a.runs) - Number(!b.runs) || byId.compare(a.id, b.id),
  );
}

/** Those of a group who opt out, without the rounding of the data block. @param {Group} group */
export function unserved({ demand, served }) {
  return demand - served > 1e-6 * demand ? demand - served : 0;
}

/** @param {Arc} arc */
export function arcName({ id, line, from, to }) {
  const [start, end] = [from.stop, to.stop];
  if (id === null) return `Ride ${start.name} → ${end.name}`;
  if (!line || start.name === start.id) return `Link ${id}`;
  return `Line ${line.name}, ${start === end ? `boarding at ${start.name}` : `${start.name} → ${end.name}`}`;
}

/** Says so if the page lacks some groups. @param {Market} market */
export function unlisted({ groups, groupCount }) {
  return groups.length < groupCount
    ? `This page lists the ${amount(groups.length)} of ${amount(groupCount)} groups with the most at stake; the CSV tables have all. `
    : "";
}
