package io.maas.network;

import com.google.protobuf.util.JsonFormat;
import io.maas.v1.Group;
import io.maas.v1.Node;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.RideCost;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import io.maas.v1.WaitCost;
import io.maas.v1.WalkLink;
import io.maas.v1.Zone;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** Scenarios for the tests of every module. */
public final class Markets {
  private static final int NODES = 6;

  private Markets() {}

  public static Path examplePath(String name) {
    return Path.of(System.getProperty("maas.root"), "examples", name + ".json");
  }

  /** One of the files in examples/. */
  public static Scenario example(String name) {
    try {
      return json(Files.readString(examplePath(name)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A scenario from JSON, in which single quotes may stand for double ones. */
  public static Scenario json(String text) {
    try {
      Scenario.Builder scenario = Scenario.newBuilder();
      JsonFormat.parser().merge(text.replace('\'', '"'), scenario);
      return scenario.build();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A market with every feature of the model, and few enough designs to try them all. */
  public static Scenario random(long seed) {
    Random random = new Random(seed * 7919);
    Scenario.Builder market = Scenario.newBuilder().setName("random-" + seed);
    market.setSystemOptimal(random.nextInt(3) == 0);
    market.addNodes(Node.newBuilder().setId("n0").setNoThrough(random.nextInt(3) == 0));
    for (int i = 0; i < NODES; i++) {
      market.addWalkLinks(walk("n" + i, "n" + ((i + 1) % NODES), between(random, 3, 7)));
      market.addWalkLinks(walk("n" + ((i + 1) % NODES), "n" + i, between(random, 3, 7)));
    }
    for (int i = 0; i < 2; i++) {
      int from = random.nextInt(NODES);
      market.addTransitLinks(
          transit(random, "t" + i, "n" + from, other(random, from), 1 + i)
              .setOperator("bus" + random.nextInt(2)));
    }
    addLine(market, random);
    market.addOnDemandOperators(onDemand(random));
    for (int i = 0; i < 8; i++) {
      int origin = random.nextInt(NODES);
      double utility = between(random, 7, 16);
      market.addGroups(
          Group.newBuilder()
              .setId("g" + i)
              .setOrigin("n" + origin)
              .setDestination(other(random, origin))
              .setDemand(between(random, 0.5, 90))
              .setUtility(utility)
              .setOptOutCost(utility - random.nextInt(2)));
    }
    return market.build();
  }

  /** Three stops with platforms of their own, reached by boarding links. */
  private static void addLine(Scenario.Builder market, Random random) {
    int first = random.nextInt(NODES);
    for (int stop = 0; stop < 3; stop++) {
      String street = "n" + ((first + 2 * stop) % NODES);
      TransitLink.Builder board =
          TransitLink.newBuilder()
              .setId("on" + stop)
              .setOperator("rail")
              .setLine("L")
              .setFromNode(street)
              .setToNode("L" + stop);
      board.addOptions(TransitOption.newBuilder().setTravelCost(1.5));
      board.addOptions(TransitOption.newBuilder().setTravelCost(0.5));
      market.addTransitLinks(board).addWalkLinks(walk("L" + stop, street, 0));
      if (stop > 0) {
        market.addTransitLinks(
            transit(random, "L-" + stop, "L" + (stop - 1), "L" + stop, 2)
                .setOperator("rail")
                .setLine("L"));
      }
    }
  }

  private static OnDemandOperator.Builder onDemand(Random random) {
    double exponent = new double[] {0.5, 1, 1.7, 3}[random.nextInt(4)];
    double coefficient =
        random.nextInt(8) == 0 ? 0 : between(random, 1, 6) / Math.pow(25, exponent);
    OnDemandOperator.Builder operator =
        OnDemandOperator.newBuilder()
            .setId("taxi")
            .addFleetSizes(1)
            .addFleetSizes(2)
            .setRideTimeFactor(between(random, 0.3, 0.6))
            .setWaitCost(
                WaitCost.newBuilder()
                    .setCoefficient(coefficient)
                    .setFlowExponent(exponent)
                    .setFleetExponent(-1))
            .setRideCost(
                RideCost.newBuilder()
                    .setCoefficient(between(random, 0.3, 1.2))
                    .setFleetExponent(1));
    int first = random.nextInt(NODES);
    for (int offset : new int[] {0, 2, 3}) {
      operator.addZones(
          Zone.newBuilder()
              .setNode("n" + ((first + offset) % NODES))
              .setOpeningCost(random.nextInt(5) == 0 ? 0 : between(random, 3, 40)));
    }
    return operator;
  }

  private static TransitLink.Builder transit(
      Random random, String id, String from, String to, int options) {
    TransitLink.Builder link = TransitLink.newBuilder().setId(id).setFromNode(from).setToNode(to);
    for (int k = 1; k <= options; k++) {
      TransitOption.Builder option =
          TransitOption.newBuilder()
              .setTravelCost(between(random, 1, 3))
              .setOperatingCost(k * between(random, 20, 130));
      link.addOptions(
          random.nextInt(4) == 0 ? option : option.setCapacity(k * between(random, 20, 70)));
    }
    return link;
  }

  private static WalkLink.Builder walk(String from, String to, double cost) {
    return WalkLink.newBuilder()
        .setId(from + ">" + to)
        .setFromNode(from)
        .setToNode(to)
        .setTravelCost(cost);
  }

  private static String other(Random random, int node) {
    return "n" + ((node + 1 + random.nextInt(NODES - 1)) % NODES);
  }

  private static double between(Random random, double low, double high) {
    return Math.round(100 * random.nextDouble(low, high)) / 100.0;
  }
}
