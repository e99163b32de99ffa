// A calibration: modeled against counted boardings, and the figures that were aimed at.
import { pageData } from "kit/data.js";
import { byId, fill, html, note, svg } from "kit/dom.js";
import { people } from "kit/format.js";
import { color } from "kit/marks.js";
import { table, travelers } from "kit/table.js";

/**
 * @typedef {{name: string, counted: number, before: number, after: number,
 *   leftOut: number | null}} Count
 * @typedef {object} Calibration as CalibrationPage writes it
 * @property {boolean} adjusted whether the trips were adjusted to the counts
 * @property {string[][]} targets
 * @property {string[][]} errors
 * @property {Count[]} routes
 * @property {Count[]} parts
 * @property {string[]} settings
 * @property {string[]} warnings
 * @typedef {{title: string, value: (count: Count) => number | null}} Stage
 */

const SIDE = 320;
const MOST_LABELS = 15;
const BAND = 0.25;

const data = /** @type {Calibration} */ (pageData());

/** @param {Count[]} counts @returns {Stage[]} */
function stages(counts) {
  /** @type {Stage[]} */
  const all = [
    { title: "Before the fit", value: (count) => (data.adjusted ? count.before : null) },
    { title: data.adjusted ? "After the fit" : "Modeled", value: (count) => count.after },
    { title: "With its count left out", value: (count) => count.leftOut },
  ];
  return all.filter((stage) => counts.some((count) => stage.value(count) != null));
}

/** @param {Count[]} counts @param {Stage} stage @param {number} most ends both axes */
function plot(counts, { title, value }, most) {
  const x = d3.scaleLinear([0, most], [52, SIDE - 20]).nice(4);
  const y = d3.scaleLinear(x.domain(), [SIDE - 42, 30]);
  const end = x.domain()[1];
  const corners = [
    [0, 0],
    [end / (1 + BAND), end],
    [end, end],
    [end, end * (1 - BAND)],
  ];
  const axes = x
    .ticks(4)
    .flatMap((tick) => [
      svg("line", { class: "grid", x1: x(0), x2: x(end), y1: y(tick), y2: y(tick) }),
      svg("text", { x: x(0) - 8, y: y(tick) + 4, "text-anchor": "end" }, people(tick)),
      svg("text", { x: x(tick), y: y(0) + 18, "text-anchor": "middle" }, people(tick)),
    ]);
  const dots = counts.flatMap((count) => {
    const modeled = value(count);
    if (modeled == null) return [];
    const [cx, cy] = [x(count.counted), y(modeled)];
    const tip = `${count.name}: ${people(modeled)} modeled, ${people(count.counted)} counted`;
    const dot = svg("circle", { cx, cy, r: 3.5, fill: color(0) }, svg("title", {}, tip));
    const label = svg("text", { class: "halo", x: cx + 6, y: cy + 4 }, count.name);
    return counts.length <= MOST_LABELS && count.name.length < 8 ? [dot, label] : [dot];
  });
  const name = `${title}: modeled against counted boardings`;
  const picture = svg(
    "svg",
    { viewBox: `0 0 ${SIDE} ${SIDE}`, role: "img", "aria-label": name },
    svg("polygon", { class: "band", points: corners.map(([a, b]) => [x(a), y(b)]).join(" ") }),
    axes,
    svg("line", { class: "equal", x1: x(0), y1: y(0), x2: x(end), y2: y(end) }),
    svg("text", { y: 12 }, "Modeled boardings"),
    svg("text", { x: x(end), y: SIDE - 4, "text-anchor": "end" }, "Counted boardings"),
    dots,
  );
  return html("figure", { class: "chart" }, html("h3", {}, title), html("div", {}, picture));
}

/** @param {string} title @param {import("kit/dom.js").Content[]} contents */
function section(title, ...contents) {
  return html("section", {}, html("h2", {}, title), ...contents);
}

/** @param {string} title @param {string} first the first column's title @param {Count[]} counts */
function comparison(title, first, counts) {
  const shown = stages(counts);
  const values = counts.flatMap((count) => [
    count.counted,
    ...shown.map((s) => s.value(count) ?? 0),
  ]);
  const most = d3.max(values) || 1;
  return (
    counts.length > 0 &&
    section(
      title,
      note("On the line, the model meets the count. In the shaded band, it is within 25%."),
      html(
        "div",
        { class: "plots" },
        shown.map((stage) => plot(counts, stage, most)),
      ),
      table({
        name: `${first.toLowerCase()} counts`,
        rows: d3.sort(counts, (count) => -count.counted),
        limit: 15,
        search: (count) => count.name,
        columns: [
          { title: first, value: (count) => count.name },
          travelers("Counted", (count) => count.counted),
          ...shown.map((stage) => travelers(stage.title, stage.value)),
        ],
      }),
    )
  );
}

/** @param {string} name @param {string[]} titles @param {string[][]} rows */
function figures(name, titles, rows) {
  /** @type {import("kit/table.js").Column<string[]>[]} */
  const columns = titles.map((title, i) => ({
    title,
    cell: (row) => row[i],
    ...(i > 0 && { kind: "number" }),
  }));
  return table({ name, rows, columns });
}

const errorTitles = ["Stage", "Within 10% or 5", "Within 25%", "RMSE", "Of the mean count"];
const settings = data.settings.map((setting) => setting.split("="));
fill(
  byId("sections"),
  data.warnings.length > 0 &&
    section(
      "Check",
      html(
        "ul",
        {},
        data.warnings.map((text) => html("li", {}, text)),
      ),
    ),
  comparison("Routes", "Route", data.routes),
  comparison("Stops and directions", "Place", data.parts),
  data.errors.length > 0 &&
    section("Errors", figures("stages", errorTitles, data.errors), byId("moved")),
  section(
    "Today's network, as solved",
    figures("figures", ["Figure", "Model", "Target"], data.targets),
  ),
  section("Fitted settings", figures("settings", ["Key", "Value"], settings)),
);
