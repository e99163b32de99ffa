package io.maas.reports.plan;

import static java.util.Map.entry;

import io.maas.reports.page.Rows;
import io.maas.v1.Study;
import java.util.List;
import java.util.Map;

/** A change as {@code plan/data.js} describes it. */
public final class ChangeData {
  private ChangeData() {}

  /** A page of several changes leaves out their stops, which would outweigh all else. */
  public static Map<String, Object> of(Change change, String label, boolean withStops) {
    Rows headline = Rows.of("name value base change");
    change
        .headline()
        .forEach(line -> headline.add(line.name(), line.value(), line.base(), line.change()));
    ChangeWords words = new ChangeWords(change);
    Study study = change.plan().scenario().getStudy();
    return Map.ofEntries(
        entry("label", label),
        entry("base", change.isBase() ? "" : change.baseName()),
        entry("conclusion", words.conclusion()),
        entry("services", words.services()),
        entry("travelers", words.travelers()),
        entry("places", words.places()),
        entry("headline", headline),
        entry("changes", change.changes().forPage()),
        entry("changeWords", change.routeChanges().sentences()),
        entry(
            "crowded",
            change.plan().isCrowded() || change.base().filter(Plan::isCrowded).isPresent()),
        entry("routes", change.wholeRoutes().forPage()),
        entry(
            "periods",
            study.getPeriodsList().stream()
                .map(period -> Map.of("hours", period, "column", Sheet.headwayIn(period)))
                .toList()),
        entry("stops", withStops ? change.stops().forPage() : List.of()),
        entry("fleets", change.fleets().forPage()),
        entry("zones", change.zones().forPage()),
        entry("segments", change.segments().forPage()),
        entry("coverage", change.coverage().forPage()),
        entry("equity", change.equity().forPage()),
        entry(
            "standards",
            Map.of(
                "km", study.getAccessDistance(),
                "headway", Nearness.frequentHeadway(study),
                "minutes", JobAccess.minutes(study),
                "points", People.threshold(study))));
  }
}
