package io.maas.network.gtfs;

import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.toSet;

import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Draft;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Words;
import io.maas.v1.Pin;
import io.maas.v1.TransitLink;
import java.util.List;
import java.util.Set;

/**
 * Finds the service that the demand does not cover. Its riders are not in the scenario, so a solve
 * would close it for want of them.
 */
final class OutsideService {
  private OutsideService() {}

  /** Warns of it, and pins the lines that lie mostly there as they run today. */
  static void keep(List<FeedLine> lines, Draft draft, Assumptions assumptions, Issues issues) {
    boolean keeps = assumptions.choice(Setting.OUTSIDE_LINES, "keep", "free").equals("keep");
    DemandArea area = new DemandArea(draft, assumptions);
    if (area.isUnknown() || draft.trips().isEmpty()) {
      return;
    }

    Set<Stop> stations = lines.stream().flatMap(line -> line.stations().stream()).collect(toSet());
    Set<Stop> outside = stations.stream().filter(station -> !area.covers(station)).collect(toSet());
    if (outside.isEmpty()) {
      return;
    }
    List<String> mostly =
        lines.stream()
            .filter(
                line ->
                    2 * line.stations().stream().filter(outside::contains).count()
                        > line.stations().size())
            .map(FeedLine::id)
            .toList();
    List<Pin> pins =
        draft.facts().getTodayList().stream()
            .filter(pin -> keeps && mostly.contains(pin.getLine()))
            .toList();
    draft.facts().addAllPins(pins);
    String text =
        "Outside the zones %s %s of %s, whose riders the scenario lacks."
            .formatted(
                outside.size() == 1 ? "lies" : "lie",
                Words.amount(outside.size()),
                Words.count(stations.size(), "station"));
    if (!mostly.isEmpty()) {
      text +=
          " Mostly there: %s, such as %s, %s (outside_lines)."
              .formatted(
                  Words.count(mostly.size(), "line"),
                  quote(mostly.get(0)),
                  pins.isEmpty() ? "which a plan may close" : "pinned as today");
    }
    Set<String> posting =
        draft.transitLinks().stream()
            .filter(TransitLink::hasPostedFare)
            .map(TransitLink::getOperator)
            .collect(toSet());
    boolean bargained =
        !pins.isEmpty()
            && lines.stream()
                .anyMatch(
                    line ->
                        mostly.contains(line.id())
                            && !posting.contains(line.first().route().operator()));
    String cost =
        " At bargained fares they may need subsidy, which slows a solve and widens its gap. Post a fare, or use --goal matching.";
    issues.warning("OUTSIDE_ZONES", text + (bargained ? cost : ""));
    draft.assume("study area", text);
  }
}
