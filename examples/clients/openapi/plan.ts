import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { client } from "./generated/client.gen.js";
import { createJob, getJob, importScenario, setPlan } from "./generated/index.js";

client.setConfig({
  baseUrl: process.env.MAAS_URL ?? "http://127.0.0.1:9000",
  auth: process.env.MAAS_TOKEN,
  throwOnError: true,
});

/** Imports a folder of raw files, solves the scenario, and puts the job in force as a plan. */
export async function putInForce(plan: string, folder: string): Promise<void> {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => new File([readFileSync(join(folder, name))], name));
  const { data: imported } = await importScenario({ body: { files } });
  console.error(`${imported?.report?.lines} lines and ${imported?.report?.groups} groups`);

  let { data: job } = await createJob({
    body: { scenarioId: imported?.info?.id, options: { gap: 0.01, timeLimit: 120 } },
    query: { wait: "60s" },
  });
  while (job?.id && !job.done) {
    ({ data: job } = await getJob({ path: { jobId: job.id }, query: { wait: "60s" } }));
  }
  if (job?.state !== "JOB_STATE_SUCCEEDED") {
    throw new Error(`The job ended as ${job?.state}: ${job?.error?.message}`);
  }

  await setPlan({ path: { name: plan }, body: { jobId: job.id } });
}
