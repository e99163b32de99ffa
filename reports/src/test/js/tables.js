// Reads the CSV files that go with a page.
import { readFileSync } from "node:fs";
import { join } from "node:path";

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
