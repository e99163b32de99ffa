// Coverage in residents and jobs, access to jobs, and each population's share of the change.
import { html, note } from "kit/dom.js";
import { amount, people, percent, tenths } from "kit/format.js";
import { table, travelers } from "kit/table.js";
import { paired } from "plan/tables.js";

/** @import { Change, Row } from "plan/data.js" */

const TITLES = new Map(Object.entries({ residents: "All residents", jobs: "Jobs" }));

/** @param {Change} change */
function coverage({ base, periods, coverage: rows, standards: { km, headway, minutes } }) {
  const near = km > 0 ? `within ${amount(km)} km in a straight line` : "one walk away";
  /** @type {import("plan/tables.js").Figure[]} */
  const figures = [
    ["Near any service", "near_service", people],
    ["Near frequent service", "near_frequent", people],
    [`Jobs within ${amount(minutes)} min`, "jobs_in_reach", people],
  ];
  return [
    note(
      `Near is ${near}. A frequent route calls there every ${tenths(headway)} minutes or more often. `,
      `Jobs within ${amount(minutes)} minutes are those that the average resident reaches, walking and waiting included.`,
      periods.length > 0 &&
        " Service counts if it runs at some time of day, and jobs are a mean over the periods.",
    ),
    table({
      name: "coverage",
      rows,
      limit: rows.length,
      columns: [
        { title: "Who", value: ({ who }) => TITLES.get(who) ?? who },
        travelers("In all", (row) => row.total),
        ...paired(figures, rows),
        base !== "" && travelers("Lose all service", (row) => row.lose_service),
        base !== "" && periods.length > 0 && travelers("Lose some hours", (row) => row.lose_hours),
      ],
    }),
  ];
}

/** @param {string} title @param {string} whole @returns {import("kit/table.js").Column<Row>} */
function share(title, whole) {
  const value = (/** @type {Row} */ row) => row[`share_of_${whole}`];
  /** @param {Row} row */
  const cell = (row) => {
    const text = value(row) === null ? "–" : percent(value(row));
    return row.flagged.split(" ").includes(whole)
      ? html("b", { class: "loss" }, text, html("small", { class: "loss" }, "⚑ flagged"))
      : text;
  };
  return { title, kind: "number", value, cell };
}

/** @param {Change} change */
function equity({ equity: rows, standards }) {
  return [
    html("h3", {}, "Equity"),
    note(
      "Gains and losses are in money, and a population has the part of each zone's that it is of that zone's residents. ",
      `A share is flagged where it is over ${tenths(standards.points)} points worse than the population's share of all residents.`,
    ),
    table({
      name: "populations",
      rows,
      limit: rows.length,
      columns: [
        { title: "Population", value: (row) => row.population },
        share("Share of residents", "residents"),
        share("Share of gains", "gains"),
        share("Share of losses", "losses"),
        share("Share of those who lose all service", "lost_service"),
      ],
    }),
  ];
}

/** @param {Change} change */
export function peopleSection(change) {
  const withEquity = change.base !== "" && change.equity.length > 0;
  return (
    change.coverage.length > 0 &&
    html(
      "section",
      { id: "people" },
      html("h2", {}, withEquity ? "Coverage and equity" : "Coverage"),
      coverage(change),
      withEquity && equity(change),
    )
  );
}
