package io.maas.orchestrator.quote;

import static java.util.Comparator.comparingDouble;

import io.maas.reports.strategy.Strategy;
import io.maas.reports.strategy.Strategy.Choice;
import io.maas.v1.CommonLine;
import io.maas.v1.Expectation;
import io.maas.v1.Itinerary;
import io.maas.v1.Leg;
import io.maas.v1.Stage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Tells a strategy as itineraries. It is cut into runs, each from one wait for common lines to the
 * next. Runs that differ only in the line that they start on are told as one.
 */
final class Ways<N> {
  /** A strategy can have thousands of ways, and a traveler reads few. */
  private static final int MOST_WAYS = 8;

  /** A run does not follow a fork that fewer take, which keeps the number of runs small. */
  private static final double LEAST_SHARE = 1e-4;

  /** Fares that round to one multiple of this are told as one. */
  private static final double SAME_FARE = 0.01;

  /** A measured itinerary, with its share, from some node to {@code end}. */
  record Way<N>(Itinerary itinerary, N end) {
    double share() {
      return itinerary.getShare();
    }
  }

  private record Run<N>(Way<N> way, boolean commonLine) {
    Stage first() {
      return way.itinerary().getStages(0);
    }

    /** Equal for those that pay one operator the same, get off at one place and go on alike. */
    List<Object> onward() {
      List<Stage> stages = way.itinerary().getStagesList();
      if (stages.isEmpty()) {
        return List.of(way.end());
      }
      Stage first = first();
      Object start =
          commonLine
              ? List.of(
                  first.getOperator(),
                  Math.round(first.getFare() / SAME_FARE),
                  first.getNodes(first.getNodesCount() - 1))
              : first;
      return List.of(start, stages.subList(1, stages.size()), way.end());
    }
  }

  private final Strategy<N> strategy;
  private final Stages stages;
  private final Itineraries itineraries;
  private final Map<N, List<Run<N>>> runs = new HashMap<>();
  private final Map<N, List<Way<N>>> known = new HashMap<>();
  private final Map<N, Expectation> means = new HashMap<>();

  Ways(Strategy<N> strategy, Stages stages, Itineraries itineraries) {
    this.strategy = strategy;
    this.stages = stages;
    this.itineraries = itineraries;
  }

  /** The likeliest first, without settlements. */
  List<Way<N>> from(N node) {
    if (runs(node).isEmpty()) {
      return List.of(new Way<>(Itinerary.newBuilder().setShare(1).build(), node));
    }
    List<Way<N>> ways = known.get(node);
    if (ways == null) {
      List<Way<N>> all = new ArrayList<>();
      for (Way<N> first : merged(runs(node))) {
        from(first.end()).forEach(rest -> all.add(join(first, rest)));
      }
      ways = all.stream().sorted(comparingDouble(way -> -way.share())).limit(MOST_WAYS).toList();
      known.put(node, ways);
    }
    return ways;
  }

  private static <N> Way<N> join(Way<N> first, Way<N> rest) {
    Itinerary.Builder both =
        first.itinerary().toBuilder()
            .addAllStages(rest.itinerary().getStagesList())
            .setShare(first.share() * rest.share())
            .setTravelCost(first.itinerary().getTravelCost() + rest.itinerary().getTravelCost());
    if (rest.itinerary().hasMinutes()) {
      both.setMinutes(both.getMinutes() + rest.itinerary().getMinutes());
    }
    return new Way<>(both.build(), rest.end());
  }

  /** Over all ways, listed or not. */
  Expectation expected(N node) {
    Expectation found = means.get(node);
    if (found != null) {
      return found;
    }
    Expectation.Builder mean = Expectation.newBuilder();
    for (Run<N> run : runs(node)) {
      Itinerary part = run.way().itinerary();
      Expectation rest = expected(run.way().end());
      double fare = part.getStagesList().stream().mapToDouble(Stage::getFare).sum();
      mean.setFare(mean.getFare() + part.getShare() * (fare + rest.getFare()))
          .setTravelCost(
              mean.getTravelCost()
                  + part.getShare() * (part.getTravelCost() + rest.getTravelCost()));
      if (part.hasMinutes()) {
        mean.setMinutes(
            mean.getMinutes() + part.getShare() * (part.getMinutes() + rest.getMinutes()));
      }
    }
    means.put(node, mean.build());
    return mean.build();
  }

