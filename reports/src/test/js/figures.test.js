// Works out the figures of a page's sentences, tiles and keys again from the CSV files.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, cells, folder, maas, open } from "./browser.js";
import { assertNumbers, csv, sum } from "./tables.js";

const SEEDS = [1, 2, 3, 4];
const out = folder();
const at = (name) => join(out, name);
const census = csv(join(ROOT, "examples/millbrook"), "zones");
const PERIODS = ["06:00-09:00", "09:00-15:00", "15:00-23:00"];
/** The seed whose plan is for a day. */
const DAY = 4;
const imported = ["import", "examples/millbrook", "--set", "fare=0.9", "--out"];
maas(...imported, at("town"));
maas(...imported, at("day"), "--periods", `${PERIODS}`, "--set", "on_demand_operators=");
maas("solve", at("town"), "--today", "--out", at("today"));
maas("solve", at("day"), "--today", "--out", at("day/today"));

/** Closes one route, in a day only at night, and gives each other a random option and fare. */
function solveRandom(seed) {
  const town = at(seed === DAY ? "day" : "town");
  const { transitLinks } = JSON.parse(readFileSync(join(town, "scenario.json"), "utf8"));
  let state = 7919 * seed;
  const random = (count) => (state = (state * 48271) % 2147483647) % count;
  const lines = [...new Map(transitLinks.map((link) => [link.line, link.options.length]))];
  const pins = lines.map(([line, count], i) =>
    i === (seed === DAY ? lines.length - 1 : seed)
      ? { line, closed: true }
      : { line, option: random(count) },
  );
  const edits = [{ pins }, { scale: { postedFare: [1, 0.8, 1.3][seed % 3] } }];
  writeFileSync(at(`${seed}.json`), JSON.stringify({ edits }));
  maas("solve", town, "--edits", at(`${seed}.json`), "--out", at(`${seed}`));
}
SEEDS.forEach(solveRandom);

const somebody = (...counts) => counts.filter((count) => Math.abs(count) >= 0.5);
const largest = (rows, key) => rows.toSorted((a, b) => b[key] - a[key]).slice(0, 3);
const most = (zones, key) => somebody(...largest(zones, key).map((zone) => zone[key] ?? 0));
const postedFares = (plan) => sum(csv(plan, "routes"), "revenue");
const matchingCost = (plan) => JSON.parse(readFileSync(join(plan, "result.json"))).matchingCost;

const isDay = (plan) => plan === at(`${DAY}`);
const wholeRoutes = (plan) => csv(plan, isDay(plan) ? "day_routes" : "routes");
const vehiclesIn = (services, prefix) => (period) =>
  sum(
    services.filter((row) => `${row.line}`.endsWith(period)),
    `${prefix}vehicles`,
  );

/** The tiles' figures, with "today_" as the prefix for the base case. */
function totals(plan, prefix) {
  const services = [...csv(plan, "routes"), ...csv(plan, "fleet_service")];
  const zones = csv(plan, "zone_service");
  const gaps = [...new Set(services.map((row) => row.operator))].map((operator) =>
    sum(
      services.filter((row) => row.operator === operator),
      (row) => row[`${prefix}operating_cost`] - row[`${prefix}revenue`],
    ),
  );
  const minutes = (zone) => sum(["walk", "wait", "ride"], (k) => zone[`${prefix}${k}_minutes`]);
  const riders = sum(zones, `${prefix}riders`);
  return {
    Routes: sum(wholeRoutes(plan), `${prefix}runs`),
    "Vehicles at peak": Math.max(...PERIODS.map(vehiclesIn(services, prefix))),
    "Operating cost": sum(services, `${prefix}operating_cost`),
    Vehicles: sum(services, `${prefix}vehicles`),
    Riders: riders,
    "Fare revenue": sum(services, `${prefix}revenue`),
    Deficit: sum(gaps, (gap) => Math.max(0, gap)),
    Surplus: sum(gaps, (gap) => Math.max(0, -gap)),
    "Subsidy to riders": prefix ? 0 : sum(csv(plan, "paths"), (path) => path.flow * path.subsidy),
    "Minutes a trip": sum(zones, (zone) => zone[`${prefix}riders`] * minutes(zone)) / riders,
    shortfalls: gaps.filter((gap) => gap > 0.005).sort((a, b) => b - a),
  };
}

/** A population's shares in percent, from the census and the zones' gains and losses. */
function shares(zones, name) {
  const part = ({ name: id }) => {
    const row = census.find((zone) => zone.id === id);
    return row[name] / (name.startsWith("households") ? row.households : row.population);
  };
  const lost = (zone) => zone.today_has_service && !zone.has_service;
  return [
    (zone) => zone.residents,
    (zone) => zone.gains,
    (zone) => zone.losses,
    (zone) => (lost(zone) ? zone.residents : 0),
  ].map((whole) => (100 * sum(zones, (zone) => part(zone) * whole(zone))) / sum(zones, whole));
}

