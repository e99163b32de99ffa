package io.maas.cli.text;

import static io.maas.model.text.Numbers.amount;
import static java.util.stream.Collectors.joining;

import com.google.protobuf.Timestamp;
import io.maas.model.text.Numbers;
import io.maas.v1.Job;
import io.maas.v1.Plan;
import io.maas.v1.Progress;
import java.time.Instant;
import java.util.List;
import java.util.Locale;

/** A cluster's jobs and plans, in words. */
public final class JobTable {
  private JobTable() {}

  public static String of(List<Job> jobs) {
    if (jobs.isEmpty()) {
      return "There are no jobs.\n";
    }
    return new Table(
            "job", "state", "created", ">best", ">bound", ">gap", "scenario", "labels", "note")
        .rows(jobs, jobs.size(), JobTable::cells)
        .render()
        .stripLeading();
  }

  /** A row for each revision. */
  public static String ofPlans(List<Plan> plans) {
    if (plans.isEmpty()) {
      return "There are no plans.\n";
    }
    return new Table("plan", ">revision", "job", "from", "until", "note")
        .rows(
            plans,
            plans.size(),
            plan ->
                List.of(
                    plan.getName(),
                    Integer.toString(plan.getRevision()),
                    plan.getJobId(),
                    time(plan.getStartTime()),
                    plan.hasEndTime() ? time(plan.getEndTime()) : "",
                    plan.getJobDeleted() ? "the job is deleted" : ""))
        .render()
        .stripLeading();
  }

  public static String afterCancel(Job job) {
    return "Job "
        + job.getId()
        + (job.getDone()
            ? " is done: " + state(job) + "."
            : " is stopping. For its best answer: maas jobs watch " + job.getId());
  }

  private static List<String> cells(Job job) {
    Progress progress = job.getProgress();
    boolean known = job.hasProgress();
    return List.of(
        job.getId(),
        state(job),
        time(job.getCreateTime()),
        known ? amount(progress.getBest()) : "-",
        known ? amount(progress.getLowerBound()) : "-",
        known ? Numbers.percent(progress.getGap()) : "-",
        job.getScenarioName(),
        job.getLabelsMap().entrySet().stream().map(Object::toString).sorted().collect(joining(" ")),
        note(job));
  }

  private static String time(Timestamp time) {
    return Instant.ofEpochSecond(time.getSeconds()).toString();
  }

  private static String note(Job job) {
    if (job.hasError()) {
      return job.getError().getMessage();
    }
    if (job.getQueuePosition() > 0) {
      return "number " + job.getQueuePosition() + " in the queue";
    } else if (!job.getWarning().isEmpty()) {
      return job.getWarning();
    }
    String step = job.getStep().isEmpty() ? "" : ", step " + job.getStep();
    return switch (job.getKind()) {
      case JOB_KIND_SWEEP -> "sweep" + step;
      case JOB_KIND_CALIBRATION -> "calibration" + step;
      default -> job.getStep().equals("today") ? "evaluating today's network" : "";
    };
  }

  private static String state(Job job) {
    return job.getState().name().replace("JOB_STATE_", "").toLowerCase(Locale.ROOT);
  }
}
