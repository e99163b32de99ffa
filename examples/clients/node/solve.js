// Solves a scenario on a maas cluster. Run `npm ci && npm run generate` first.
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fromBinary, fromJsonString } from "@bufbuild/protobuf";
import { Code, ConnectError, createClient } from "@connectrpc/connect";
import { createGrpcTransport } from "@connectrpc/connect-node";
import { JobState, OrchestratorService } from "./generated/maas/v1/orchestrator_service_pb.js";
import { ResultSchema } from "./generated/maas/v1/result_pb.js";
import { ScenarioSchema } from "./generated/maas/v1/scenario_pb.js";

const ATTEMPTS = 60;
// A connection that breaks in the middle of a call is reported as any of these.
const OUTAGES = [Code.Unavailable, Code.Aborted, Code.Canceled];
const [file, address = "127.0.0.1:9000"] = process.argv.slice(2);
const { MAAS_TOKEN: token, MAAS_CA_FILE: authority } = process.env;
const auth = token ? { headers: { authorization: `Bearer ${token}` } } : {};
const jobs = createClient(
  OrchestratorService,
  createGrpcTransport({
    baseUrl: `${authority ? "https" : "http"}://${address}`,
    nodeOptions: authority ? { ca: readFileSync(authority) } : {},
  }),
);

/**
 * Repeats a call while the orchestrator restarts. Every method is safe to repeat.
 * @template T
 * @param {() => Promise<T>} call
 */
async function patiently(call) {
  for (let attempt = 1; ; attempt++) {
    try {
      return await call();
    } catch (error) {
      if (attempt === ATTEMPTS || !OUTAGES.includes(ConnectError.from(error).code)) throw error;
      await sleep(1000);
    }
  }
}

/**
 * Prints the bound as it closes, until the job is done.
 * @param {string} jobId
 */
async function watch(jobId) {
  for await (const { job } of jobs.watchJob({ jobId }, auth)) {
    if (job?.progress) {
      const { best, lowerBound } = job.progress;
      console.error(`best ${best.toFixed(2)}, bound ${lowerBound.toFixed(2)}`);
    }
    if (job?.state === JobState.FAILED) throw Error(`job ${jobId} failed: ${job.error?.message}`);
  }
}

/** @param {string} jobId */
async function download(jobId) {
  const pieces = [];
  for await (const { piece } of jobs.downloadResult({ jobId }, auth)) pieces.push(piece);
  return fromBinary(ResultSchema, Buffer.concat(pieces));
}

/** @param {import("./generated/maas/v1/scenario_pb.js").Scenario} value */
async function solve(value) {
  const requestId = randomUUID();
  const { job } = await patiently(() =>
    jobs.createJob({ requestId, source: { case: "scenario", value } }, auth),
  );
  const jobId = job?.id ?? "";
  await patiently(() => watch(jobId));
  return patiently(() => download(jobId));
}

try {
  if (!file) throw Error("usage: node solve.js SCENARIO [HOST:PORT]");
  const text = new TextDecoder().decode(readFileSync(file));
  const { objective, subsidy, verification } = await solve(fromJsonString(ScenarioSchema, text));
  const verdict = verification?.passed ? "verified" : "not verified";
  console.log(`objective ${objective.toFixed(2)}, subsidy ${subsidy.toFixed(2)}, ${verdict}`);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
