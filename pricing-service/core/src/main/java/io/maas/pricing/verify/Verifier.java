package io.maas.pricing.verify;

import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.Verification;
import java.util.ArrayList;
import java.util.List;

/**
 * Judges a result, trusting nothing in it. docs/result.md lists the checks. The cost is three
 * shortest-path trees per origin, and up to three more per barred group.
 */
public final class Verifier {
  private Verifier() {}

  /**
   * The largest error of each kind, for a valid scenario and any result. If the design, the paths
   * or the fares cannot be read, the checks that rest on them are left out.
   */
  public static Verification verify(Scenario scenario, Result result) {
    List<Tally> tallies = run(new Market(scenario), result);
    return Verification.newBuilder()
        .setPassed(tallies.stream().allMatch(Tally::passed))
        .addAllChecks(tallies.stream().map(Tally::check).toList())
        .build();
  }

  private static List<Tally> run(Market market, Result result) {
    Tally design = new Tally("design");
    Supply supply = new Supply(market, result, design);
    List<Tally> tallies = new ArrayList<>(List.of(design));
    if (!design.passed()) {
      return tallies;
    }
    Tally paths = new Tally("paths");
    Traffic traffic = new Traffic(market, supply, result, paths);
    tallies.add(paths);
    if (!paths.passed()) {
      return tallies;
    }
    tallies.addAll(new MatchingChecks(traffic, result).run());
    Tally fares = new Tally("fares");
    Vertex buyer = new Vertex("buyerOptimal", result.getBuyerOptimal(), traffic, fares);
    Vertex seller = new Vertex("sellerOptimal", result.getSellerOptimal(), traffic, fares);
    tallies.add(fares);
    if (fares.passed()) {
      tallies.addAll(new StabilityChecks(traffic).run(buyer, seller));
      tallies.add(new ReportChecks(traffic, buyer, seller).run(result));
    }
    return tallies;
  }
}
