package io.maas.orchestrator.server.api;

import com.google.rpc.BadRequest.FieldViolation;
import io.maas.network.Limits;
import io.maas.network.input.Problem;
import io.maas.orchestrator.OptionsValidator;
import io.maas.orchestrator.server.store.JobKey;
import io.maas.orchestrator.server.store.PlanKey;
import io.maas.server.rpc.Caller;
import io.maas.server.rpc.Statuses;
import io.maas.server.scenarios.ScenarioIds;
import io.maas.v1.CreateJobRequest;
import io.maas.v1.CreateSweepRequest;
import io.maas.v1.QuoteRequest;
import io.maas.v1.SolveOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Checks what clients send, and refuses it with every field that is wrong. */
final class Requests {
  private static final Pattern REQUEST_ID = Pattern.compile("[ -~]{0,128}");
  static final Pattern PLAN_NAME = Pattern.compile("[A-Za-z0-9][\\w.-]{0,62}");
  private static final Pattern JOB_ID = Pattern.compile("[\\w-]{1,64}");

  /** A comparison holds all its jobs' results in memory. */
  private static final int MOST_COMPARED = 10;

  private final List<FieldViolation> violations = new ArrayList<>();

  private Requests() {}

  static JobKey key(Caller caller, String jobId) {
    if (!JOB_ID.matcher(jobId).matches()) {
      throw Statuses.invalid("job_id", notAnId(jobId));
    }
    return new JobKey(caller.tenant(), jobId);
  }

  static List<JobKey> keysToCompare(Caller caller, List<String> jobIds) {
    Requests checks = new Requests();
    checks.require(
        jobIds.size() >= 2 && jobIds.size() <= MOST_COMPARED,
        "job_ids",
        "It names %d. Give 2 to %d jobs, the base case first."
            .formatted(jobIds.size(), MOST_COMPARED));
    checks.refuseIfAnyFailed();
    for (int i = 0; i < jobIds.size(); i++) {
      checks.require(
          JOB_ID.matcher(jobIds.get(i)).matches(), "job_ids[" + i + "]", notAnId(jobIds.get(i)));
    }
    checks.refuseIfAnyFailed();
    return jobIds.stream().map(id -> new JobKey(caller.tenant(), id)).toList();
  }

  private static String notAnId(String text) {
    return Problem.quote(text) + " is not a job id. Give one that CreateJob returned.";
  }

  static void check(CreateJobRequest request) {
    Requests checks = new Requests();
    checks.requestId(request.getRequestId());
    checks.require(
        request.hasScenario() || request.hasScenarioId(),
        "scenario",
        "There is nothing to solve. Give scenario or scenario_id.");
    checks.require(
        !request.hasScenarioId() || ScenarioIds.isWellFormed(request.getScenarioId()),
        "scenario_id",
        "Give the 64 hex digits that storing the scenario returned.");
    checks.check(request.getOptions());
    checks.refuseIfAnyFailed();
  }

  /** Returns what a sweep has in common with a solve. */
  static CreateJobRequest check(CreateSweepRequest request) {
    CreateJobRequest.Builder solve =
        CreateJobRequest.newBuilder()
            .setRequestId(request.getRequestId())
            .setOptions(request.getOptions())
            .setPriority(request.getPriority())
            .putAllLabels(request.getLabelsMap());
    if (request.hasScenario()) {
      solve.setScenario(request.getScenario());
    } else if (request.hasScenarioId()) {
      solve.setScenarioId(request.getScenarioId());
    }
    check(solve.build());
    if (request.getSweep().getAtOnce() > 1) {
      throw Statuses.invalid(
          "sweep.at_once",
          "A job solves each value from the one before it, on all the workers. Leave it out.");
    }
    return solve.build();
  }

  static void checkRequestId(String id) {
    Requests checks = new Requests();
    checks.requestId(id);
    checks.refuseIfAnyFailed();
  }

  static PlanKey planKey(Caller caller, String field, String name) {
    if (!PLAN_NAME.matcher(name).matches()) {
      throw Statuses.invalid(
          field,
          Problem.quote(name)
              + " is not a plan's name. Use up to 63 letters, digits, \".\", \"_\" and \"-\","
              + " and start with a letter or a digit.");
    }
    return new PlanKey(caller.tenant(), name);
  }

  static void check(QuoteRequest request) {
    Requests checks = new Requests();
    checks.require(
        request.getJobId().isEmpty() != request.getPlan().isEmpty(),
        "job_id",
        "Give either a job_id or a plan.");
    boolean byGroup = !request.getGroup().isEmpty();
    boolean hasOrigin = !request.getOrigin().isEmpty();
    boolean hasDestination = !request.getDestination().isEmpty();
    checks.require(
        byGroup != (hasOrigin || hasDestination),
        "group",
        "Give either a group, or an origin and a destination.");
    checks.require(
        byGroup || hasOrigin || !hasDestination,
        "origin",
        "Give a node, a name or lon,lat to start at.");
    checks.require(
        byGroup || hasDestination || !hasOrigin,
        "destination",
        "Give a node, a name or lon,lat to end at.");
    checks.refuseIfAnyFailed();
  }

  private void refuseIfAnyFailed() {
    if (!violations.isEmpty()) {
      throw Statuses.invalid(violations, violations.size());
    }
  }

  private void requestId(String id) {
    require(
        REQUEST_ID.matcher(id).matches(),
        "request_id",
        "Use at most 128 printable ASCII characters, such as a UUID.");
  }

  private void check(SolveOptions options) {
    OptionsValidator.violations(options)
        .forEach(
            fault ->
                violations.add(Statuses.violation("options." + fault.field(), fault.message())));
    require(
        options.getSerializedSize() <= Limits.OPTIONS_BYTES,
        "options.start_links",
        "The starting design is over the limit of %s KiB. One link is enough to name a line."
            .formatted(Limits.OPTIONS_BYTES >> 10));

    require(
        options.getUnknownFields().asMap().isEmpty(),
        "options",
        "This server does not know the fields numbered %s. Leave them out, or upgrade it."
            .formatted(options.getUnknownFields().asMap().keySet()));
  }

  private void require(boolean holds, String field, String fix) {
    if (!holds) {
      violations.add(Statuses.violation(field, fix));
    }
  }
}
