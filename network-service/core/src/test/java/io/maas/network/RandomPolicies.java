package io.maas.network;

import io.maas.v1.FareRule;
import io.maas.v1.Group;
import io.maas.v1.OperatorPolicy;
import io.maas.v1.PayoffFloor;
import io.maas.v1.Policy;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;

/** Random markets with every kind of rule, and every way to tell boardings and lengths. */
public final class RandomPolicies {
  private static final List<String> SEGMENTS = List.of("low", "high", "");

  private RandomPolicies() {}

  public static Scenario market(long seed) {
    Random random = new Random(seed * 15_485_863);
    Scenario.Builder market = Markets.random(seed).toBuilder();
    addStreetLine(market, random);
    describeLinks(market, random);
    int position = 0;
    for (Group.Builder group : market.getGroupsBuilderList()) {
      group.setSegment(SEGMENTS.get(position++ % SEGMENTS.size()));
    }
    Policy.Builder policy = market.getPolicyBuilder();
    policy.setCommission(random.nextBoolean() ? 0 : random.nextDouble(0.6));
    for (String segment : SEGMENTS.subList(0, random.nextInt(3))) {
      policy.addFloors(
          PayoffFloor.newBuilder().setSegment(segment).setMinPayoff(random.nextDouble(10)));
    }
    TreeSet<String> operators = new TreeSet<>(List.of("taxi"));
    market.getTransitLinksList().forEach(link -> operators.add(link.getOperator()));
    operators.forEach(operator -> policy.addOperators(rules(operator, random)));
    return market.build();
  }

  /** A line without platforms of its own, so that some board where others stay on. */
  private static void addStreetLine(Scenario.Builder market, Random random) {
    int first = random.nextInt(6);
    String operator = random.nextBoolean() ? "rail" : "tram";
    for (int stop = first; stop < first + 3; stop++) {
      market.addTransitLinks(
          TransitLink.newBuilder()
              .setId("S" + stop)
              .setOperator(operator)
              .setLine("S")
              .setFromNode("n" + (stop % 6))
              .setToNode("n" + ((stop + 1) % 6))
              .addOptions(
                  TransitOption.newBuilder()
                      .setTravelCost(random.nextDouble(1, 3))
                      .setOperatingCost(random.nextDouble(60))));
    }
  }

  private static void describeLinks(Scenario.Builder market, Random random) {
    boolean measured = random.nextBoolean();
    double unit = Math.pow(1000, random.nextInt(3) - 1);
    boolean marked = random.nextInt(4) == 0;
    for (TransitLink.Builder link : market.getTransitLinksBuilderList()) {
      if (measured && random.nextInt(4) > 0) {
        link.setLength(unit * random.nextDouble(5));
      }
      if (marked) {
        link.setBoarding(random.nextBoolean());
      }
    }
  }

  private static OperatorPolicy.Builder rules(String operator, Random random) {
    OperatorPolicy.Builder rules =
        OperatorPolicy.newBuilder()
            .setOperator(operator)
            .setFareRule(FareRule.forNumber(random.nextInt(4)))
            .setMinMargin(random.nextBoolean() ? 0 : random.nextDouble(0.5));
    return random.nextBoolean() ? rules : rules.setMaxFare(random.nextInt(9) / 2.0);
  }
}
