package io.maas.orchestrator.server.api;

import static io.maas.network.input.Problem.quote;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.maas.model.StopSignal;
import io.maas.orchestrator.server.store.JobKey;
import io.maas.reports.whatif.Case;
import io.maas.reports.whatif.Comparison;
import io.maas.reports.whatif.ComparisonMessage;
import io.maas.reports.whatif.ComparisonPage;
import io.maas.server.rpc.Caller;
import io.maas.server.rpc.Statuses;
import io.maas.studies.Studies;
import io.maas.studies.files.Outputs;
import io.maas.v1.CompareJobsResponse;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Compares jobs as {@code maas compare} does results. */
@Singleton
final class Comparisons {
  private final SolvedJobs jobs;

  Comparisons(SolvedJobs jobs) {
    this.jobs = jobs;
  }

  CompareJobsResponse summary(Caller caller, List<String> ids, StopSignal stop) {
    return compare(caller, ids, stop, comparison -> ComparisonMessage.of(comparison, ids));
  }

  ByteString file(Caller caller, List<String> ids, String name, StopSignal stop) {
    if (!List.of(ComparisonPage.NAME, Comparison.ROUTES_FILE).contains(name)) {
      throw Statuses.notFound(
          "A comparison has no file %s. Ask for %s or %s."
              .formatted(quote(name), ComparisonPage.NAME, Comparison.ROUTES_FILE));
    }
    return compare(caller, ids, stop, comparison -> Outputs.of(comparison).content(name))
        .map(UnsafeByteOperations::unsafeWrap)
        .orElseThrow(
            () ->
                Statuses.notFound(
                    "These jobs' scenarios have no routes to compare. Ask for "
                        + ComparisonPage.NAME
                        + "."));
  }

  private <T> T compare(
      Caller caller, List<String> ids, StopSignal stop, Function<Comparison, T> output) {
    List<JobKey> keys = Requests.keysToCompare(caller, ids);
    keys.forEach(jobs::require);
    return jobs.reading(
        keys,
        stop,
        () -> {
          List<Case> cases = new ArrayList<>();
          for (JobKey key : keys) {
            stop.throwIfRaised();
            cases.add(Studies.caseOf(key.id(), Optional.of(jobs.scenario(key)), jobs.result(key)));
          }
          return output.apply(Studies.compare(cases));
        });
  }
}
