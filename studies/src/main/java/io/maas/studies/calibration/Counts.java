package io.maas.studies.calibration;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.maas.model.GreatCircle;
import io.maas.model.util.DoubleList;
import io.maas.model.util.IntList;
import io.maas.network.TodaysAssignment.Expected;
import io.maas.network.ridership.CountPlace;
import io.maas.studies.calibration.MatrixEstimation.Row;
import io.maas.v1.BoardingCount;
import io.maas.v1.FeedCall;
import io.maas.v1.FeedPattern;
import io.maas.v1.FeedStop;
import io.maas.v1.Node;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Counts, placed on a scenario's boarding links. A zone walks only to the nearest stop of each
 * line, so most stops have no riders in the model. A stop's count therefore goes to the nearest
 * station of its own patterns where some board.
 */
final class Counts {
  private static final double ROUTE_SLACK = 0.002;

  /** A stop's count gives way to its route's, as its place in the model is rough. */
  private static final double STOP_SLACK = 0.02;

  /** Each once, in the order of their names. */
  final List<CountPlace> places;

  final double[] values;

  private final Map<CountPlace, Integer> indexes = new HashMap<>();

  /** The counts that take in each boarding link, by its id. */
  private final Map<String, int[]> ofLink = new HashMap<>();

  /** The counts that take in any of each line's boardings. */
  private final Map<String, Set<Integer>> ofLine = new HashMap<>();

  Counts(List<BoardingCount> given, Scenario scenario, List<Expected> today) {
    Map<String, CountPlace> links = CountPlace.ofLinks(scenario);
    Map<CountPlace, Double> sums =
        new TreeMap<>(
            comparing(CountPlace::line)
                .thenComparing(CountPlace::direction)
                .thenComparing(CountPlace::station));
    Map<CountPlace, String> stations =
        given.stream().allMatch(count -> count.getStop().isEmpty())
            ? Map.of()
            : stations(given, scenario, links, today);
    for (BoardingCount count : given) {
      String station = stations.getOrDefault(place(count), count.getStop());
      sums.merge(
          new CountPlace(count.getLine(), count.getDirection(), station),
          count.getBoardings(),
          Double::sum);
    }
    places = List.copyOf(sums.keySet());
    values = sums.values().stream().mapToDouble(value -> value).toArray();
    places.forEach(place -> indexes.put(place, indexes.size()));
    links.forEach(
        (link, place) -> {
          int[] counts =
              place.andWider().stream()
                  .filter(indexes::containsKey)
                  .mapToInt(indexes::get)
                  .toArray();
          ofLink.put(link, counts);
          IntStream.of(counts)
              .forEach(ofLine.computeIfAbsent(place.line(), line -> new HashSet<>())::add);
        });
  }

  private static CountPlace place(BoardingCount count) {
    return new CountPlace(count.getLine(), count.getDirection(), count.getStop());
  }

  /** The station that stands for each counted stop, if anybody boards its patterns. */
  private static Map<CountPlace, String> stations(
      List<BoardingCount> given,
      Scenario scenario,
      Map<String, CountPlace> links,
      List<Expected> today) {
    Set<String> used = new HashSet<>();
    today.forEach(pair -> used.addAll(pair.boardings().keySet()));
    Map<String, Set<String>> byPattern = new HashMap<>();
    for (TransitLink link : scenario.getTransitLinksList()) {
      if (used.contains(link.getId())) {
        byPattern
            .computeIfAbsent(link.getPattern(), id -> new HashSet<>())
            .add(requireNonNull(links.get(link.getId())).station());
      }
    }
    Map<String, FeedStop> stops = new HashMap<>();
    scenario.getTimetable().getStopsList().forEach(stop -> stops.put(stop.getId(), stop));
    Map<CountPlace, Set<String>> candidates = new HashMap<>();
    given.stream()
        .filter(count -> !count.getStop().isEmpty())
        .forEach(count -> candidates.put(place(count), new TreeSet<>()));
    for (FeedPattern pattern : scenario.getTimetable().getPatternsList()) {
      for (FeedCall call : pattern.getCallsList()) {
        for (String stop :
            List.of(call.getStop(), requireNonNull(stops.get(call.getStop())).getParent())) {
          for (CountPlace place :
              new CountPlace(pattern.getLine(), CountPlace.direction(pattern), stop).andWider()) {
            if (candidates.containsKey(place)) {
              candidates.get(place).addAll(byPattern.getOrDefault(pattern.getId(), Set.of()));
            }
          }
        }
      }
    }
    Map<String, Node> nodes = new HashMap<>();
    scenario.getNodesList().forEach(node -> nodes.put(node.getId(), node));
    Map<CountPlace, String> nearest = new HashMap<>();
    candidates.forEach(
        (place, near) -> {
          FeedStop stop = requireNonNull(stops.get(place.station()));
          Node at = Node.newBuilder().setX(stop.getX()).setY(stop.getY()).build();
          near.stream()
              .min(
                  comparingDouble(
                      station -> GreatCircle.km(at, requireNonNull(nodes.get(station)))))
              .ifPresent(station -> nearest.put(place, station));
        });
    return nearest;
  }

