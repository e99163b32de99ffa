// Runs the command line, and opens the pages that it writes in Chromium with the network off.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../../../../", import.meta.url));
export const DESKTOP = { viewport: { width: 1280, height: 900 } };
export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

/** The program that an environment variable names, or else the first of these on the PATH. */
export function program(variable, ...names) {
  const path =
    process.env[variable] ??
    process.env.PATH.split(delimiter)
      .flatMap((folder) => names.map((name) => join(folder, name)))
      .find((file) => existsSync(file));
  assert(path, `Put ${names[0]} on the PATH, or name it in ${variable}.`);
  return path;
}

const browser = await chromium.launch({
  executablePath: program("CHROMIUM", "chromium"),
  args: ["--disable-gpu", "--disable-quic"],
});
const scratch = mkdtempSync(join(tmpdir(), "maas-pages-"));

after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

/** A new folder that goes when the tests end. */
export function folder() {
  return mkdtempSync(join(scratch, "case-"));
}

/** Runs ./maas, or the command in MAAS, in the project's root. */
export function maas(...words) {
  const [command, ...first] = process.env.MAAS?.split(" ") ?? [join(ROOT, "maas")];
  return execFileSync(command, [...first, ...words], {
    cwd: ROOT,
    encoding: "utf8",
    stdio: "pipe",
  });
}

/** Waits until what the last action asked for has been drawn. */
export function drawn(page) {
  return page.evaluate(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });
}

/** Opens a page. Any error, dialog or request for another file fails the test when it ends. */
export async function open(test, file, device = DESKTOP) {
  const context = await browser.newContext({ ...device, offline: true });
  const page = await context.newPage();
  const url = pathToFileURL(file).href;
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
  page.on("dialog", (dialog) => {
    faults.push(`dialog: ${dialog.message()}`);
    dialog.dismiss();
  });
  page.on("request", (request) => {
    if (request.url() !== url && !request.url().startsWith("data:")) faults.push(request.url());
  });
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url);
  await drawn(page);
  return page;
}

/** What axe finds that is serious or critical. */
export async function violations(page) {
  await page.evaluate(axe.source);
  const found = await page.evaluate(() => globalThis.axe.run({ resultTypes: ["violations"] }));
  return found.violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}

/** The cells of the table whose rows are called `name`. */
export function cells(page, name) {
  return page
    .locator(`table[aria-label="${name}"] tbody tr`)
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
}

/** By how many pixels the page is wider than the screen. */
export function overflow(page) {
  const { width } = page.viewportSize();
  return page.evaluate((screen) => document.documentElement.scrollWidth - screen, width);
}
