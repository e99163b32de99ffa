// Riders and the net cost against operating cost, and a row for each value beside today's.
import { lineChart } from "kit/chart.js";
import { html } from "kit/dom.js";
import { numbers, table, travelers } from "kit/table.js";

/** @import { Headline, Sweep } from "sweep/main.js" */

/** @param {Sweep} sweep */
export function returns({ points, today, valueTitle, unit }) {
  const plans = d3.sort(
    points.map((point) => point.plan),
    (plan) => plan.cost,
  );
  /** @param {string} yLabel @param {(plan: Headline) => number} figure */
  const chart = (yLabel, figure) =>
    lineChart({
      series: [{ name: "Plans", plans }, ...(today ? [{ name: "Today", plans: [today] }] : [])].map(
        (one) => ({
          name: one.name,
          points: one.plans.map(
            (plan) => /** @type {[number, number]} */ ([plan.cost, figure(plan)]),
          ),
        }),
      ),
      xLabel: "Operating cost",
      yLabel,
    });
  const rows = [
    ...(today ? [{ label: "Today", saving: null, ...today }] : []),
    ...points.map(({ label, plan, saving }) => ({ label: label + unit, saving, ...plan })),
  ];
  return [
    html(
      "div",
      { class: "columns" },
      chart("Riders", (plan) => plan.riders),
      rows.every((row) => row.revenue >= row.cost)
        ? chart("Fares less cost", (plan) => plan.revenue - plan.cost)
        : chart("Cost less fares", (plan) => plan.cost - plan.revenue),
    ),
    table({
      name: "plans",
      rows,
      limit: 25,
      columns: [
        { title: valueTitle, cell: (row) => row.label },
        numbers("Routes", rows, (row) => row.routes),
        numbers("Operating cost", rows, (row) => row.cost),
        rows.some((row) => row.vehicles > 0) && numbers("Vehicles", rows, (row) => row.vehicles),
        travelers("Riders", (row) => row.riders),
        numbers("Fare revenue", rows, (row) => row.revenue),
        numbers("Deficit", rows, (row) => row.deficit),
        rows.some((row) => row.surplus > 0) && numbers("Surplus", rows, (row) => row.surplus),
        rows.some((row) => row.saving !== null) &&
          numbers("Saved in all", rows, (row) => row.saving),
      ],
    }),
  ];
}
