package io.maas.orchestrator.server.api;

import com.google.rpc.BadRequest.FieldViolation;
import io.maas.network.Limits;
import io.maas.network.input.Problem;
import io.maas.orchestrator.server.store.JobKey;
import io.maas.server.Caller;
import io.maas.server.ScenarioIds;
import io.maas.server.Statuses;
import io.maas.v1.CreateJobRequest;
import io.maas.v1.Goal;
import io.maas.v1.QuoteRequest;
import io.maas.v1.Relaxation;
import io.maas.v1.SolveOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Checks what clients send, and refuses it with every field that is wrong. */
final class Requests {
  private static final Pattern REQUEST_ID = Pattern.compile("[ -~]{0,128}");
  private static final Pattern JOB_ID = Pattern.compile("[\\w-]{1,64}");

  private final List<FieldViolation> violations = new ArrayList<>();

  private Requests() {}

  static JobKey key(Caller caller, String jobId) {
    if (!JOB_ID.matcher(jobId).matches()) {
      throw Statuses.invalid(
          "job_id", Problem.quote(jobId) + " is not a job id. Give one that CreateJob returned.");
    }
    return new JobKey(caller.tenant(), jobId);
  }

  static void check(CreateJobRequest request) {
    Requests checks = new Requests();
    checks.require(
        REQUEST_ID.matcher(request.getRequestId()).matches(),
        "request_id",
        "Use at most 128 printable ASCII characters, such as a UUID.");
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

  static void check(QuoteRequest request) {
    Requests checks = new Requests();
    boolean byGroup = !request.getGroup().isEmpty();
    boolean hasOrigin = !request.getOrigin().isEmpty();
    boolean hasDestination = !request.getDestination().isEmpty();
    checks.require(
        byGroup != (hasOrigin || hasDestination),
        "group",
        "Give either a group, or an origin and a destination.");
    checks.require(
        byGroup || hasOrigin || !hasDestination, "origin", "Name the node where the trip starts.");
    checks.require(
        byGroup || hasDestination || !hasOrigin,
        "destination",
        "Name the node where the trip ends.");
    checks.refuseIfAnyFailed();
  }

  private void refuseIfAnyFailed() {
    if (!violations.isEmpty()) {
      throw Statuses.invalid(violations, violations.size());
    }
  }

  private void check(SolveOptions options) {
    require(
        options.getGoal() != Goal.UNRECOGNIZED,
        "options.goal",
        "It is " + options.getGoalValue() + ". Use GOAL_STABLE or GOAL_MATCHING.");
    require(
        options.getGap() >= 0 && options.getGap() <= 1,
        "options.gap",
        "It is " + options.getGap() + ". Give a fraction from 0 to 1, such as 0.01 for 1%.");
    require(
        options.getTimeLimit() >= 0,
        "options.time_limit",
        "It is " + options.getTimeLimit() + ". Give a number of seconds, 0 or more.");
    require(
        Double.isFinite(options.getObjectiveTarget()),
        "options.objective_target",
        "It is " + options.getObjectiveTarget() + ". Give an amount, or leave it out.");
    require(
        Double.isFinite(options.getSubsidyBudget()) && options.getSubsidyBudget() >= 0,
        "options.subsidy_budget",
        "It is " + options.getSubsidyBudget() + ". Give an amount, 0 or more, or leave it out.");
    require(
        !options.hasSubsidyBudget() || options.getGoal() != Goal.GOAL_MATCHING,
        "options.subsidy_budget",
        "It needs GOAL_STABLE: the matching goal takes whatever subsidy its answer needs.");
    require(
        options.getSplit() >= 0 && options.getSplit() <= 1,
        "options.split",
        "It is "
            + options.getSplit()
            + ". Give a fraction from 0, for travelers, to 1, for operators.");
    require(
        options.getRelaxation() != Relaxation.UNRECOGNIZED,
        "options.relaxation",
        "It is " + options.getRelaxationValue() + ". Use RELAXATION_STRONG or RELAXATION_PAPER.");
    require(
        options.getSerializedSize() <= Limits.OPTIONS_BYTES,
        "options.start_links",
        "The starting design is over the limit of %s KiB. One link is enough to name a line."
            .formatted(Limits.OPTIONS_BYTES >> 10));
    require(
        options.getStartFleetsList().stream()
            .allMatch(fleet -> Double.isFinite(fleet.getFleetSize())),
        "options.start_fleets",
        "A fleet size is not finite. Give the size to try first.");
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
