// The routes that change: the first in sentences, and where there are many, all in a table.
import { html, note } from "kit/dom.js";
import { count, people, rough } from "kit/format.js";
import { table, travelers } from "kit/table.js";
import { changeName, paired, ROUTE_FIGURES } from "plan/tables.js";

/** @import { Change, Row } from "plan/data.js" */
/** @typedef {((line: string) => void) | null} Pick */

const MOST_SENTENCES = 10;

/** @param {Row} route @param {Pick} pick */
function name({ line, name, long_name, period }, pick) {
  const route = period ? line.slice(0, -period.length - 1) : line;
  const text = html("bdi", {}, long_name && long_name !== name ? `${name} (${long_name})` : name);
  return pick ? html("button", { onclick: () => pick(route) }, text) : text;
}

/** @param {Change} change */
function meaning({ changes, crowded }) {
  return (
    changes.some((row) => row.saving !== null) &&
    note(
      "“Alone” is as if nothing else in today's network changed, so the savings need not add up to the plan's. ",
      "“In all” counts the cost to run and what travelers gain or lose. ",
      crowded && "Some vehicles are full, which these figures leave out.",
    )
  );
}

/** @param {Change} change @param {Pick} pick */
export function changeList(change, pick) {
  const { changes, changeWords } = change;
  const shown = changes.length > MOST_SENTENCES ? MOST_SENTENCES / 2 : changes.length;
  const items = changes
    .slice(0, shown)
    .map((route, i) =>
      html("li", {}, html("b", {}, "Route ", name(route, pick)), ` ${changeWords[i]}`),
    );
  const rest = count(changes.length - shown, "further change");
  return [
    shown > 0 && html("ol", { class: "changes" }, items),
    shown < changes.length && html("p", {}, html("a", { href: "#each" }, rest), " follow below."),
    meaning(change),
  ];
}

/** @param {string} title @param {string} key @param {(size: number) => string} format
 * @returns {import("kit/table.js").Column<Row>} */
function signed(title, key, format) {
  /** @param {Row} row */
  const cell = ({ [key]: value }) => {
    if (value === null) return "–";
    const size = format(Math.abs(value));
    return value < 0 && size !== "0" ? html("span", { class: "loss" }, `−${size}`) : size;
  };
  return { title, kind: "number", value: (row) => row[key], cell };
}

/** @param {Change} change @param {Pick} pick */
export function changeTable({ changes: rows }, pick) {
  if (rows.length <= MOST_SENTENCES) return [];
  const alone = rows.some((row) => row.saving !== null);
  return [
    html("h3", { id: "each" }, alone ? "Each change alone" : "Each change"),
    table({
      name: "changes",
      rows,
      whole: true,
      search: (row) => `${row.name} ${row.line} ${row.long_name}`,
      columns: [
        { title: "Route", value: (row) => row.name, cell: (row) => name(row, pick) },
        Boolean(rows[0].period) && { title: "Period", value: (row) => row.period },
        { title: "Change", value: (row) => row.change, cell: changeName },
        ...paired(ROUTE_FIGURES.slice(0, 2), rows),
        signed("Cost saved", "cost_saved", rough),
        alone && signed("Riders won", "riders_gained", people),
        alone && travelers("Better off", (row) => row.gainers),
        alone && travelers("Worse off", (row) => row.losers),
        alone && signed("Saved in all", "saving", rough),
      ],
    }),
  ];
}
