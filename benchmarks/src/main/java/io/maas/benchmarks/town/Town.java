package io.maas.benchmarks.town;

import io.maas.v1.OnDemandOperator;
import io.maas.v1.RideCost;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import io.maas.v1.WaitCost;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Generates a town. Capacities and fixed costs follow its demand, so that at any size some services
 * pay and some do not, links fill up, and many designs come close to the best.
 */
final class Town {
  private static final double MEAN_DEMAND = 100;

  /** Riding transit, as a part of the cost of walking. */
  private static final double TRANSIT_FACTOR = 0.33;

  /** A seat's cost at the lowest frequency, as a part of its rider's travel cost. */
  private static final double SEAT_COST = 0.45;

  /** The part of all travel that the lines can carry at their lowest frequency. */
  private static final double SEATED_SHARE = 0.3;

  private static final double LONGEST_BOARDING = 1.6;
  private static final double ALIGHTING = 0.1;
  private static final List<Double> FREQUENCIES = List.of(1.0, 2.0, 4.0);
  private static final List<Double> FLEETS = List.of(25.0, 50.0, 100.0);
  private static final List<Double> WAIT_EXPONENTS = List.of(1.0, 2.0, 0.5);

  private record Pair(int origin, int destination, double pull) {}

  private final TownPlan plan;
  private final Random random;
  private final Streets streets;
  private final Scenario.Builder scenario = Scenario.newBuilder();

  /** The crossings where people live and work, largest first. */
  private final List<Integer> places;

  private final double[] sizes;
  private double travelerBlocks;

  private Town(TownPlan plan, long seed) {
    this.plan = plan;
    random = new Random(seed);
    streets = new Streets(plan.side(), random);
    sizes = new double[streets.crossings()];
    Arrays.setAll(
        sizes, at -> StrictMath.exp(0.7 * random.nextGaussian() - 1.5 * streets.remoteness(at)));
    places =
        IntStream.range(0, sizes.length)
            .boxed()
            .sorted(Comparator.comparingDouble(at -> -sizes[at]))
            .limit(plan.places())
            .toList();
  }

  /** The same plan and seed give the same town. */
  static Scenario generate(TownPlan plan, long seed) {
    Town town = new Town(plan, seed);
    town.addStreets();
    town.addGroups();
    town.addTransit();
    IntStream.range(0, plan.operators()).forEach(town::addOperator);
    return town.scenario.setName("town-%d-seed-%d".formatted(plan.groups(), seed)).build();
  }

  static double round(double amount) {
    return Math.round(amount * 1000) / 1000.0;
  }

  private void addStreets() {
    for (int from = 0; from < streets.crossings(); from++) {
      scenario.addNodes(streets.node(from));
      for (int to : streets.neighbors(from)) {
        addWalk(Streets.id(from), Streets.id(to), streets.distance(from, to));
      }
    }
  }

  private void addWalk(String from, String to, double cost) {
    scenario
        .addWalkLinksBuilder()
        .setId(from + "-" + to)
        .setFromNode(from)
        .setToNode(to)
        .setTravelCost(round(cost));
  }

  /** A gravity model, of which the strongest pairs are kept. */
  private void addGroups() {
    List<Pair> pairs = new ArrayList<>();
    for (int from : places) {
      for (int to : places) {
        if (from != to) {
          pairs.add(new Pair(from, to, sizes[from] * sizes[to] / (2 + streets.blocks(from, to))));
        }
      }
    }
    pairs.sort(Comparator.comparingDouble(pair -> -pair.pull()));
    List<Pair> kept = pairs.subList(0, plan.groups());
    double meanPull = kept.stream().mapToDouble(Pair::pull).average().orElseThrow();
    for (Pair pair : kept) {
      double demand = MEAN_DEMAND * pair.pull() / meanPull;
      double optOut =
          2.5 + random.nextDouble(0.45, 0.65) * streets.distance(pair.origin(), pair.destination());
      travelerBlocks += demand * streets.blocks(pair.origin(), pair.destination());
      scenario
          .addGroupsBuilder()
          .setId(pair.origin() + "-" + pair.destination())
          .setOrigin(Streets.id(pair.origin()))
          .setDestination(Streets.id(pair.destination()))
          .setDemand(round(demand))
          .setUtility(round(optOut + 1))
          .setOptOutCost(round(optOut));
    }
  }

