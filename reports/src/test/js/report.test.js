import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { PHONE, cells, drawn, folder, maas, open, overflow } from "./browser.js";
import { HOSTILE, grid, hostile, imported, nobodyTravels } from "./markets.js";
import { length, onMap, report, segments, shapes } from "./reports.js";
import { csv } from "./tables.js";

const TOY = report("examples/toy.json");
const SUBSIDIZED = report("examples/sioux-falls-cheap-line.json", "--goal", "matching");
const MARKUP = report(hostile());

async function click(page, name) {
  await page.getByRole("button", { name }).first().click();
  await drawn(page);
}

test("accounts and fares are the paper's", async (t) => {
  const page = await open(t, TOY);
  const accounts = await cells(page, "operators");
  assert.deepEqual(
    accounts.map((row) => row[2]),
    ["800", "200", "13"],
  );
  const ride = (await cells(page, "fares")).find(([name]) => name === "Ride 1 → 3");
  assert.deepEqual(ride.slice(2, 6), ["4", "3.71", "4.11", "4.50"]);
  assert.deepEqual((await cells(page, "segments"))[0].slice(0, 3), [
    "All travelers",
    "1,500",
    "80%",
  ]);
  assert.equal(await page.locator("#search .chart > div path.series").count(), 2);
});

test("the map shows what is open, closed and full, without color", async (t) => {
  const page = await open(t, TOY);
  const kinds = [
    "path.open",
    "path.closed:not(.zone)",
    ".ride",
    ".zone:not(.closed)",
    ".zone.closed",
    ".full",
  ];
  assert.deepEqual(await Promise.all(kinds.map((kind) => shapes(page, kind))), [3, 6, 1, 2, 5, 1]);
  const letters = await onMap(page, ".letter:not(.hollow)").allTextContents();
  assert.deepEqual(new Set(letters), new Set(["1", "3", "7"]));
  const dashes = await onMap(page, "path.closed")
    .first()
    .evaluate((path) => getComputedStyle(path).strokeDasharray);
  assert.notEqual(dashes, "none");
});

test("a link with five times the flow is drawn much wider", async (t) => {
  const page = await open(t, TOY);
  await click(page, "Operator 1");
  const widths = await onMap(page, "path.open").evaluateAll((paths) =>
    paths.map((path) => Number(path.getAttribute("stroke-width"))),
  );
  assert.equal(widths.length, 2);
  assert(Math.max(...widths) > 3 * Math.min(...widths), `${widths}`);
});

test("the legend hides a layer", async (t) => {
  const page = await open(t, TOY);
  await page.getByRole("checkbox", { name: "Closed" }).uncheck();
  await drawn(page);
  assert.equal(await shapes(page, ".closed"), 0);
});

test("pointing at a full link tells its load", async (t) => {
  const page = await open(t, TOY);
  await onMap(page, ".full").hover();
  assert.match(await page.locator(".card").innerText(), /1 → 21: 200 of 200 ◆ full/);
});

test("the map zooms and pans by button, wheel, drag and key", async (t) => {
  const page = await open(t, TOY);
  const ride = () =>
    onMap(page, ".ride").evaluate((path) => ({ x: path.getBBox().x, size: path.getTotalLength() }));
  const after = async (action) => action.then(() => drawn(page)).then(ride);
  const whole = await ride();
  const twice = await after(click(page, "Zoom in"));
  assert(Math.abs(twice.size / whole.size - 2) < 0.01);
  const keyed = await after(page.locator(".viewport > svg").press("ArrowLeft"));
  assert.equal(Math.round(keyed.x - twice.x), 60);
  await page.locator(".viewport").hover({ position: { x: 300, y: 200 } });
  const box = await page.locator(".viewport").boundingBox();
  await page.mouse.down();
  await page.mouse.move(box.x + 200, box.y + 200);
  assert((await after(page.mouse.up())).x < keyed.x - 90);
  assert.deepEqual(await after(click(page, "Show all of the network")), whole);
  await page.locator(".viewport").hover();
  await page.mouse.wheel(0, -100);
  await page.locator(".viewport > svg.zoomed").waitFor();
});

test("a subsidy gives its reason, and leads to its group's path", async (t) => {
  const page = await open(t, SUBSIDIZED);
  const rows = await cells(page, "subsidized paths");
  assert.equal(
    rows.reduce((sum, row) => sum + Number(row[3]), 0),
    280,
  );
  const { reasons } = JSON.parse(readFileSync(join(dirname(SUBSIDIZED), "result.json")));
  assert.deepEqual(rows.map((row) => row[4]).sort(), reasons.map((why) => why.explanation).sort());
  await page.locator("#subsidies .group").first().click();
  await drawn(page);
  assert.match(await page.locator(".chosen").innerText(), /Link (2-6|6-2)[^]*Subsidy/);
  assert.equal(await shapes(page, ".trace .open"), 3);
  await click(page, "All groups");
  assert.equal(await onMap(page, ".trace").count(), 0);
});

test("a table sorts, searches and grows", async (t) => {
  const page = await open(t, SUBSIDIZED);
  assert.equal((await cells(page, "services")).length, 8);
  await click(page, "Show more");
  assert.equal((await cells(page, "services")).length, 39);
  await click(page, "Service");
  assert.equal((await cells(page, "services"))[0][0], "Fleet");
  await page.getByRole("searchbox", { name: "Search services" }).fill("12-13 open");
  assert.deepEqual(
    (await cells(page, "services")).map(([name]) => name),
    ["Link 12-13"],
  );
});