  /** Each stands for the runs that go on alike, and has the figures of the likeliest of them. */
  private List<Way<N>> merged(List<Run<N>> all) {
    Map<List<Object>, List<Run<N>>> alike = new LinkedHashMap<>();
    all.forEach(run -> alike.computeIfAbsent(run.onward(), key -> new ArrayList<>()).add(run));
    List<Way<N>> ways = new ArrayList<>();
    for (List<Run<N>> same : alike.values()) {
      Run<N> likeliest = same.get(0);
      Itinerary.Builder way = likeliest.way().itinerary().toBuilder().setShare(share(same));
      if (likeliest.commonLine()) {
        way.getStagesBuilder(0).addAllCommonLines(commonLines(same, all));
      }
      ways.add(new Way<>(way.build(), likeliest.way().end()));
    }
    return ways;
  }

  /** The patterns of a line count as one if they lead to the same stop. */
  private static <N> List<CommonLine> commonLines(List<Run<N>> same, List<Run<N>> all) {
    List<Run<N>> waiting = all.stream().filter(Run::commonLine).toList();
    Map<List<Object>, CommonLine.Builder> lines = new LinkedHashMap<>();
    for (Run<N> run :
        Stream.concat(same.stream(), waiting.stream().filter(other -> !same.contains(other)))
            .toList()) {
      Stage stage = run.first();
      List<String> ends = List.of(stage.getNodes(0), stage.getNodes(stage.getNodesCount() - 1));
      boolean sameWay = same.contains(run);
      Stage.Builder brief =
          stage.toBuilder().clearNodes().addAllNodes(ends).clearLinks().addLinks(stage.getLinks(0));
      CommonLine.Builder line =
          lines.computeIfAbsent(
              List.of(
                  stage.getLine().isEmpty() ? stage.getLinks(0) : stage.getLine(), ends, sameWay),
              key -> CommonLine.newBuilder().setSameWay(sameWay).setStage(brief));
      line.setShare(line.getShare() + run.way().share() / share(waiting));
    }
    return lines.size() < 2
        ? List.of()
        : lines.values().stream().map(CommonLine.Builder::build).toList();
  }

  private static <N> double share(List<Run<N>> runs) {
    return runs.stream().mapToDouble(run -> run.way().share()).sum();
  }

  /** The likeliest first. */
  private List<Run<N>> runs(N node) {
    return runs.computeIfAbsent(
        node,
        start -> {
          List<Run<N>> found = new ArrayList<>();
          strategy
              .at(start)
              .forEach(choice -> follow(choice, choice, choice.share(), new ArrayList<>(), found));
          found.sort(comparingDouble(run -> -run.way().share()));
          return found;
        });
  }

  private void follow(
      Choice<N> first, Choice<N> last, double share, List<Leg> legs, List<Run<N>> found) {
    legs.add(last.leg());
    List<Choice<N>> next = strategy.at(last.head());
    while (next.size() == 1 && !next.get(0).commonLine()) {
      last = next.get(0);
      legs.add(last.leg());
      next = strategy.at(last.head());
    }
    if (next.isEmpty() || next.stream().anyMatch(Choice::commonLine)) {
      Itinerary.Builder run = Itinerary.newBuilder().addAllStages(stages.of(legs)).setShare(share);
      itineraries.measure(run, first.waitShare());
      found.add(new Run<>(new Way<>(run.build(), last.head()), first.commonLine()));
    } else if (share < LEAST_SHARE) {
      follow(first, Collections.max(next, comparingDouble(Choice::share)), share, legs, found);
    } else {
      next.forEach(fork -> follow(first, fork, share * fork.share(), new ArrayList<>(legs), found));
    }
  }
}
