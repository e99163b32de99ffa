package io.maas.orchestrator.server.api;

import static io.maas.network.input.Problem.quote;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.maas.model.StopSignal;
import io.maas.network.input.BadInputException;
import io.maas.orchestrator.server.store.JobKey;
import io.maas.reports.plan.Change;
import io.maas.server.rpc.Statuses;
import io.maas.studies.files.Feeds;
import io.maas.studies.files.Outputs;
import io.maas.v1.JobFile;
import io.maas.v1.JobKind;
import io.maas.v1.Scenario;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Makes the files that {@code maas solve --out} writes from a job's result, when asked for. A
 * sweep's are stored.
 */
@Singleton
final class JobFiles {
  private static final Duration IDLE = Duration.ofMinutes(10);
  private static final int KEPT_JOBS = 8;

  private final SolvedJobs jobs;
  private final Todays todays;

  private final Cache<JobKey, Change> changes =
      Caffeine.newBuilder()
          // Reading one holds up others in its bucket of the table, so keep the table wide.
          .initialCapacity(1024)
          .maximumSize(KEPT_JOBS)
          .expireAfterAccess(IDLE)
          .softValues()
          .build();

  JobFiles(SolvedJobs jobs, Todays todays) {
    this.jobs = jobs;
    this.todays = todays;
  }

  List<JobFile> list(JobKey key, StopSignal stop) {
    return jobs.reading(List.of(key), stop, () -> describeAll(key, stop));
  }

  ByteString read(JobKey key, String name, StopSignal stop) {
    return jobs.reading(List.of(key), stop, () -> make(key, name, stop));
  }

  private List<JobFile> describeAll(JobKey key, StopSignal stop) {
    List<JobFile> listed = new ArrayList<>();
    if (jobs.isSweep(key)) {
      sweepFiles(key).forEach((name, content) -> listed.add(describe(name, content.size())));
      return listed;
    }
    Outputs outputs = Outputs.of(change(key, stop));
    for (String name : outputs.names()) {
      stop.throwIfRaised();
      outputs.content(name).ifPresent(bytes -> listed.add(describe(name, bytes.length)));
    }
    return listed;
  }

  private ByteString make(JobKey key, String name, StopSignal stop) {
    if (jobs.isSweep(key)) {
      Map<String, ByteString> files = sweepFiles(key);
      String fix = ". Choose from " + String.join(", ", files.keySet()) + ".";
      return Optional.ofNullable(files.get(name))
          .orElseThrow(() -> Statuses.notFound("This sweep has no file " + quote(name) + fix));
    }
    jobs.require(key);
    Optional<String> misnamed = Outputs.misnamed(name);
    if (misnamed.isPresent()) {
      throw Statuses.notFound(misnamed.get());
    } else if (name.equals(Outputs.FEED)) {
      return feed(key);
    }
    return content(key, name, stop)
        .map(UnsafeByteOperations::unsafeWrap)
        .orElseThrow(
            () ->
                Statuses.notFound(
                    "Job %s has no %s, as its scenario lacks what that shows. ListFiles names its files."
                        .formatted(key.id(), name)));
  }

  private Map<String, ByteString> sweepFiles(JobKey key) {
    return jobs.answer(key, JobKind.JOB_KIND_SWEEP).getFilesMap();
  }

  /** A feed needs no today, and its absence has a reason worth telling. */
  private ByteString feed(JobKey key) {
    Scenario scenario = jobs.scenario(key).scenario();
    try {
      return UnsafeByteOperations.unsafeWrap(Feeds.of(scenario, jobs.result(key)).zip());
    } catch (BadInputException none) {
      throw Statuses.notFound(
          "Job "
              + key.id()
              + " has no "
              + Outputs.FEED
              + ". "
              + none.errors().get(0).description());
    }
  }

  /** The result's own tables need neither the scenario nor today's network. */
  private Optional<byte[]> content(JobKey key, String name, StopSignal stop) {
    Optional<byte[]> table =
        changes.getIfPresent(key) != null
            ? Optional.empty()
            : Outputs.of(jobs.result(key)).content(name);
    return table.or(() -> Outputs.of(change(key, stop)).content(name));
  }

  private Change change(JobKey key, StopSignal stop) {
    jobs.require(key);
    return changes.get(key, absent -> todays.change(key, stop));
  }

  private static JobFile describe(String name, int bytes) {
    return JobFile.newBuilder()
        .setName(name)
        .setMediaType(Outputs.mediaType(name))
        .setSizeBytes(bytes)
        .build();
  }
}
