package io.maas.assignment.flows;

import io.maas.model.Network;
import io.maas.model.TravelerGroup;
import io.maas.model.strategy.Hyperpath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** The choices that one group is known to have, with the travelers on each. */
final class Choices {
  /** A path or strategy, or opting out if it has no arcs. */
  static final class Choice {
    final Hyperpath strategy;

    /** The resources on it, and what each of its travelers adds to their loads. */
    final int[] loaded;

    final double[] loads;
    final double baseCost;
    double flow;

    private Choice(Hyperpath strategy, double optOutCost, Network network, Resources resources) {
      this.strategy = strategy;
      int count = 0;
      double cost = strategy.size() == 0 ? optOutCost : strategy.waitCost();
      for (int i = 0; i < strategy.size(); i++) {
        cost += strategy.share(i) * network.arc(strategy.arc(i)).costBesideWait();
        count += resources.byArc[strategy.arc(i)] == Network.NONE ? 0 : 1;
      }
      baseCost = cost;
      loaded = new int[count];
      loads = new double[count];
      for (int i = strategy.size() - 1; i >= 0; i--) {
        if (resources.byArc[strategy.arc(i)] != Network.NONE) {
          loaded[--count] = resources.byArc[strategy.arc(i)];
          loads[count] = strategy.share(i) * resources.weights[strategy.arc(i)];
        }
      }
    }

    double cost(double[] multipliers) {
      double cost = baseCost;
      for (int i = 0; i < loaded.length; i++) {
        cost += loads[i] * multipliers[loaded[i]];
      }
      return cost;
    }

    /** Adds the loads of so many of its travelers to an array by resource. */
    void addTo(double[] byResource, double travelers) {
      for (int i = 0; i < loaded.length; i++) {
        byResource[loaded[i]] += travelers * loads[i];
      }
    }
  }

  static final Hyperpath OPTING_OUT = Hyperpath.ofPath();

  final TravelerGroup group;
  final List<Choice> all = new ArrayList<>(3);

  /** The cheapest choice that is never full and has no wait. It starts with everybody. */
  final Choice fallback;

  private final Network network;
  private final Resources resources;

  Choices(TravelerGroup group, Hyperpath walk, Network network, Resources resources) {
    this.group = group;
    this.network = network;
    this.resources = resources;
    fallback = new Choice(walk, group.optOutCost(), network, resources);
    fallback.flow = group.demand();
    all.add(fallback);
  }

  /** Adds a strategy, and moves that many travelers to it from the fallback. */
  Choice add(Hyperpath strategy, double flow) {
    Choice choice = new Choice(strategy, group.optOutCost(), network, resources);
    choice.flow = Math.min(flow, fallback.flow);
    fallback.flow -= choice.flow;
    all.add(choice);
    return choice;
  }

  boolean usesSeveral() {
    return busiest().flow < group.demand() * (1 - 1e-9);
  }

  /** Whether any of its travelers loads such a resource. */
  boolean usesAny(IntPredicate such) {
    return all.stream()
        .anyMatch(choice -> choice.flow > 0 && Arrays.stream(choice.loaded).anyMatch(such));
  }

  Choice busiest() {
    Choice busiest = fallback;
    for (Choice choice : all) {
      busiest = choice.flow > busiest.flow ? choice : busiest;
    }
    return busiest;
  }

  Choice cheapest(double[] multipliers) {
    Choice cheapest = fallback;
    double least = fallback.baseCost;
    for (Choice choice : all) {
      double cost = choice.cost(multipliers);
      if (cost < least) {
        cheapest = choice;
        least = cost;
      }
    }
    return cheapest;
  }

  /** What its travelers pay above their cheapest known choice. */
  double regret(double[] multipliers) {
    double least = cheapest(multipliers).cost(multipliers);
    double regret = 0;
    for (Choice choice : all) {
      regret += choice.flow > 0 ? choice.flow * (choice.cost(multipliers) - least) : 0;
    }
    return regret;
  }
}
