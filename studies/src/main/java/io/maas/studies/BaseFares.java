package io.maas.studies;

import io.maas.network.ValidScenario;
import io.maas.v1.BaseFare;
import io.maas.v1.Fare;
import io.maas.v1.OperatorAccount;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Hands a result's bargained fares to the next solve, so that fares move only where they must. */
final class BaseFares {
  private BaseFares() {}

  /** The scenario itself if the base has no such fares. Its answers are the same but for ties. */
  static ValidScenario added(Result base, ValidScenario valid) {
    Scenario scenario = valid.scenario();
    Set<String> posting = new HashSet<>();
    base.getOperatorsList().stream()
        .filter(OperatorAccount::hasDeficit)
        .forEach(account -> posting.add(account.getOperator()));
    Set<String> posted = new HashSet<>();
    scenario.getTransitLinksList().stream()
        .filter(link -> posting.contains(link.getOperator()))
        .forEach(link -> posted.add(link.getId()));
    Map<Fare, Double> seller = new HashMap<>();
    base.getSellerOptimal().getFaresList().forEach(fare -> seller.put(place(fare), fare.getFare()));
    List<BaseFare> fares =
        base.getBuyerOptimal().getFaresList().stream()
            .filter(fare -> !posted.contains(fare.getLink()))
            .map(fare -> of(fare).setSellerOptimal(seller.getOrDefault(place(fare), 0.0)).build())
            .toList();
    return fares.isEmpty()
        ? valid
        : ValidScenario.of(scenario.toBuilder().clearBaseFares().addAllBaseFares(fares).build());
  }

  private static Fare place(Fare fare) {
    return fare.toBuilder().clearFare().build();
  }

  private static BaseFare.Builder of(Fare fare) {
    BaseFare.Builder base = BaseFare.newBuilder().setBuyerOptimal(fare.getFare());
    return fare.hasLink()
        ? base.setLink(fare.getLink())
        : base.setOperator(fare.getOperator())
            .setFromNode(fare.getFromNode())
            .setToNode(fare.getToNode());
  }
}
