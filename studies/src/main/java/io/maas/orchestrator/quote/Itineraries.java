package io.maas.orchestrator.quote;

import io.maas.model.Arc;
import io.maas.model.FareTerms;
import io.maas.v1.Itinerary;
import io.maas.v1.NoPath;
import io.maas.v1.NoPathReason;
import io.maas.v1.OperatorShare;
import io.maas.v1.Scenario;
import io.maas.v1.Settlement;
import io.maas.v1.Stage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Adds up the minutes and the money of stages. */
final class Itineraries {
  private final Map<List<String>, Hop> hops = new HashMap<>();
  private final FareTerms terms;
  private final boolean timed;

  Itineraries(Scenario scenario, FareTerms terms, List<Hop> open) {
    open.stream()
        .filter(hop -> hop.kind() != Arc.Kind.EGRESS)
        .forEach(hop -> hops.put(hop.key(), hop));
    this.terms = terms;
    timed = scenario.getStudy().getValueOfTime() > 0;
  }

  /** Adds each stage's hops to the minutes, fare and cost that it has, and totals the minutes. */
  void measure(Itinerary.Builder itinerary) {
    measure(itinerary, 1);
  }

  /** The same for one who bears this share of the wait for a common line alone. */
  void measure(Itinerary.Builder itinerary, double waitShare) {
    double total = 0;
    for (Stage.Builder stage : itinerary.getStagesBuilderList()) {
      List<Hop> taken = hopsOf(stage.build());
      double minutes = stage.getMinutes();
      double wait = 0;
      for (int i = 0; i < taken.size(); i++) {
        Hop hop = taken.get(i);
        minutes += hop.minutes();
        wait += hop.waitMinutes() * (hop.waitCost() > 0 ? waitShare : 1);
        stage.setFare(
            stage.getFare() + (i == 0 ? hop.charge().entering() : hop.charge().staying()));
        itinerary.setTravelCost(
            itinerary.getTravelCost() + hop.cost() - (1 - waitShare) * hop.waitCost());
      }
      if (timed) {
        stage.setMinutes(minutes).setWaitMinutes(wait);
        total += minutes + wait;
        itinerary.setMinutes(total);
      }
    }
  }

  /** Of measured stages, without subsidy. */
  Settlement settle(List<Stage> stages) {
    Map<String, Double> byOperator = new LinkedHashMap<>();
    stages.stream()
        .filter(stage -> !stage.getOperator().isEmpty())
        .forEach(stage -> byOperator.merge(stage.getOperator(), stage.getFare(), Double::sum));
    Settlement.Builder money = Settlement.newBuilder();
    byOperator.forEach(
        (operator, fare) -> {
          double kept = terms.commissionOf(operator) * fare;
          money
              .setFare(money.getFare() + fare)
              .setPlatformKeeps(money.getPlatformKeeps() + kept)
              .addShares(OperatorShare.newBuilder().setOperator(operator).setAmount(fare - kept));
        });
    return money.setTravelerPays(money.getFare()).build();
  }

  /** What a traveler cannot count on. */
  List<NoPath> doubts(List<Stage> stages) {
    List<NoPath> notes = new ArrayList<>();
    for (Stage stage : stages) {
      List<Hop> taken = hopsOf(stage);
      if (taken.stream().anyMatch(Hop::full)) {
        notes.add(
            TripPlanner.noPath(
                NoPathReason.NO_PATH_REASON_FULL,
                "The plan fills " + name(stage) + " on this stretch, so there may be no room."));
      }
      if (taken.stream().anyMatch(hop -> !hop.charge().published())) {
        notes.add(
            TripPlanner.noPath(
                NoPathReason.NO_PATH_REASON_NO_FARE,
                "The plan has no fare for part of this stretch of "
                    + name(stage)
                    + ", which nobody else takes. That part is "
                    + (stage.getLinksCount() > 0 ? "free." : "charged at its operator's cost.")));
      }
    }
    return notes;
  }

  private static String name(Stage stage) {
    if (stage.getLinksCount() == 0) {
      return stage.getOperator();
    } else if (stage.getLine().isEmpty()) {
      return "link " + stage.getLinks(0);
    }
    return "line " + (stage.getLineName().isEmpty() ? stage.getLine() : stage.getLineName());
  }

  private List<Hop> hopsOf(Stage stage) {
    List<List<String>> keys = new ArrayList<>();
    stage.getLinksList().forEach(link -> keys.add(List.of(link)));
    if (keys.isEmpty() && !stage.getOperator().isEmpty()) {
      String from = stage.getNodes(0);
      for (String to : stage.getNodesList()) {
        keys.add(Hop.key(stage.getOperator(), from, to));
        from = to;
      }
    }
    return keys.stream().map(key -> Objects.requireNonNull(hops.get(key))).toList();
  }
}
