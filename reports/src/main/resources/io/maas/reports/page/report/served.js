// Who travels and who opts out, by segment and by group.
import { html, note } from "kit/dom.js";
import { percent } from "kit/format.js";
import { bar } from "kit/marks.js";
import { numbers, table, travelers } from "kit/table.js";
import { unlisted, unserved } from "report/market.js";

/** @import { Group, Market } from "report/market.js" */

/** @param {Market} market */
function segmentTable({ segments }) {
  const rows = segments.map((segment) => {
    const { name, demand } = segment;
    const share = demand > 0 ? 1 - segment.unserved / demand : 0;
    return {
      name: name || (segments.length > 1 ? "No segment" : "All travelers"),
      demand,
      share,
      means: share > 0 ? segment : undefined,
    };
  });
  const means = segments.some((segment) => segment.fare !== null);
  return table({
    name: "segments",
    rows,
    search: (row) => row.name,
    columns: [
      { title: "Segment", value: (row) => row.name },
      travelers("Travelers", (row) => row.demand),
      {
        title: "Ride or walk",
        kind: "number",
        value: (row) => row.share,
        cell: (row) => percent(row.share),
      },
      { title: "", kind: "graphic", cell: (row) => bar(row.share, 1) },
      means && numbers("Mean fare", rows, (row) => row.means?.fare),
      means && numbers("Mean subsidy", rows, (row) => row.means?.subsidy),
      means && numbers("Mean payoff", rows, (row) => row.means?.payoff),
    ],
  });
}

/** @param {Group[]} groups @param {(group: Group) => Element} groupLink */
function leftOutTable(groups, groupLink) {
  return table({
    name: "groups",
    rows: d3.sort(groups, (group) => -unserved(group)),
    limit: 5,
    search: (group) =>
      `${group.id} ${group.origin.name} ${group.destination.name} ${group.segment}`,
    columns: [
      { title: "Group", value: (group) => group.name, cell: groupLink },
      groups.some((group) => group.name === group.id) && {
        title: "From → to",
        value: (group) => `${group.origin.name} → ${group.destination.name}`,
      },
      groups.some((group) => group.segment) && {
        title: "Segment",
        value: (group) => group.segment,
      },
      travelers("Travelers", (group) => group.demand),
      travelers("Opt out", unserved),
    ],
  });
}

/** @param {Market} market @param {(group: Group) => Element} groupLink */
export function served(market, groupLink) {
  if (market.groups.length === 0) return [note("The scenario has no travelers.")];
  const leftOut = market.groups.filter((group) => unserved(group) > 0);
  return [
    note(
      "Travelers are served if they ride or walk all the way. The others opt out, and make their trip some other way or not at all. ",
      market.segments.some((segment) => segment.fare !== null) &&
        "Means are per served traveler at the published fares. A payoff is what the trip is worth, less what it costs.",
    ),
    segmentTable(market),
    leftOut.length > 0 && html("h3", {}, "Who opts out"),
    leftOut.length > 0 && unlisted(market) !== "" && note(unlisted(market)),
    leftOut.length > 0 && leftOutTable(leftOut, groupLink),
  ];
}
