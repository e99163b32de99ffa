package io.maas.assignment;

import io.maas.v1.Group;
import io.maas.v1.Limit;
import io.maas.v1.LimitTerm;
import io.maas.v1.Measure;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import io.maas.v1.WaitCost;
import io.maas.v1.WalkLink;
import io.maas.v1.Zone;
import java.util.Random;

/** Seeded towns with common lines along one street, with few enough designs to try them all. */
final class CommonTowns {
  private static final int STOPS = 7;
  private static final int LINES = 5;

  private final Random random;
  private final Scenario.Builder town;

  private CommonTowns(long seed) {
    random = new Random(seed * 104_729);
    town = Scenario.newBuilder().setName("town-" + seed);
  }

  /** Lines are short and transfers free, so trips have up to four waits. */
  static Scenario random(int seed) {
    CommonTowns maker = new CommonTowns(seed);
    for (int stop = 1; stop < STOPS; stop++) {
      maker.walk("s" + (stop - 1), "s" + stop, maker.random.nextDouble(4, 9));
    }
    boolean fleet = seed % 4 == 0;
    for (int line = 0; line < (fleet ? LINES - 1 : LINES); line++) {
      maker.addLine("L" + line, seed % 2 == 1, line == 0 && seed % 3 == 0);
    }
    if (fleet) {
      maker.addFleet();
    }
    if (seed % 5 < 2) {
      maker.addTerms();
    }
    for (int pair = 0; pair < 7; pair++) {
      maker.addClasses(pair);
    }
    return maker.town.build();
  }

  private void walk(String from, String to, double cost) {
    town.addWalkLinks(
        WalkLink.newBuilder()
            .setId(from + ">" + to)
            .setFromNode(from)
            .setToNode(to)
            .setTravelCost(cost));
  }

  private void addLine(String line, boolean fills, boolean timed) {
    double wait = random.nextDouble(1, 5);
    double cost = random.nextDouble(5, 40);
    // The options are in either order of frequency.
    double[] factors = random.nextBoolean() ? new double[] {1, 2.5} : new double[] {2, 1};
    // Some lines have two patterns, which may both call at a stop.
    for (int pattern = random.nextInt(2); pattern >= 0; pattern--) {
      int first = random.nextInt(STOPS - 2);
      int last = Math.min(STOPS - 1, first + 1 + random.nextInt(3));
      String name = line + "/" + pattern + "@";
      for (int stop = first; stop < last; stop++) {
        TransitLink.Builder board = link(line, "s" + stop, name + stop);
        TransitLink.Builder ride = link(line, name + stop, name + (stop + 1));
        double minutes = random.nextDouble(0.5, 2);
        double seats = random.nextDouble(15, 60);
        for (double factor : factors) {
          TransitOption.Builder boarding =
              board.addOptionsBuilder().setTravelCost(wait / factor + 0.1);
          if (!timed) {
            boarding.setWaitCost(wait / factor);
          }
          TransitOption.Builder riding =
              ride.addOptionsBuilder().setTravelCost(minutes).setOperatingCost(cost * factor);
          if (fills) {
            riding.setCapacity(seats * factor);
          }
        }
        town.addTransitLinks(board).addTransitLinks(ride);
        walk(name + (stop + 1), "s" + (stop + 1), 0);
      }
    }
  }

  private static TransitLink.Builder link(String line, String from, String to) {
    return TransitLink.newBuilder()
        .setId(from + ">" + to)
        .setOperator("city")
        .setLine(line)
        .setFromNode(from)
        .setToNode(to);
  }

  private void addFleet() {
    OnDemandOperator.Builder fleet =
        OnDemandOperator.newBuilder()
            .setId("van")
            .addFleetSizes(2)
            .setRideTimeFactor(0.25)
            .setRideCapacity(random.nextDouble(10, 60))
            .setWaitCost(
                WaitCost.newBuilder().setCoefficient(0.05).setFlowExponent(1).setFleetExponent(-1));
    int first = random.nextInt(3);
    for (int stop : new int[] {first, first + 3}) {
      fleet.addZones(Zone.newBuilder().setNode("s" + stop).setOpeningCost(10));
    }
    town.addOnDemandOperators(fleet);
  }

  /** Running nothing keeps it. */
  private void addTerms() {
    Limit.Builder limit =
        Limit.newBuilder().setName("terms").setMeasure(Measure.MEASURE_TERMS).setAtMost(1);
    for (int term = 0; term < 8; term++) {
      limit.addTerms(
          LimitTerm.newBuilder()
              .setLine("L" + term / 2)
              .setOption(term % 2)
              .setWeight(new int[] {-1, 1, 1, 2}[random.nextInt(4)]));
    }
    town.addLimits(limit);
  }

  private void addClasses(int pair) {
    int origin = random.nextInt(STOPS - 2);
    int destination = origin + 2 + random.nextInt(STOPS - 2 - origin);
    for (int number = random.nextInt(3); number >= 0; number--) {
      double optOut = (destination - origin) * random.nextDouble(2, 6);
      town.addGroups(
          Group.newBuilder()
              .setId(pair + "#" + number)
              .setOrigin("s" + origin)
              .setDestination("s" + destination)
              .setDemand(random.nextDouble(2, 30))
              .setUtility(optOut + 1)
              .setOptOutCost(optOut));
    }
  }
}
