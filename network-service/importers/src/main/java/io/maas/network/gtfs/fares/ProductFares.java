package io.maas.network.gtfs.fares;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import io.maas.network.gtfs.timetable.FareTable.Ticket;
import io.maas.network.gtfs.timetable.FeedFares;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.Stop;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/** Prices a journey by GTFS Fares v2: it joins legs, finds their products, and then transfers. */
public final class ProductFares implements FeedFares {
  /** A row of fare_leg_join_rules.txt, with the ids of stops' nodes. Each may be empty. */
  public record Join(String fromNetwork, String toNetwork, String fromStop, String toStop) {}

  /**
   * One way to pay for the legs so far.
   *
   * @param group of the last leg
   * @param alone what the last leg cost, if no transfer led to it; else 0
   * @param repeats the transfers in a row within the group that led to it
   */
  private record Paid(String group, double alone, int repeats) {}

  private final LegRules legRules;
  private final TransferRules transferRules;
  private final Map<String, List<Join>> joinsByStop;

  public ProductFares(LegRules legRules, TransferRules transferRules, List<Join> joins) {
    this.legRules = legRules;
    this.transferRules = transferRules;
    joinsByStop = joins.stream().collect(groupingBy(Join::fromStop));
  }

  @Override
  public OptionalDouble price(List<Leg> journey) {
    List<List<Leg>> legs = joined(journey);
    Map<Paid, Double> ways = new HashMap<>();
    for (int i = 0; i < legs.size(); i++) {
      Map<Paid, Double> next = new HashMap<>();
      for (LegRules.Rule rule : legRules.matching(legs.get(i))) {
        if (i == 0) {
          next.put(new Paid(rule.group(), rule.product().price(), 0), rule.product().price());
        }
        for (Map.Entry<Paid, Double> way : ways.entrySet()) {
          extend(way.getKey(), way.getValue(), rule, legs.subList(0, i + 1), next);
        }
      }
      ways = next;
    }
    return ways.values().stream().mapToDouble(sum -> Math.max(0, sum)).min();
  }

  /** Adds the ways to pay for the last of the legs by this rule. */
  private void extend(
      Paid before, double sum, LegRules.Rule rule, List<List<Leg>> legs, Map<Paid, Double> ways) {
    double price = rule.product().price();
    boolean within = before.group.equals(rule.group());
    int count = within ? before.repeats + 1 : 1;
    int last = legs.size() - 1;
    List<TransferRules.Rule> transfers =
        transferRules.matching(
            before.group, rule.group(), count, legs.get(last - count), legs.get(last));
    if (transfers.isEmpty()) {
      ways.merge(new Paid(rule.group(), price, 0), sum + price, Math::min);
    }
    for (TransferRules.Rule transfer : transfers) {
      double beside =
          switch (transfer.type()) {
            case IN_PLACE_OF_NEXT -> 0;
            case BESIDE_BOTH -> price;
            case IN_PLACE_OF_BOTH -> -before.alone;
          };
      ways.merge(
          new Paid(rule.group(), 0, within ? count : 0),
          sum + transfer.amount() + beside,
          Math::min);
    }
  }

  private List<List<Leg>> joined(List<Leg> journey) {
    List<List<Leg>> legs = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= journey.size(); i++) {
      if (i == journey.size() || !areJoined(journey.get(i - 1), journey.get(i))) {
        legs.add(journey.subList(start, i));
        start = i;
      }
    }
    return legs;
  }

  private boolean areJoined(Leg one, Leg next) {
    Stop off = one.last();
    Stop on = next.first();
    for (String from : List.of("", off.id(), off.station().id())) {
      for (Join join : joinsByStop.getOrDefault(from, List.of())) {
        boolean there =
            join.toStop.isEmpty()
                ? off.station().id().equals(on.station().id())
                : join.toStop.equals(on.id()) || join.toStop.equals(on.station().id());
        if (there && isFor(join, one.route(), next.route())) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isFor(Join join, Route from, Route to) {
    return (join.fromNetwork.isEmpty() || join.fromNetwork.equals(legRules.network(from)))
        && (join.toNetwork.isEmpty() || join.toNetwork.equals(legRules.network(to)));
  }

  @Override
  public List<Ticket> tickets(Route route) {
    return legRules.of(route).stream().map(LegRules.Rule::product).distinct().toList();
  }

  @Override
  public Object kind(Route route) {
    return legRules.network(route);
  }

  @Override
  public boolean isFlat(Route route) {
    return legRules.of(route).stream().allMatch(legRules::isFlat);
  }

  @Override
  public Change change(Route from, Route to) {
    List<Join> joins =
        joinsByStop.values().stream()
            .flatMap(List::stream)
            .filter(join -> isFor(join, from, to))
            .toList();
    if (!joins.isEmpty()) {
      return kind(from).equals(kind(to)) ? Change.THROUGH : Change.REDUCED;
    }
    Set<String> next = groups(to);
    for (String one : groups(from)) {
      if (next.stream().anyMatch(other -> !transferRules.between(one, other).isEmpty())) {
        return Change.REDUCED;
      }
    }
    return Change.SEPARATE;
  }

  private Set<String> groups(Route route) {
    return legRules.of(route).stream().map(LegRules.Rule::group).collect(toSet());
  }

  @Override
  public Set<String> zones(Stop stop) {
    return legRules.areas(stop);
  }

  @Override
  public boolean isTimed() {
    return legRules.isTimed();
  }

  @Override
  public Object moment(List<Leg> legs) {
    return legs.stream().map(leg -> legRules.timeframes(leg, leg)).toList();
  }
}
