// Reads the CSV files that go with a page, and holds its numbers against them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

const NUMBER = /\d+(?:,\d{3})*(?:\.\d+)?/g;

function value(cell) {
  if (cell.startsWith('"')) return cell.slice(1, -1).replaceAll('""', '"');
  if (cell === "true" || cell === "false") return cell === "true";
  return cell === "" ? null : Number.isNaN(Number(cell)) ? cell : Number(cell);
}

/** The rows of a table, with numbers and booleans as such. A blank cell is null. */
export function csv(folder, name) {
  const [titles, ...rows] = readFileSync(join(folder, `${name}.csv`), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => [...`${line},`.matchAll(/("(?:[^"]|"")*"|[^,]*),/g)].map(([, c]) => value(c)));
  return rows.map((cells) => Object.fromEntries(titles.map((title, i) => [title, cells[i]])));
}

export function sum(rows, figure) {
  const of = typeof figure === "string" ? (row) => row[figure] : figure;
  return rows.reduce((total, row) => total + (of(row) ?? 0), 0);
}

/** A text's numbers must be just these, in order, each as near as its digits allow. */
export function assertNumbers(text, expected) {
  const shown = text.match(NUMBER) ?? [];
  assert.equal(shown.length, expected.length, `${text}\nshould have ${expected.join(", ")}`);
  shown.forEach((digits, i) => {
    const step = 10 ** -(digits.split(".")[1]?.length ?? 0);
    const error = Math.abs(Number(digits.replaceAll(",", "")) - Math.abs(expected[i]));
    assert(error <= 0.51 * step + 1e-3, `${text}\nhas ${digits} for ${expected[i]}`);
  });
}
