// A table that sorts, searches, and builds only the rows that it shows.
import { fill, html } from "kit/dom.js";
import { amount, count, evenFormat, people } from "kit/format.js";
import { recall, remember } from "kit/memory.js";

/**
 * A column shows its `cell`, or else its `value`, which also sorts it.
 * @template R
 * @typedef {object} Column
 * @property {string} title
 * @property {(row: R) => number | string | null | undefined} [value]
 * @property {(row: R) => number | null} [change] against a base case, which sorts it too
 * @property {(row: R) => import("kit/dom.js").Content} [cell]
 * @property {"number" | "wide" | "graphic"} [kind] "wide" is for sentences
 */

const MORE = 50;
/** A longer table is printed whole only if it asks to be. */
const MOST_PRINTED = 1000;
const PRINT = matchMedia("print");
const COLLATOR = new Intl.Collator("en", { numeric: true });

/** @template R @param {Column<R>} column @param {R} row */
function cellOf(column, row) {
  const value = column.value?.(row);
  const content = column.cell?.(row) ?? (typeof value === "string" ? value : amount(value));
  return html("td", { class: column.kind, "data-title": column.title }, content);
}

/** A column of numbers that all have the same decimals.
 * @template R @param {string} title @param {R[]} rows
 * @param {(row: R) => number | null | undefined} value @returns {Column<R>} */
export function numbers(title, rows, value) {
  const format = evenFormat(rows.map((row) => value(row) ?? 0));
  return { title, kind: "number", value, cell: (row) => format(value(row)) };
}

/** @template R @param {string} title
 * @param {(row: R) => number | null | undefined} value @returns {Column<R>} */
export function travelers(title, value) {
  return { title, kind: "number", value, cell: (row) => people(value(row)) };
}

/** Without case and accents, for a search. @param {string} text */
export function plain(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/**
 * @template R
 * @typedef {object} Order
 * @property {string} name
 * @property {Column<R>} column
 * @property {(row: R) => number | string | null | undefined} key
 * @property {"ascending" | "descending"} way
 */

/** The usual one first: numbers from the largest, texts from A.
 * @template R @param {Column<R>} column @returns {Order<R>[]} */
function ordersOf(column) {
  const { title, value, change, kind } = column;
  /** @param {Order<R>["key"] | undefined} key @param {Order<R>["way"]} way @param {string} words */
  const order = (key, way, words) =>
    key ? [{ name: `${title}: ${words}`, column, key, way }] : [];
  return kind === "number"
    ? [
        ...order(value, "descending", "highest first"),
        ...order(value, "ascending", "lowest first"),
        ...order(change, "ascending", "largest fall first"),
        ...order(change, "descending", "largest rise first"),
      ]
    : [...order(value, "ascending", "A to Z"), ...order(value, "descending", "Z to A")];
}

/** Rows without the figure come last. @template R @param {R[]} rows @param {Order<R>} order */
function sorted(rows, { key, way }) {
  const keyed = rows.map((row) => ({ row, key: key(row) }));
  keyed.sort(({ key: a }, { key: b }) => {
    if (a == null || b == null) return Number(a == null) - Number(b == null);
    const rise =
      typeof a === "number" && typeof b === "number" ? a - b : COLLATOR.compare(`${a}`, `${b}`);
    return way === "ascending" ? rise : -rise;
  });
  return keyed.map(({ row }) => row);
}

/**
 * @template R
 * @param {object} options
 * @param {string} options.name what the rows are, in the plural
 * @param {R[]} options.rows in their first order
 * @param {(Column<R> | false)[]} options.columns
 * @param {number} [options.limit] how many rows it shows at first
 * @param {boolean} [options.whole] whether it is printed whole, however long
 * @param {(row: R) => string} [options.search] the text that a search looks in
 */
export function table({ name, rows, columns: given, limit = 10, whole, search }) {
  const columns = given.filter((column) => column !== false);
  // A button that hides two rows takes as much room as they do.
  let shown = rows.length <= limit + 2 ? rows.length : limit;
  let ordered = rows;
  let printing = PRINT.matches;
  const searchable = search !== undefined && rows.length > shown;
  const body = html("tbody");
  const foot = html("p", { class: "more", "aria-live": "polite" });
  const label = `Search ${name}`;
  const box = html("input", { type: "search", placeholder: label, "aria-label": label });
  box.value = (searchable && recall(`search ${name}`)) || "";
  box.addEventListener("input", () => {
    remember(`search ${name}`, box.value);
    draw();
  });
  const heads = columns.map((column) =>
    html(
      "th",
      { scope: "col", class: column.kind },
      column.value ? html("button", { onclick: () => sort(column) }, column.title) : column.title,
    ),
  );

  const orders = columns.flatMap(ordersOf);
  const menu = html(
    "select",
    {
      "aria-label": `Sort ${name}`,
      class: !columns.some((column) => column.change) && "narrow-only",
    },
    html("option", { value: "" }, "Sort by…"),
    orders.map((order) => html("option", {}, order.name)),
  );
  menu.addEventListener("change", () => sortBy(menu.value));

  /** @param {Column<R>} column */
  function sort(column) {
    const [first, second] = orders.filter((order) => order.column === column);
    sortBy(menu.value === first.name ? second.name : first.name);
  }

  /** @param {string} [chosen] the name of an order; any other keeps the first */
  function sortBy(chosen) {
    const order = orders.find((one) => one.name === chosen);
    menu.value = order?.name ?? "";
    if (menu.value !== (recall(`sort ${name}`) ?? "")) remember(`sort ${name}`, menu.value);
    ordered = order ? sorted(rows, order) : rows;
    columns.forEach(
      (column, i) => (heads[i].ariaSort = order?.column === column ? order.way : null),
    );
    draw();
  }

  /** @param {boolean} now */
  function print(now) {
    if (!body.isConnected || printing === now) return;
    printing = now;
    draw();
  }

  function showMore() {
    shown += MORE;
    draw();
  }

  function draw() {
    const words = plain(box.value).split(/\s+/).filter(Boolean);
    const found = ordered.filter((row) =>
      words.every((word) => plain(search?.(row) ?? "").includes(word)),
    );
    const most = printing && (whole || found.length <= MOST_PRINTED) ? found.length : shown;
    const cells = found.slice(0, most).map((row) => columns.map((column) => cellOf(column, row)));
    fill(
      body,
      cells.map((row) => html("tr", {}, row)),
    );
    if (found.length > most) {
      const more = html("button", { onclick: showMore }, "Show more");
      fill(foot, `${amount(shown)} of ${count(found.length, name, name)}`, more);
    } else if (printing && words.length > 0) {
      fill(foot, `Only the ${name} that match "${box.value}".`);
    } else {
      fill(foot, found.length === 0 && `No ${name} found.`);
    }
  }

  sortBy(recall(`sort ${name}`));
  addEventListener("beforeprint", () => print(true));
  addEventListener("afterprint", () => print(false));
  PRINT.addEventListener("change", () => print(PRINT.matches));
  const head = html("thead", {}, html("tr", {}, heads));
  return html(
    "div",
    { class: columns.length > 3 ? "table stacks" : "table" },
    searchable && box,
    columns.length > 3 && rows.length > 2 && orders.length > 0 && menu,
    html("div", { class: "scroll" }, html("table", { "aria-label": name }, head, body)),
    foot,
  );
}
