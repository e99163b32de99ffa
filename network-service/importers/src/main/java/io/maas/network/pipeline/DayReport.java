package io.maas.network.pipeline;

import static io.maas.v1.ImportIssueKind.IMPORT_ISSUE_KIND_ASSUMED;
import static io.maas.v1.ImportIssueKind.IMPORT_ISSUE_KIND_DROPPED;
import static io.maas.v1.ImportIssueKind.IMPORT_ISSUE_KIND_READ;
import static io.maas.v1.ImportIssueKind.IMPORT_ISSUE_KIND_WARNING;
import static java.util.Comparator.comparing;

import io.maas.network.gtfs.timetable.TimeWindow;
import io.maas.network.importing.Words;
import io.maas.v1.ImportIssue;
import io.maas.v1.ImportIssueKind;
import io.maas.v1.ImportReport;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The report of a day's import. What was read, dropped and assumed is told of the whole day. Sizes
 * and warnings are those of the periods.
 */
final class DayReport {
  private final ImportReport.Builder sums = ImportReport.newBuilder();
  private final List<ImportIssue> issues = new ArrayList<>();

  private final Map<List<String>, ImportIssue> warnings = new LinkedHashMap<>();

  private final ImportReport whole;
  private double tripsWithPath;

  DayReport(ImportReport whole) {
    this.whole = whole;
    sums.setLines(whole.getLines()).setOnDemandOperators(whole.getOnDemandOperators());
    whole.getIssuesList().stream()
        .filter(issue -> issue.getKind() != IMPORT_ISSUE_KIND_WARNING)
        .filter(issue -> !issue.getReason().equals("PERIOD_SETTING"))
        .forEach(issues::add);
  }

  void add(TimeWindow period, int departures, ImportReport part) {
    sums.setNodes(sums.getNodes() + part.getNodes())
        .setWalkLinks(sums.getWalkLinks() + part.getWalkLinks())
        .setTransitLinks(sums.getTransitLinks() + part.getTransitLinks())
        .setGroups(sums.getGroups() + part.getGroups())
        .setTrips(sums.getTrips() + part.getTrips());
    tripsWithPath += part.getTrips() * part.getShareWithPath();
    note(
        IMPORT_ISSUE_KIND_READ,
        "PERIOD",
        "%s has %s on %s, and %s."
            .formatted(
                period,
                Words.count(departures, "departure"),
                Words.count(part.getLines(), "line"),
                Words.count(Math.rint(part.getTrips()), "traveler")));
    part.getIssuesList().stream()
        .filter(issue -> issue.getKind() == IMPORT_ISSUE_KIND_WARNING)
        .forEach(warning -> warn(period, warning));
  }

  /** Each kind is told once: of the whole day if that has it, or else of its first period. */
  private void warn(TimeWindow period, ImportIssue warning) {
    List<ImportIssue> ofTheDay =
        whole.getIssuesList().stream()
            .filter(issue -> issue.getKind() == IMPORT_ISSUE_KIND_WARNING)
            .filter(issue -> issue.getReason().equals(warning.getReason()))
            .toList();
    ofTheDay.forEach(
        issue -> warnings.put(List.of(issue.getDescription(), issue.getFile()), issue));
    if (ofTheDay.isEmpty()) {
      warnings.merge(
          List.of(warning.getReason(), warning.getFile()),
          warning.toBuilder()
              .setDescription("In " + period + ": " + warning.getDescription())
              .build(),
          (first, next) -> first.toBuilder().setCount(first.getCount() + next.getCount()).build());
    }
  }

  void assumed(String reason, String text) {
    note(IMPORT_ISSUE_KIND_ASSUMED, reason, text);
  }

  void dropped(String reason, String text) {
    note(IMPORT_ISSUE_KIND_DROPPED, reason, text);
  }

  private void note(ImportIssueKind kind, String reason, String text) {
    issues.add(
        ImportIssue.newBuilder()
            .setKind(kind)
            .setReason(reason)
            .setCount(1)
            .setDescription(text)
            .build());
  }

  ImportReport.Builder build() {
    return sums.clone()
        .addAllIssues(issues.stream().sorted(comparing(ImportIssue::getKind)).toList())
        .addAllIssues(warnings.values())
        .setShareWithPath(sums.getTrips() > 0 ? tripsWithPath / sums.getTrips() : 0);
  }
}
