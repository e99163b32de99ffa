package io.maas.network.edits;

import static io.maas.network.input.Problem.number;

import io.maas.model.text.Labels;
import io.maas.network.TodaysOptions;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.Limit;
import io.maas.v1.MaxChanges;
import io.maas.v1.MaxHeadway;
import io.maas.v1.Measure;
import io.maas.v1.Pin;
import io.maas.v1.Scenario;
import java.util.List;
import java.util.Set;

/** Limits on how a plan differs from today's network. */
final class ChangeLimits {
  private ChangeLimits() {}

  /**
   * A closed route has no term to count, so each of today's routes counts -1 while it stays as it
   * is. The limit's offset adds those routes back for its readers.
   */
  static void maxChanges(MaxChanges edit, Scenario.Builder scenario, Step step) {
    double most = edit.getRoutes();
    if (!edit.hasRoutes()) {
      step.report(Kind.MISSING, "routes", "It has no number of routes.", "Give one, such as 5.");
    }
    step.require(
        most >= 0 && most == (int) most, "routes", most, "Give a whole number, 0 or more.");
    if (!step.requireToday("", "") || step.hasFailed()) {
      return;
    }
    Limit.Builder limit = byTerms("routes changed");
    int running = 0;
    for (TodaysOptions.Route route : TodaysOptions.of(step.before()).values()) {
      running += route.today().isEmpty() ? 0 : 1;
      for (int option = 0; option < route.options(); option++) {
        if (route.today().isEmpty() || route.today().contains(option)) {
          limit.addTerms(route.term(option, route.today().isEmpty() ? 1 : -1));
        }
      }
    }
    warnOfFreeFleets(step);
    put(limit.setAtMost(most - running).setOffset(running), scenario);
  }

  private static void warnOfFreeFleets(Step step) {
    Scenario before = step.before();
    Services services = new Services(before);
    Set<Pin> held = PinEdits.heldBy(before.getPinsList(), services);
    if (before.getOnDemandOperatorsList().stream()
        .anyMatch(
            fleet ->
                fleet.getZonesList().stream()
                    .anyMatch(
                        zone -> !held.contains(Services.pinOf(fleet.getId(), zone.getNode()))))) {
      String complaint = "Only routes count as changes, so an on-demand fleet may change besides.";
      step.report(Kind.SIDE_EFFECT, "", complaint, "Pin it if it should not.");
    }
  }

  static void maxHeadway(MaxHeadway edit, Scenario.Builder scenario, Step step) {
    double minutes = edit.getMinutes();
    step.requireHeadway("minutes", minutes);
    if (step.hasFailed()) {
      return;
    }
    Labels labels = new Labels(step.before());
    Limit.Builder limit = byTerms("routes changed to a headway over " + number(minutes) + " min");
    boolean known = false;
    for (TodaysOptions.Route route : TodaysOptions.of(step.before()).values()) {
      for (int option = 0; option < route.options(); option++) {
        double headway = labels.headway(route.id(), option).orElse(Double.NaN);
        known |= headway > 0;
        if (headway > minutes && !route.today().contains(option)) {
          limit.addTerms(route.term(option, 1));
        }
      }
    }
    if (!known) {
      String fix = "Import a feed, or give boarding links their headwayMinutes.";
      step.report(Kind.MISSING, "", "The scenario has no headways.", fix);
    }
    LimitEdits.removeAll("routes changed to a headway over ", scenario);
    put(limit.setAtMost(0), scenario);
  }

  private static Limit.Builder byTerms(String name) {
    return Limit.newBuilder().setName(name).setMeasure(Measure.MEASURE_TERMS);
  }

  /** Without terms, every design keeps it. */
  private static void put(Limit.Builder limit, Scenario.Builder scenario) {
    if (limit.getTermsCount() > 0) {
      LimitEdits.replace(List.of(limit.build()), scenario);
    }
  }
}
