// Goes from a folder of raw files to a plan, a day of quotes and the statement of what was sold.
// Run `npm ci && npm run generate` first.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { quotePlan, settlePlan } from "./generated/index.js";
import { putInForce } from "./plan.js";

const PLAN = "example";
const [folder] = process.argv.slice(2);
await putInForce(PLAN, folder);

// One traveler between each two zones. zones.csv starts with the columns id, lon and lat.
const points = readFileSync(join(folder, "zones.csv"), "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((row) => row.split(",").slice(1, 3).join(","));
const sold = ["trip,quote,paid"];
let cents = 0;
for (const origin of points) {
  for (const destination of points) {
    const query = { origin, destination };
    const { data: quote } = await quotePlan({ path: { plan: PLAN }, query });
    const money = quote?.trip?.itinerary?.settlement;
    if (money?.shares?.length) {
      const pays = money.travelerPays ?? 0;
      sold.push(`trip-${sold.length},${quote?.trip?.id},${pays.toFixed(2)}`);
      cents += Math.round(100 * pays);
    }
  }
}
console.log(`Sold ${sold.length - 1} trips for ${(cents / 100).toFixed(2)}`);

const { data: statement } = await settlePlan({
  path: { plan: PLAN },
  body: sold.join("\n"),
});
for (const { payee, amount } of statement?.payees ?? []) {
  console.log(`${payee}: ${amount} ${statement?.currency}`);
}
console.log(`Settled ${statement?.settledRows} trips for ${statement?.paid}`);