  private void addTransit() {
    List<List<Integer>> routes = Stream.generate(this::lineRoute).limit(plan.lines()).toList();
    int links = plan.links() + routes.stream().mapToInt(route -> 2 * (route.size() - 1)).sum();
    double seats = SEATED_SHARE * travelerBlocks / Math.max(1, links);
    for (int line = 0; line < routes.size(); line++) {
      addLine(line, routes.get(line), seats * random.nextDouble(0.6, 1.4));
    }
    for (int link = 0; link < plan.links(); link++) {
      addShuttle(link, seats * random.nextDouble(0.6, 1.4));
    }
  }

  /** From one place, past a large one, to the farthest of a few others. */
  private List<Integer> lineRoute() {
    int start = anyOf(places);
    int hub = anyOf(places.subList(0, 1 + places.size() / 4));
    int end =
        Stream.generate(() -> anyOf(places))
            .filter(place -> place != start)
            .limit(4)
            .max(Comparator.comparingInt(place -> streets.blocks(start, place)))
            .orElseThrow();
    return Stream.concat(
            streets.route(start, hub, random).stream(), streets.route(hub, end, random).stream())
        .distinct()
        .toList();
  }

  private int anyOf(List<Integer> crossings) {
    return crossings.get(random.nextInt(crossings.size()));
  }

  private void addLine(int number, List<Integer> stops, double seats) {
    String line = "line" + number;
    TransitLink owned =
        TransitLink.newBuilder().setLine(line).setOperator("transit" + number % 4).build();
    for (int stop = 0; stop < stops.size(); stop++) {
      String street = Streets.id(stops.get(stop));
      String platform = line + "@" + street;
      addWalk(platform, street, ALIGHTING);
      TransitLink.Builder boarding = addLink(owned, street, platform);
      FREQUENCIES.forEach(
          frequency -> boarding.addOptionsBuilder().setTravelCost(LONGEST_BOARDING / frequency));
      if (stop > 0) {
        String previous = line + "@" + Streets.id(stops.get(stop - 1));
        double ride = TRANSIT_FACTOR * streets.distance(stops.get(stop - 1), stops.get(stop));
        List<TransitOption> options =
            FREQUENCIES.stream().map(frequency -> option(ride, seats, frequency)).toList();
        addLink(owned, previous, platform).addAllOptions(options);
        addLink(owned, platform, previous).addAllOptions(options);
      }
    }
  }

  /** A lone link from a place to the next crossing. Its travel cost includes the wait. */
  private void addShuttle(int number, double seats) {
    int from = anyOf(places);
    int to = anyOf(Arrays.stream(streets.neighbors(from)).boxed().toList());
    TransitLink owned = TransitLink.newBuilder().setOperator("shuttles" + number % 2).build();
    addLink(owned, Streets.id(from), Streets.id(to))
        .setId("shuttle" + number)
        .addOptions(option(1.7 * TRANSIT_FACTOR * streets.distance(from, to), seats, 1));
  }

  private TransitLink.Builder addLink(TransitLink owned, String from, String to) {
    return scenario
        .addTransitLinksBuilder()
        .mergeFrom(owned)
        .setId(from + "-" + to)
        .setFromNode(from)
        .setToNode(to);
  }

  /** Seats get cheaper as the frequency rises. */
  private static TransitOption option(double ride, double seats, double frequency) {
    return TransitOption.newBuilder()
        .setTravelCost(round(ride))
        .setCapacity(round(seats * frequency))
        .setOperatingCost(round(SEAT_COST * ride * seats * StrictMath.pow(frequency, 0.75)))
        .build();
  }

  private void addOperator(int number) {
    // At the middle fleet size, this many boardings make each of them wait for one unit of cost.
    double boardings = 0.15 * MEAN_DEMAND * plan.groups() / places.size();
    double exponent = WAIT_EXPONENTS.get(number % WAIT_EXPONENTS.size());
    OnDemandOperator.Builder operator =
        scenario
            .addOnDemandOperatorsBuilder()
            .setId("rides" + number)
            .addAllFleetSizes(FLEETS)
            .setRideTimeFactor(round(random.nextDouble(0.6, 0.8)))
            .setRideCost(
                RideCost.newBuilder()
                    .setCoefficient(round(random.nextDouble(0.25, 0.35)))
                    .setFleetExponent(0.45))
            .setWaitCost(
                WaitCost.newBuilder()
                    .setCoefficient(FLEETS.get(1) / StrictMath.pow(boardings, exponent))
                    .setFlowExponent(exponent)
                    .setFleetExponent(-1));
    int center = anyOf(places);
    places.stream()
        .sorted(Comparator.comparingDouble(place -> streets.distance(center, place)))
        .limit(plan.zones())
        .forEach(
            place ->
                operator
                    .addZonesBuilder()
                    .setNode(Streets.id(place))
                    .setOpeningCost(round(boardings * random.nextDouble(0.5, 1.5))));
  }
}
