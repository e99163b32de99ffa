// The pages of a study that knows today's network.
import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PHONE, ROOT, cells, drawn, folder, maas, open, overflow, violations } from "./browser.js";
import { inFirefox } from "./firefox.js";
import { assertNumbers, csv, sum } from "./tables.js";

const MARKUP = "<img src=x onerror=alert(1)>";
const out = folder();
const at = (name) => join(out, name);
cpSync(join(ROOT, "examples/millbrook"), at("in"), { recursive: true });
for (const [file, name] of [
  ["feed/routes.txt", "Farms - Central Station"],
  ["zones.csv", "Farms"],
]) {
  const text = readFileSync(join(at("in"), file), "utf8");
  writeFileSync(join(at("in"), file), text.replace(name, MARKUP));
}
// Two zones of one name, which has an accent.
const zones = readFileSync(at("in/zones.csv"), "utf8").trim().split("\n");
const nameOf = (row, i) => (i === 0 ? "name" : /^(Orchard|Harbor)/.test(row) ? "São João" : "");
writeFileSync(at("in/zones.csv"), zones.map((row, i) => `${row},${nameOf(row, i)}\n`).join(""));
const pins = [
  { line: "T", option: 1 },
  { line: "1", option: 3 },
  { line: "2", option: 0 },
  { line: "3", closed: true },
  { operator: "shuttle", closed: true },
];
writeFileSync(at("cuts.json"), JSON.stringify({ edits: [{ pins }] }));
const factors = "frequency_factors=0.5,1,1.5,2,3";
maas("import", at("in"), "--set", "fare=1.50", "--set", factors, "--out", at("town"));
maas("solve", at("town"), "--today", "--out", at("today"));
maas("solve", at("town"), "--edits", at("cuts.json"), "--out", at("plan"));
maas("compare", at("today"), at("plan"), "--out", out);
maas("sweep", at("town"), "--budget", "100%", "--values", "60,100", "--out", out);
maas("import", at("in"), "--set", "fare=1.50", "--periods", "6-9,9-15", "--out", at("day"));
maas("solve", at("day"), "--budget", "80%", "--gap", "0.01", "--out", at("day/plan"));
maas("solve", "examples/three-nodes-policy.json", "--out", at("market"));
const COUNTS = join(ROOT, "examples/millbrook-counts");
maas(
  "calibrate",
  at("town"),
  "--boardings",
  join(COUNTS, "boardings_0600-0900.csv"),
  "--window",
  "06:00-09:00",
  "--out",
  at("fitted"),
);
const CALIBRATION = at("fitted/calibration.html");
/** These have no map of routes. */
const OTHER_PAGES = [at("market/report.html"), CALIBRATION];
const REPORT = at("plan/report.html");
const PAGES = [REPORT, at("compare.html"), at("sweep.html"), at("day/plan/report.html")];

test("the report opens with what changes, and the game's terms come last", async (t) => {
  const page = await open(t, REPORT);
  const header = await page.locator("header").innerText();
  assert.match(header, /1 closes, 1 runs less often and 1 runs more often[^]*lose all service/);
  assert.match(header, /Assumed, not observed: demand/);
  const above = header + (await page.locator("#changes").innerText());
  assert.doesNotMatch(
    above,
    /matching cost|buyer-optimal|Corollary|option \d|zone:\S|NaN|undefined/i,
  );
  assert.match(await page.locator("#details").innerText(), /Matching cost\s+All that travelers/);
  assert(above.includes(MARKUP));
  assert.equal(await page.locator("img").count(), 0);
});

test("the map draws each change along its shape, with zones and a true scale", async (t) => {
  const page = await open(t, REPORT);
  for (const kind of ["closed", "same", "less_often", "more_often"])
    assert.equal(await page.locator(`#routes .way.${kind}`).count(), 1, kind);
  // The tram has 7 stops, and its shape bends between them. The page drops points that lie in line.
  const tram = page.locator("#routes .way.same");
  const points = (await tram.getAttribute("d")).split("L").length;
  assert(points > 7 && points <= 13, `${points}`);
  const fills = await page
    .locator(".cell")
    .evaluateAll((all) => all.map((cell) => cell.getAttribute("fill")));
  assert(fills.length === 14 && new Set(fills).size > 3);
  // It spans 12 km.
  const width = (locator) => locator.evaluate((path) => path.getBBox().width * path.getCTM().a);
  const km = parseFloat(await page.locator(".scale text").textContent());
  const span = (km * (await width(tram))) / (await width(page.locator(".scale path")));
  assert(Math.abs(span - 12) < 0.2, `${span}`);
});

test("a route is picked from the table or the map", async (t) => {
  const page = await open(t, REPORT);
  await page
    .locator('table[aria-label="routes"]')
    .getByRole("button", { name: "2", exact: true })
    .click();
  assert.match(
    await page.locator("#routes .chosen").innerText(),
    /Less often[^]*Headway, min\s+20\s+40/,
  );
  assert.equal(await page.locator(".way.picked").count(), 1);
  await page.locator("#routes").getByRole("button", { name: "Show all of the network" }).click();
  await drawn(page);
  const [x, y] = await page.locator(".way.closed").evaluate((path) => {
    const { x, y } = path
      .getPointAtLength(path.getTotalLength() / 8)
      .matrixTransform(path.getScreenCTM());
    return [x, y];
  });
  await page.mouse.click(x, y);
  assert.match(await page.locator("#routes .chosen").innerText(), /^← All routes\s+3[^]*Closed/);
});