test("names stay text", async (t) => {
  const page = await open(t, MARKUP);
  await page.locator(".choices button").first().click();
  assert.equal(await page.locator("h1").textContent(), HOSTILE);
  assert.equal(await page.locator(".chosen h3").textContent(), `Group ${HOSTILE}`);
  assert.equal((await cells(page, "groups"))[0][0], "__proto__");
  assert.equal(await page.locator("img").count(), 0);
});

test("a policy shows its grant, tariff and segments", async (t) => {
  const page = await open(t, MARKUP);
  const [bus] = csv(dirname(MARKUP), "operator_accounts");
  assert.equal(bus.published_revenue + bus.published_grant, 300);
  assert.deepEqual((await cells(page, "grants"))[0].slice(1), ["300", `${bus.published_grant}`]);
  assert.deepEqual(
    (await cells(page, "tariffs")).map((row) => Number(row[2])),
    [1, csv(dirname(MARKUP), "tariffs")[0].published_boarding_fare, 1],
  );
  const shares = (await cells(page, "segments")).map(([name, , share]) => [name, share]);
  assert.deepEqual(shares, [
    [`7${HOSTILE}`, "100%"],
    ["No segment", "0%"],
  ]);
});

test("the page's policy refuses markup from a string", async (t) => {
  const page = await open(t, TOY);
  page.removeAllListeners("console");
  await assert.rejects(
    page.evaluate(() => (document.body.innerHTML = "<b>")),
    /TrustedHTML/,
  );
});

test("lines over the same stops are one strand, in true proportions", async (t) => {
  const page = await open(t, report(imported()));
  assert.deepEqual((await onMap(page, "text.halo").allTextContents()).sort(), [
    "Corner",
    "North",
    "West",
  ]);
  // At 60 degrees north, 0.02 degrees east are as far as 0.01 degrees north.
  const [first, second, ...others] = (await segments(page, ".open")).map(length);
  assert(others.length === 0 && Math.abs(first / second - 1) < 0.01, `${first}, ${second}`);
  await click(page, "across");
  assert.deepEqual(await page.locator(".itinerary li").allTextContents(), [
    "ALine 1 to North",
    "ALine 2 to North",
  ]);
});

test("nodes that all have the same coordinates are laid out", async (t) => {
  const nodes = ["a", "b"].map((id) => ({ id, x: 0, y: 0 }));
  const page = await open(t, report({ ...nobodyTravels(), nodes }));
  assert(length((await segments(page, ".closed"))[0]) > 100);
});

test("a market where nobody travels still has a map", async (t) => {
  const page = await open(t, report(nobodyTravels()));
  assert.equal(await shapes(page, ".closed"), 1);
  await click(page, "a-b");
  assert.match(await page.locator("main").innerText(), /All opt out[^]*Nobody pays a fare/);
  assert.doesNotMatch(await page.locator("main").innerText(), /NaN|undefined|null|Infinity/);
});

test("a result with only the required fields is drawn", async (t) => {
  const result = JSON.parse(readFileSync(join(dirname(SUBSIDIZED), "result.json")));
  const { objective, matchingCost, subsidy, lowerBound, openLinks, fleets, paths } = result;
  const [buyerOptimal, sellerOptimal] = [result.buyerOptimal, result.sellerOptimal].map(
    ({ fares, payoffs }) => ({ fares, payoffs }),
  );
  const bare = {
    objective,
    matchingCost,
    subsidy,
    lowerBound,
    openLinks,
    fleets,
    paths,
    buyerOptimal,
    sellerOptimal,
  };
  const out = folder();
  writeFileSync(join(out, "result.json"), JSON.stringify(bare));
  maas("report", "examples/sioux-falls-cheap-line.json", out);
  const page = await open(t, join(out, "report.html"));
  assert.match((await cells(page, "subsidized paths"))[0][4], /Link (2-6|6-2)/);
  assert.match(await page.locator(".figures").innerText(), /3,360 to 16,260/);
  assert.doesNotMatch(await page.locator("main").innerText(), /NaN|undefined|null|Published/);
});

test("a city's grid is laid out flat, in few elements, and any group is found", async (t) => {
  const page = await open(t, report(grid(30, 10_000), "--goal", "matching", "--gap", "0.1"));
  assert((await page.locator("*").count()) < 1500);
  await click(page, "Show all of the network");
  const lengths = (await segments(page, ".walk")).map(length);
  assert(lengths.length > 1700 && Math.max(...lengths) < 3 * Math.min(...lengths));
  await page.getByRole("searchbox", { name: "Find a group" }).fill("g31");
  await page.locator(".choices button").first().click();
  await drawn(page);
  assert.deepEqual(await onMap(page, ".end").allTextContents(), ["From n1", "To n31"]);
});

test("nothing is wider than a phone, and a tap tells a link's load", async (t) => {
  for (const file of [SUBSIDIZED, MARKUP])
    assert.equal(await overflow(await open(t, file, PHONE)), 0);
  const page = await open(t, TOY, PHONE);
  await onMap(page, ".full").tap();
  assert.match(await page.locator(".card").innerText(), /200 of 200/);
});

test("print keeps the map and tables, and drops the controls", async (t) => {
  const page = await open(t, SUBSIDIZED, { viewport: { width: 688, height: 1000 } });
  await page.emulateMedia({ media: "print" });
  await drawn(page);
  assert.equal(await page.locator("nav:visible, input:visible, .zoom:visible").count(), 0);
  assert(await onMap(page, ".network").isVisible());
  assert(await page.getByRole("columnheader", { name: "Stable revenue" }).isVisible());
  assert.equal(await overflow(page), 0);
});
