package io.maas.benchmarks.quotes;

import static java.util.stream.Collectors.toMap;

import io.maas.Maas;
import io.maas.benchmarks.Report;
import io.maas.benchmarks.Require;
import io.maas.benchmarks.town.Scenarios;
import io.maas.model.ClassSums;
import io.maas.model.GreatCircle;
import io.maas.network.ValidScenario;
import io.maas.orchestrator.quote.Quoter;
import io.maas.v1.Group;
import io.maas.v1.GroupService;
import io.maas.v1.Itinerary;
import io.maas.v1.Node;
import io.maas.v1.OperatorAccount;
import io.maas.v1.Result;
import io.maas.v1.TripQuote;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code run sales}. */
@Command(
    name = "sales",
    description = "Quote each served pair by coordinates, and set the revenue against the plan's.")
public final class SalesCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "SCENARIO", description = Scenarios.HELP)
  String scenario = "";

  @Parameters(index = "1", paramLabel = "RESULT", description = "Its result.json.")
  Path resultFile = Path.of("");

  @Option(names = "--scatter", split = ",", description = "Km off each place; one row each.")
  List<Double> scatters = List.of(0.0, 0.15, 0.5);

  @Option(names = "--list", description = "Also write a trip list to settle, at the last scatter.")
  Optional<Path> list = Optional.empty();

  @Option(names = "--trips", description = "The rows of that list.")
  int trips = 1_000_000;

  private record Pair(Node origin, Node destination, double served) {}

  private final SplittableRandom random = new SplittableRandom(1);

  @Override
  public Integer call() throws IOException {
    Require.range("--trips", trips, 1, 1e8);
    ValidScenario market = Scenarios.load(scenario);
    Result result = Maas.readResult(resultFile);
    List<Pair> pairs = pairs(market, result);
    if (pairs.isEmpty()) {
      throw new IllegalArgumentException("The result serves no pair of places with coordinates.");
    }
    Quoter quoter = Maas.quoter(market, result);
    for (double km : scatters) {
      sell(quoter, pairs, km, result.getOperatorsList());
    }
    if (list.isPresent()) {
      write(list.get(), pairs, scatters.get(scatters.size() - 1));
    }
    return 0;
  }

  private static List<Pair> pairs(ValidScenario market, Result result) {
    Map<String, Node> nodes =
        market.scenario().getNodesList().stream()
            .filter(GreatCircle::holds)
            .collect(toMap(Node::getId, node -> node));
    Map<String, Double> served =
        ClassSums.of(result).getGroupsList().stream()
            .collect(toMap(GroupService::getGroup, GroupService::getServed));
    return ClassSums.groups(market.scenario()).stream()
        .filter(group -> served.getOrDefault(group.getId(), 0.0) > 0)
        .filter(
            group ->
                nodes.containsKey(group.getOrigin()) && nodes.containsKey(group.getDestination()))
        .map(
            (Group group) ->
                new Pair(
                    Objects.requireNonNull(nodes.get(group.getOrigin())),
                    Objects.requireNonNull(nodes.get(group.getDestination())),
                    served.getOrDefault(group.getId(), 0.0)))
        .toList();
  }

  /** All of a pair's travelers take the one way that is offered first. */
  private void sell(Quoter quoter, List<Pair> pairs, double km, List<OperatorAccount> planned) {
    Map<String, Double> revenue = new HashMap<>();
    DoubleSummaryStatistics fares = new DoubleSummaryStatistics();
    DoubleStream.Builder times = DoubleStream.builder();
    DoubleStream.Builder busy = DoubleStream.builder();
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    int outside = 0;
    for (Pair pair : pairs) {
      long start = System.nanoTime();
      long used = threads.getCurrentThreadCpuTime();
      TripQuote trip = quoter.trip(near(pair.origin, km), near(pair.destination, km)).getTrip();
      busy.add((threads.getCurrentThreadCpuTime() - used) / 1e6);
      times.add(1000 * Report.secondsSince(start));
      outside += trip.getOutsideMatching() ? 1 : 0;
      Itinerary way = trip.getItinerary();
      way.getSettlement()
          .getSharesList()
          .forEach(
              to -> revenue.merge(to.getOperator(), pair.served * to.getAmount(), Double::sum));
      if (way.getSettlement().getSharesCount() > 0) {
        fares.accept(way.getSettlement().getFare());
      }
    }
    double[] sorted = times.build().sorted().toArray();
    System.out.printf(
        "%nWithin %s km: %,d quotes, %,d outside the matching; fares from %s to %s;"
            + " median %.2f ms, 99th percentile %.2f ms (%.2f of processor time)%n",
        km,
        pairs.size(),
        outside,
        fares.getMin(),
        fares.getMax(),
        sorted[sorted.length / 2],
        sorted[sorted.length * 99 / 100],
        busy.build().sorted().toArray()[sorted.length * 99 / 100]);
    for (OperatorAccount account : planned) {
      System.out.printf(
          "  %s: %,.2f of a planned %,.2f%n",
          account.getOperator(),
          revenue.getOrDefault(account.getOperator(), 0.0),
          account.getPublishedRevenue());
    }
  }

  /** Each row has points of its own, so that no answer serves twice. */
  private void write(Path file, List<Pair> pairs, double km) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("trip,origin,destination,paid\n");
      for (int trip = 0; trip < trips; trip++) {
        Pair pair = pairs.get(random.nextInt(pairs.size()));
        out.write(
            "t"
                + trip
                + ",\""
                + near(pair.origin, km)
                + "\",\""
                + near(pair.destination, km)
                + "\",2\n");
      }
    }
  }

  /** Up to so far each way, with six decimals. */
  private String near(Node place, double km) {
    double north = Math.toDegrees(km / GreatCircle.RADIUS_KM);
    double east = north / Math.cos(Math.toRadians(place.getY()));
    return Math.rint(1e6 * (place.getX() + east * random.nextDouble(-1, 1))) / 1e6
        + ","
        + Math.rint(1e6 * (place.getY() + north * random.nextDouble(-1, 1))) / 1e6;
  }
}
