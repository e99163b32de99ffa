package io.maas.orchestrator;

import io.maas.model.Arc;
import io.maas.model.BarredArc;
import io.maas.model.Flows;
import io.maas.model.Network;
import io.maas.model.PathFlow;
import io.maas.model.ShortestPaths;
import io.maas.model.TravelerGroup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Ways to keep subsidized travelers off the links and rides that they are paid to take. A bar
 * promises their subsidy, less their detour at the answer's marginal costs. In a city each bar
 * saves little, so the most promising ones are also tried in batches.
 */
final class Bars {
  /** Each costs a few shortest-path trees. */
  private static final int MAX_PATHS = 64;

  /** A longer path is barred by whole services alone, as its travelers could just board later. */
  private static final int MAX_SINGLE_ARCS = 4;

  private record Move(List<BarredArc> bars, double subsidy, double detour) {
    double gain() {
      return subsidy - detour;
    }
  }

  private final Network network;
  private final Answer answer;
  private final Flows flows;
  private final double score;
  private final double[] costs;
  private final ShortestPaths tree;

  private Bars(Network network, Answer answer, double score) {
    this.network = network;
    this.answer = answer;
    this.score = score;
    flows = answer.flows();
    double[] loads = flows.loads(network);
    costs =
        network.arcs().stream()
            .mapToDouble(
                arc ->
                    flows.design().admits(arc)
                        ? arc.unitCost()
                            + flows.capacityPrice(arc)
                            + arc.waiting().marginalCost(loads[arc.index()])
                        : Double.POSITIVE_INFINITY)
            .toArray();
    tree = new ShortestPaths(network.graph());
  }

  static List<Guess> of(Network network, Answer answer, double score) {
    return new Bars(network, answer, score).guesses();
  }

  private List<Guess> guesses() {
    List<Guess> guesses = new ArrayList<>();
    List<Move> bestOfEachPath = new ArrayList<>();
    IntStream.range(0, flows.paths().size())
        .filter(path -> answer.subsidyOn(path) > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(path -> -answer.subsidyOn(path)))
        .limit(MAX_PATHS)
        .forEach(
            path -> {
              List<Move> moves = moves(flows.paths().get(path), answer.subsidyOn(path));
              moves.forEach(move -> guesses.add(guess(List.of(move))));
              moves.stream()
                  .max(Comparator.comparingDouble(Move::gain))
                  .ifPresent(bestOfEachPath::add);
            });
    bestOfEachPath.sort(Comparator.comparingDouble(move -> -move.gain()));
    for (int size = bestOfEachPath.size(); size > 1; size /= 2) {
      guesses.add(guess(bestOfEachPath.subList(0, size)));
    }
    return guesses;
  }

  private List<Move> moves(PathFlow path, double subsidy) {
    List<Arc> paid = path.arcs().stream().filter(Arc::takesFare).toList();
    Set<List<Arc>> ways = new LinkedHashSet<>();
    Map<Integer, List<Arc>> byDecision = new LinkedHashMap<>();
    for (Arc arc : paid) {
      if (paid.size() <= MAX_SINGLE_ARCS) {
        ways.add(List.of(arc));
      }
      byDecision
          .computeIfAbsent(network.service(arc.service()).decision(), decision -> new ArrayList<>())
          .add(arc);
    }
    ways.addAll(byDecision.values());
    return ways.stream()
        .map(
            arcs ->
                new Move(
                    arcs.stream()
                        .map(arc -> new BarredArc(path.group().index(), arc.index()))
                        .toList(),
                    subsidy,
                    detour(path, arcs)))
        .toList();
  }

  private double detour(PathFlow path, List<Arc> avoided) {
    TravelerGroup group = path.group();
    double[] allowed = costs.clone();
    avoided.forEach(arc -> allowed[arc.index()] = Double.POSITIVE_INFINITY);
    flows.barred().stream()
        .filter(bar -> bar.group() == group.index())
        .forEach(bar -> allowed[bar.arc()] = Double.POSITIVE_INFINITY);
    tree.grow(group.origin(), allowed, group.optOutCost());
    double now = path.arcs().stream().mapToDouble(arc -> costs[arc.index()]).sum();
    return path.flow()
        * Math.max(0, Math.min(group.optOutCost(), tree.distance(group.destination())) - now);
  }

  private Guess guess(List<Move> moves) {
    List<BarredArc> barred = new ArrayList<>(flows.barred());
    moves.forEach(move -> barred.addAll(move.bars()));
    double detour = moves.stream().mapToDouble(Move::detour).sum();
    double gain = moves.stream().mapToDouble(Move::gain).sum();
    return new Guess(
        new Proposal(flows.design(), barred),
        answer.result().getMatchingCost() + detour,
        score - gain,
        score);
  }
}
