// Beside the map: a list of groups to choose from, or the chosen group's paths.
import { fill, html, note } from "kit/dom.js";
import { amount, count, headcount, people, percent, range } from "kit/format.js";
import { bullet } from "kit/marks.js";
import { recall, remember } from "kit/memory.js";
import { plain } from "kit/table.js";
import { unlisted, unserved } from "report/market.js";
import { stageName, stages } from "report/stages.js";

/** @import { Arc, Group, Market, Path } from "report/market.js" */

const MOST_LISTED = 60;

/** @param {Group} group */
function endpoints({ origin, destination }) {
  return `${origin.name} → ${destination.name}`;
}

/** @param {Arc[]} stage */
function stageItem(stage) {
  const { operator } = stage[0];
  const mark = operator ? bullet(operator) : html("span", { class: "bullet walk" }, "···");
  const end = html("small", {}, ` to ${stage[stage.length - 1].to.stop.name}`);
  return html("li", { class: "named" }, mark, html("span", {}, stageName(stage), end));
}

/** @param {Path} path @param {Market} market */
function itinerary(path, { operators }) {
  const fare = (/** @type {"buyer" | "seller"} */ key) => d3.sum(path.arcs, (arc) => arc[key]);
  const fares = d3.sort([fare("buyer"), fare("seller")]);
  /** @type {[import("kit/dom.js").Content, string][]} */
  const money = [["Stable fare", range(fares[0], fares[1])]];
  if (path.subsidy > 0) money.push(["Subsidy", amount(path.subsidy)]);
  if (path.pays !== null) money.push(["Traveler pays", amount(path.pays)]);
  for (const [operator, share] of path.shares ?? []) {
    money.push([[bullet(operators[operator]), " gets"], amount(share)]);
  }
  if (path.commission) money.push(["Platform keeps", amount(path.commission)]);
  return html(
    "div",
    { class: "itinerary" },
    html("b", {}, headcount(path.flow, "traveler")),
    html("ol", {}, stages(path).map(stageItem)),
    html(
      "dl",
      {},
      money.flatMap(([name, value]) => [html("dt", {}, name), html("dd", {}, value)]),
    ),
    path.reason && note(path.reason),
  );
}

/** @param {Group} group @param {Market} market */
function groupFacts(group, market) {
  const { demand, utility, segment, buyer, seller, published, bars } = group;
  const payoff = published === null ? range(seller ?? 0, buyer ?? 0) : amount(published);
  return note(
    `${endpoints(group)}${segment && `, ${segment}`}. `,
    `${headcount(demand, "traveler")}, to whom the trip is worth ${amount(utility)}. `,
    group.paths.length === 0 ? "All opt out. " : `The payoff is ${payoff}. `,
    group.paths.length > 0 &&
      unserved(group) > 0 &&
      `${headcount(unserved(group), "opts", "opt")} out. `,
    group.paths.length > 0 &&
      market.totals.commonLines &&
      "They board the first line that suits them, so these are only some of their ways. ",
    bars.length > 0 && `Kept off ${bars.join(", ")}.`,
  );
}

/** An exact id comes first, since "1-2" is also part of "11-20".
 * @param {Group[]} groups @param {string} query */
function matching(groups, query) {
  const wanted = plain(query.trim());
  const words = wanted.split(/\s+/);
  const found = groups.filter((group) => {
    const text = plain(`${group.id} ${endpoints(group)} ${group.segment}`);
    return words.every((word) => text.includes(word));
  });
  return d3.sort(found, (group) => plain(group.id) !== wanted);
}

/**
 * @param {Element} panel @param {Market} market @param {(group: Group | null) => void} onSelect
 * @returns {(group: Group) => void} selects a group
 */
export function groupPanel(panel, market, onSelect) {
  const groups = d3.sort(
    market.groups,
    (group) => -group.served,
    (group) => -group.demand,
  );
  const label = "Find a group, place or segment";
  const box = html("input", {
    type: "search",
    placeholder: label,
    "aria-label": label,
    oninput: list,
  });
  const choices = html("ul", { class: "choices" });
  const rest = html("p", { class: "more", "aria-live": "polite" });
  const picker = html(
    "div",
    { class: "picker screen-only" },
    html("h3", {}, "Follow a group"),
    box,
    choices,
    rest,
  );
  const chosen = html("div", { class: "chosen", tabindex: -1, hidden: true });

  /** @param {Group} group */
  function choice(group) {
    const share = percent(group.demand > 0 ? 1 - unserved(group) / group.demand : 0);
    const size = html("small", {}, `${people(group.demand)} · ${share} served`);
    return html(
      "li",
      {},
      html("button", { onclick: () => select(group) }, html("span", {}, group.name), size),
    );
  }

  function list() {
    const found = matching(groups, box.value);
    fill(choices, found.slice(0, MOST_LISTED).map(choice));
    const first = found.length > MOST_LISTED && `The first ${MOST_LISTED} of `;
    fill(rest, first, count(found.length, "group"), ". ", unlisted(market));
  }

  /** @param {Group | null} group */
  function select(group) {
    picker.hidden = group !== null;
    chosen.hidden = group === null;
    if (group) {
      fill(
        chosen,
        html("button", { class: "screen-only", onclick: () => select(null) }, "← All groups"),
        html("h3", {}, group.name === group.id ? `Group ${group.id}` : group.name),
        groupFacts(group, market),
        d3.sort(group.paths, (path) => -path.flow).map((path) => itinerary(path, market)),
      );
    }
    (group ? chosen : choices.querySelector("button"))?.focus({ preventScroll: true });
    remember("group", group?.id);
    onSelect(group);
  }

  list();
  fill(panel, picker, chosen);
  const last = groups.find((group) => group.id === recall("group"));
  if (last) select(last);
  return select;
}
