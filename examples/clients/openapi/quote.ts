// Goes from a folder of raw files to a quote by coordinates. Run `npm ci && npm run generate` first.
import { quotePlan } from "./generated/index.js";
import { putInForce } from "./plan.js";

const PLAN = "example";
const [folder, origin, destination] = process.argv.slice(2);
await putInForce(PLAN, folder);
const { data: quote } = await quotePlan({ path: { plan: PLAN }, query: { origin, destination } });

const itinerary = quote?.trip?.itinerary;
if (!itinerary) {
  console.log(`No path: ${quote?.trip?.noPath?.message}`);
} else {
  for (const stage of itinerary.stages ?? []) {
    const how = stage.operator ? `${stage.operator} ${stage.lineName || stage.line}` : "walk";
    console.log(`${how} to ${stage.toName || "the destination"}`);
  }
  const pays = itinerary.settlement?.travelerPays ?? 0;
  console.log(`${itinerary.minutes?.toFixed(0)} minutes for ${pays.toFixed(2)} ${quote?.currency}`);
}