/** For each kind of sentence, how it starts or goes, and its numbers. */
function sentences(plan) {
  const [stops, zones] = ["stops", "zone_service"].map((name) => csv(plan, name));
  const [routes, today] = [wholeRoutes(plan), at(isDay(plan) ? "day/today" : "today")];
  const [now, was] = [totals(plan, ""), totals(plan, "today_")];
  const [fleet = {}] = csv(plan, "fleet_service");
  const all = (key) => sum(zones, key);
  const kinds = (...names) => names.map((name) => sum(routes, (route) => route.change === name));
  const served = stops.filter((stop) => stop.today_routes > 0);
  const near = zones.filter((zone) => zone.today_has_service);
  const cut = near.filter((zone) => !zone.has_service);
  const saved = was["Operating cost"] - now["Operating cost"];
  const saving = matchingCost(today) - matchingCost(plan);
  const flagged = csv(plan, "population_equity").map(({ population }) => {
    const [residents, gains, losses, lost] = shares(zones, population);
    const worse = [gains < residents - 5, losses > residents + 5, lost > residents + 5];
    return [
      RegExp(`^The population "${population}"`),
      [residents, ...[gains, losses, lost].filter((_, i) => worse[i])],
    ];
  });
  return [
    [RegExp(`^This network costs .* USD ${saved > 0 ? "less" : "more"} to run`), [saved]],
    [RegExp(`counted too, it ${saving > 0 ? "saves" : "costs"}`), [saving]],
    [/fares bring in/, [postedFares(plan) - postedFares(today)]],
    [/^Of today's/, somebody(was.Routes, ...kinds("closed", "less_often", "more_often", "mixed"))],
    [/shorter hours/, [1]],
    [/^Of those who keep some/, [csv(plan, "coverage")[0].lose_hours]],
    [/^The fleet of shuttle starts/, [fleet.vehicles, fleet.zones]],
    [/are worse off/, [all("losers"), all("losses") / all("losers")]],
    [/^The most start in/, most(zones, "losers")],
    [/are better off/, [all("gainers"), all("gains") / all("gainers")]],
    [
      /^In their travel/,
      somebody(...["slower", "quicker", "stop_riding", "start_riding"].map(all)),
    ],
    [/^Of those who stop/, [all("lose_all_service"), ...most(zones, "lose_all_service")]],
    [/^Of those who keep riding/, somebody(all("pay_more"), all("pay_less"))],
    [
      /every route/,
      somebody(
        served.length,
        sum(served, (stop) => stop.routes === 0),
        sum(served, "loses_hours"),
      ),
    ],
    [/residents with service/, somebody(sum(near, "residents"), 1, sum(cut, "residents"))],
    [/^No population/, [5]],
    [/^Fares do not cover/, now.shortfalls],
    [/^Nobody is|never fitted/, []],
    ...flagged,
  ];
}

async function assertKey(page, zones) {
  const gains = zones.filter((z) => z.travelers > 0).map((z) => z.travel_gain + z.fare_gain);
  const key = await page.locator("#routes .legend li:has(.ramp)").innerText();
  assertNumbers(key, [Math.min(0, ...gains), Math.max(0, ...gains)]);
}

for (const seed of SEEDS) {
  const plan = at(`${seed}`);

  test(`random plan ${seed}: each figure follows from the tables`, async (t) => {
    const page = await open(t, join(plan, "report.html"));
    const zones = csv(plan, "zone_service");
    const known = sentences(plan);
    const text = (await page.locator("header :is(.lead, .who)").allInnerTexts()).join(" ");
    for (const sentence of text.split(/(?<=\.) /)) {
      const [, numbers] = known.find(([form]) => form.test(sentence)) ?? assert.fail(sentence);
      assertNumbers(sentence, numbers);
    }
    assert(text.includes(`The most start in ${largest(zones, "losers")[0].name} (`));
    assert.equal(
      text.includes("every route"),
      csv(plan, "stops").some(
        (stop) => (stop.today_routes > 0 && stop.routes === 0) || stop.loses_hours,
      ),
    );

    const [now, was] = [totals(plan, ""), totals(plan, "today_")];
    for (const tile of await page.locator("#opening .figures > div").allInnerTexts()) {
      const name = tile.split("\n")[0];
      const change = tile.includes("%") ? [100 * (now[name] / was[name] - 1)] : [];
      assertNumbers(
        tile,
        tile.includes("no change") ? [was[name]] : [now[name], was[name], ...change],
      );
    }

    const items = await page.locator(".changes li").allInnerTexts();
    const changes = csv(plan, "changes");
    assert.equal(
      changes.length,
      sum(csv(plan, "routes"), (route) => route.change !== "same"),
    );
    assert.equal(items.length, changes.length > 10 ? 5 : changes.length);
    changes.slice(0, items.length).forEach((row, i) => {
      const name = `Route ${row.name} (${row.long_name}) `;
      assert(items[i].startsWith(name), items[i]);
      assertNumbers(items[i].slice(name.length).replace(row.period, ""), [
        ...(row.change === "closed" ? [] : [row.headway_minutes, row.today_headway_minutes]),
        ...somebody(row.cost_saved, row.riders_gained, row.gainers, row.losers),
        row.cost_saved + row.travelers_gain,
      ]);
    });

    for (const [name, ...row] of await cells(page, "populations"))
      assertNumbers(row.join(" "), shares(zones, name).filter(Number.isFinite));
    const [[, residents, , , jobs]] = await cells(page, "coverage");
    assertNumbers(residents, [sum(census, "population")]);
    assertNumbers(jobs.split("was")[0], [
      sum(zones, (zone) => zone.residents * zone.jobs_in_reach) / sum(zones, "residents"),
    ]);
    await assertKey(page, zones);
    const named = await page.locator("#routes .viewport text").allTextContents();
    for (const zone of largest(zones, "losers")) assert(!zone.losers || named.includes(zone.name));
  });
}

test("a day's page has each route once, with its headway in each period", async (t) => {
  const page = await open(t, at(`${DAY}/report.html`));
  const lines = csv(at(`${DAY}`), "routes");
  const rows = await cells(page, "headways");
  assert.equal(rows.length, 4);
  for (const [title, ...headways] of rows)
    PERIODS.forEach((period, i) => {
      const line = lines.find(
        ({ name, long_name }) => title.endsWith(long_name) && name.endsWith(period),
      );
      const both = new Set([line.headway_minutes, line.today_headway_minutes]);
      assertNumbers(headways[i].replace("was", " "), [...both].filter(Boolean));
    });
  assert.equal(await page.locator("#routes .cell").count(), census.length);
  await page.locator(".changes button").first().click();
  assert.match(await page.locator("#routes .chosen").innerText(), /Headway 09:00-15:00/);
});

test("the platform's account follows from the tables", async (t) => {
  const plan = folder();
  maas("solve", "examples/three-nodes-policy.json", "--out", plan);
  const page = await open(t, join(plan, "report.html"));
  const [paths, settlements] = [csv(plan, "paths"), csv(plan, "settlements")];
  const commission = sum(settlements, (row) => paths[row.path].flow * row.platform_keeps);
  const subsidies = sum(paths, (path) => path.flow * path.subsidy);
  const grants = sum(csv(plan, "grants"), "amount");
  assert(commission > 0 && subsidies > 0 && grants > 0);
  const lead = await page.locator("header .lead").innerText();
  const sentence = (form) => lead.split(/(?<=\.) /).find((one) => form.test(one));
  const balance = commission - subsidies - grants;
  assertNumbers(sentence(/balance/), [balance, commission, subsidies, grants]);
  assertNumbers(sentence(/^A subsidy/).split(", for")[0], [subsidies + grants]);
  const [served, groups] = [sum(paths, "flow"), csv(plan, "group_service")];
  assertNumbers(sentence(/serves/), [...new Set([served, served + sum(groups, "unserved")])]);
  const tile = await page.locator("#opening .figures > div", { hasText: /^Subsidy/ }).innerText();
  const total = matchingCost(plan) + subsidies + grants;
  assertNumbers(tile, [subsidies + grants, (100 * (subsidies + grants)) / total]);
});

test("a comparison opens with the better plan, by how much, and for whom", async (t) => {
  const page = await open(t, join(compare(at("today"), at("3")), "compare.html"));
  const saving = matchingCost(at("today")) - matchingCost(at("3"));
  const counts = ["gainers", "losers"].map((key) => sum(csv(at("3"), "zone_service"), key));
  const text = await page.locator("#conclusion").innerText();
  assert.match(text, saving > 0 ? /"3" is better/ : /"today" is better/);
  assertNumbers(text.replace('"3"', ""), [
    saving,
    postedFares(at("3")) - postedFares(at("today")),
    ...(saving > 0 ? counts : counts.toReversed()),
  ]);
  assert.match(await page.locator(".eyebrow").innerText(), /07:00-09:00, in USD/i);
});

function compare(...plans) {
  const into = folder();
  maas("compare", ...plans, "--out", into);
  return into;
}

test("a sweep has one key for all its values, and says what it leaves unspent", async (t) => {
  const sweep = folder();
  maas("sweep", at("town"), "--budget", "100%", "--values", "50,300", "--out", sweep);
  const page = await open(t, join(sweep, "sweep.html"));
  const zones = ["50", "300"].flatMap((value) => csv(join(sweep, value), "zone_service"));
  for (const value of ["50%", "300%"]) {
    await page.locator(".pick select").selectOption(value);
    await assertKey(page, zones);
  }
  const [low, high] = csv(sweep, "sweep");
  const lead = await page.locator("main > .lead").innerText();
  const [best, range] = lead.split(/(?<=\.) /);
  const [budget] = csv(join(sweep, "300"), "limit_uses");
  assertNumbers(best, [300, matchingCost(at("today")) - high.matching_cost]);
  assertNumbers(range, [50, 300, low.operating_cost, high.operating_cost, low.riders, high.riders]);
  assertNumbers(lead.match(/[\d.]+% at 300%/)[0], [(100 * budget.used) / budget.at_most, 300]);
  assert.match(await page.locator(".eyebrow").innerText(), /07:00-09:00, in USD/i);
});