  /** One for each count, aimed at these values. */
  List<Row> rows(List<Expected> today, double[] aims) {
    List<IntList> pairs = places.stream().map(place -> new IntList()).toList();
    List<DoubleList> boardings = places.stream().map(place -> new DoubleList()).toList();
    for (int pair = 0; pair < today.size(); pair++) {
      for (Map.Entry<Integer, Double> count : sums(today.get(pair).boardings()).entrySet()) {
        pairs.get(count.getKey()).add(pair);
        boardings.get(count.getKey()).add(count.getValue());
      }
    }
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      double slack = places.get(i).station().isEmpty() ? ROUTE_SLACK : STOP_SLACK;
      rows.add(new Row(pairs.get(i).toArray(), boardings.get(i).toArray(), aims[i], slack));
    }
    return rows;
  }

  /** For each route that is counted only in parts, those counts. Their sum is surer than each. */
  List<List<Integer>> partedRoutes() {
    return IntStream.of(outermost())
        .filter(count -> !places.get(count).line().isEmpty())
        .boxed()
        .collect(groupingBy(count -> places.get(count).line(), TreeMap::new, toList()))
        .values()
        .stream()
        .filter(parts -> parts.size() > 1)
        .toList();
  }

  /** One for each of the {@link #partedRoutes}, from the rows of all counts. */
  List<Row> sumsOfParts(List<Row> rows) {
    List<Row> sums = new ArrayList<>();
    for (List<Integer> parts : partedRoutes()) {
      Map<Integer, Double> boardings = new TreeMap<>();
      double count = 0;
      for (int part : parts) {
        Row row = rows.get(part);
        count += row.count();
        for (int i = 0; i < row.pairs().length; i++) {
          boardings.merge(row.pairs()[i], row.boardings()[i], Double::sum);
        }
      }
      sums.add(
          new Row(
              boardings.keySet().stream().mapToInt(pair -> pair).toArray(),
              boardings.values().stream().mapToDouble(share -> share).toArray(),
              count,
              ROUTE_SLACK));
    }
    return sums;
  }

  /** By count, from boardings by link. */
  double[] measure(Map<String, Double> boardings) {
    double[] measured = new double[places.size()];
    sums(boardings).forEach((count, sum) -> measured[count] = sum);
    return measured;
  }

  private Map<Integer, Double> sums(Map<String, Double> boardings) {
    Map<Integer, Double> sums = new HashMap<>();
    boardings.forEach(
        (link, share) -> {
          for (int count : ofLink.getOrDefault(link, new int[0])) {
            sums.merge(count, share, Double::sum);
          }
        });
    return sums;
  }

  /** The counts that lie within no other, and so can be added up. */
  int[] outermost() {
    boolean byRoute = places.stream().anyMatch(place -> !place.line().isEmpty());
    return IntStream.range(0, places.size())
        .filter(i -> !byRoute || !places.get(i).line().isEmpty())
        .filter(
            i ->
                places.get(i).andWider().stream()
                    .skip(1)
                    .noneMatch(wider -> !wider.line().isEmpty() && indexes.containsKey(wider)))
        .toArray();
  }

  boolean takesIn(int count, String line) {
    return places.get(count).line().equals(line)
        || ofLine.getOrDefault(line, Set.of()).contains(count);
  }
}