test("today alone is compared with nothing", async (t) => {
  const page = await open(t, at("today/report.html"));
  assert.match(await page.locator(".lead").innerText(), /^This is today's network: 4 routes/);
  assert.doesNotMatch(await page.locator("#changes").innerText(), /\bwas \d|Gain by/);
});

test("a comparison has the report's routes", async (t) => {
  const [report, comparison] = [await open(t, REPORT), await open(t, at("compare.html"))];
  assert.deepEqual(await cells(comparison, "routes"), await cells(report, "routes"));
});

test("a sweep draws riders against cost, and each value's routes", async (t) => {
  const page = await open(t, at("sweep.html"));
  assert.equal(await page.locator('svg[aria-label="Riders by Operating cost"] circle').count(), 3);
  const first = await cells(page, "routes");
  await page.locator(".pick select").selectOption("100%");
  assert.notDeepEqual(await cells(page, "routes"), first);
});

test("a calibration's figures follow from the counts and the fitted routes", async (t) => {
  maas("solve", at("fitted"), "--today", "--out", at("fitted/today"));
  const [counts, routes] = [csv(COUNTS, "boardings_0600-0900"), csv(at("fitted/today"), "routes")];
  const modeled = ({ route }) => routes.find(({ line }) => line === route).boardings;
  const page = await open(t, CALIBRATION, PHONE);
  const rows = await cells(page, "route counts");
  assert.equal(rows.length, counts.length);
  const numbers = rows.map((row) => row.slice(1).map((cell) => Number(cell.replace(",", ""))));
  counts.forEach((count, i) =>
    assertNumbers(`${rows[i][1]} ${rows[i][3]}`, [count.boardings, modeled(count)]),
  );
  const [riders, boardings] = await cells(page, "figures");
  assertNumbers(riders[1], [sum(csv(at("fitted/today"), "zone_service"), "riders")]);
  assertNumbers(boardings.join(" "), [sum(counts, modeled), sum(counts, "boardings")]);
  const met = sum(counts, (count) => Math.abs(modeled(count) / count.boardings - 1) <= 0.1);
  const squares = sum(numbers, ([counted, , , leftOut]) => (leftOut - counted) ** 2);
  const missed = (100 * Math.sqrt(squares * counts.length)) / sum(counts, "boardings");
  assertNumbers(await page.locator(".lead").innerText(), [met, counts.length, 10, 5, missed]);
  assert.match(await page.locator(".eyebrow").innerText(), /06:00-09:00, in USD/i);
  assert.equal(await overflow(page), 0);
});

test("each page fits a phone and a sheet of paper", async (t) => {
  for (const file of PAGES) {
    assert.equal(await overflow(await open(t, file, PHONE)), 0, file);
    const page = await open(t, file, { viewport: { width: 688, height: 1000 } });
    await page.emulateMedia({ media: "print" });
    await drawn(page);
    assert.equal(await overflow(page), 0, file);
    assert(await page.locator("#routes .way").first().isVisible());
  }
});

test("a zone is found without its accents, leads to its place, and survives a reload", async (t) => {
  const page = await open(t, REPORT);
  const scale = () => page.locator("#routes .way.same").evaluate((path) => path.getCTM().a);
  const whole = await scale();
  await page.getByLabel("Search zone gains").fill("sao joao");
  const names = async () => (await cells(page, "zone gains")).map(([name]) => name).sort();
  assert.deepEqual(await names(), ["São João (Harbor)", "São João (Orchard)"]);
  await page.getByLabel("Shade zones by").selectOption("Jobs within 45 min");
  await page.getByRole("table", { name: "zone gains" }).getByText("(Harbor)").click();
  for (const step of ["picked", "reloaded"]) {
    await drawn(page);
    assert((await scale()) > 3 * whole, step);
    assert.match(await page.locator("#routes .card").innerText(), /Harbor[^]*jobs within 45/);
    assert.match(await page.locator("#routes .legend li:has(.ramp)").innerText(), /jobs$/);
    assert.equal((await names()).length, 2);
    await page.getByRole("link", { name: "Routes" }).click();
    await page.reload();
  }
});

test("a table sorts by change on a phone, and prints whole", async (t) => {
  const page = await open(t, REPORT, PHONE);
  await page.getByLabel("Sort routes").selectOption("Headway, min: largest fall first");
  const routes = await cells(page, "routes");
  assert.deepEqual(
    routes.map((row) => row[1]),
    ["More often", "No change", "Less often", "Closed"],
  );
  assert.equal((await cells(page, "zone trips")).length, 6);
  await page.emulateMedia({ media: "print" });
  await drawn(page);
  assert.equal((await cells(page, "zone trips")).length, 14);
});

test("axe finds nothing serious", async (t) => {
  for (const file of [...PAGES, ...OTHER_PAGES])
    assert.deepEqual(await violations(await open(t, file)), [], file);
  assert.deepEqual(await violations(await open(t, REPORT, PHONE)), []);
});

test("Firefox shows what Chromium does, and keeps a pick", async (t) => {
  const content = () => [
    [...document.querySelectorAll("h1, h2, .lead, .who, li, dd, td")].map((one) => one.textContent),
    [...document.querySelectorAll("#routes .cell")].map((cell) => cell.getAttribute("fill")),
    document.querySelector("#routes .way, #map path.open, .band").getBoundingClientRect().width >
      20,
  ];
  await inFirefox(async (visit) => {
    for (const file of [...PAGES, ...OTHER_PAGES]) {
      const page = await visit(file);
      assert.deepEqual(await page.evaluate(content), await (await open(t, file)).evaluate(content));
      if (OTHER_PAGES.includes(file)) continue;
      await page.click('table[aria-label="routes"] td button');
      await page.reload();
      await page.waitForSelector(".way.picked");
    }
  });
});
