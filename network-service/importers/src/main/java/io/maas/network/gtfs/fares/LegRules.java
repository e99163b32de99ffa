package io.maas.network.gtfs.fares;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import io.maas.network.gtfs.timetable.FareTable.Ticket;
import io.maas.network.gtfs.timetable.FeedFares.Leg;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.Stop;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** The rows of fare_leg_rules.txt, and which of them match a leg. */
public final class LegRules {
  /** Each text but the product may be empty. */
  public record Rule(
      String group,
      String network,
      String fromArea,
      String toArea,
      String fromTimeframe,
      String toTimeframe,
      Ticket product,
      int priority) {
    private int areaCount() {
      return (fromArea.isEmpty() ? 0 : 1) + (toArea.isEmpty() ? 0 : 1);
    }
  }

  private final List<Rule> rules;
  private final boolean prioritized;
  private final boolean timed;
  private final Map<String, String> networks;
  private final Map<String, Set<String>> areas;
  private final Timeframes timeframes;
  private final Map<List<String>, List<Rule>> byPlace;
  private final Map<String, List<Rule>> byNetwork = new HashMap<>();
  private final Set<String> listedNetworks;
  private final Set<String> listedOrigins;
  private final Set<String> listedDestinations;

  /**
   * Makes the rules ready to match.
   *
   * @param prioritized whether the file has rule_priority, which makes a blank stand for anything
   * @param networks by route id
   * @param areas by the id of a platform's node
   */
  public LegRules(
      List<Rule> rules,
      boolean prioritized,
      Map<String, String> networks,
      Map<String, Set<String>> areas,
      Timeframes timeframes) {
    this.rules = rules;
    this.prioritized = prioritized;
    this.networks = networks;
    this.areas = areas;
    this.timeframes = timeframes;
    byPlace = rules.stream().collect(groupingBy(r -> List.of(r.network, r.fromArea, r.toArea)));
    listedNetworks = listed(Rule::network);
    listedOrigins = listed(Rule::fromArea);
    listedDestinations = listed(Rule::toArea);
    timed =
        rules.stream()
            .filter(rule -> timeframes.isEver(rule.fromTimeframe))
            .anyMatch(r -> !r.toTimeframe.isEmpty() || !timeframes.isAlways(r.fromTimeframe));
  }

  private Set<String> listed(Function<Rule, String> column) {
    return rules.stream().map(column).filter(id -> !id.isEmpty()).collect(toSet());
  }

  boolean isTimed() {
    return timed;
  }

  String network(Route route) {
    return networks.getOrDefault(route.id(), "");
  }

  Set<String> areas(Stop stop) {
    return areas.getOrDefault(stop.id(), Set.of());
  }

  List<Set<String>> timeframes(Leg first, Leg last) {
    return List.of(
        timeframes.at(first.route(), first.first(), first.departure()),
        timeframes.at(last.route(), last.last(), last.arrival()));
  }

  /** The rules that a rider may choose from, for legs that count as one. */
  List<Rule> matching(List<Leg> joined) {
    Leg first = joined.get(0);
    Leg last = joined.get(joined.size() - 1);
    Set<String> ridden = joined.stream().map(leg -> network(leg.route())).collect(toSet());
    Set<String> network = ridden.size() == 1 ? ridden : Set.of();
    Set<String> from = areas(first.first());
    Set<String> to = areas(last.last());
    List<Set<String>> times = timeframes(first, last);
    List<Rule> loose = new ArrayList<>();
    for (String one : orBlank(network)) {
      for (String origin : orBlank(from)) {
        for (String destination : orBlank(to)) {
          byPlace.getOrDefault(List.of(one, origin, destination), List.of()).stream()
              .filter(r -> r.fromTimeframe.isEmpty() || times.get(0).contains(r.fromTimeframe))
              .filter(r -> r.toTimeframe.isEmpty() || times.get(1).contains(r.toTimeframe))
              .forEach(loose::add);
        }
      }
    }
    if (prioritized) {
      return highest(loose, Rule::priority);
    }
    List<Rule> strict =
        loose.stream()
            .filter(r -> !r.network.isEmpty() || isUnlisted(network, listedNetworks))
            .filter(r -> !r.fromArea.isEmpty() || isUnlisted(from, listedOrigins))
            .filter(r -> !r.toArea.isEmpty() || isUnlisted(to, listedDestinations))
            .toList();
    if (strict.isEmpty()) {
      // GTFS calls this fare unknown, but feeds that mix flat and zoned networks mean "any".
      return highest(loose, rule -> (rule.network.isEmpty() ? 0 : 3) + rule.areaCount());
    }
    return highest(
        strict,
        r ->
            isExact(r.network, network) && isExact(r.fromArea, from) && isExact(r.toArea, to)
                ? 1
                : 0);
  }

  private static boolean isExact(String cell, Set<String> ids) {
    return !cell.isEmpty() || orBlank(ids).size() == 1;
  }

  /** Without priorities, a blank stands for what its column does not list. */
  private static boolean isUnlisted(Set<String> ids, Set<String> listed) {
    return ids.isEmpty() || !listed.containsAll(ids);
  }

  private static List<String> orBlank(Set<String> ids) {
    return Stream.concat(ids.stream(), Stream.of("")).distinct().toList();
  }

  private static List<Rule> highest(List<Rule> rules, ToIntFunction<Rule> rank) {
    int top = rules.stream().mapToInt(rank).max().orElse(0);
    return rules.stream().filter(rule -> rank.applyAsInt(rule) == top).toList();
  }

  /** The rules that may price a ride on the route that starts in the window. */
  List<Rule> of(Route route) {
    return byNetwork.computeIfAbsent(
        network(route),
        network -> {
          List<Rule> open =
              rules.stream()
                  .filter(rule -> rule.network.isEmpty() || rule.network.equals(network))
                  .filter(rule -> timeframes.isEver(rule.fromTimeframe))
                  .toList();
          // A rule for any place and time hides those below it.
          ToIntFunction<Rule> rank = r -> prioritized ? r.priority : r.network.length();
          int floor = open.stream().filter(this::isFlat).mapToInt(rank).max().orElse(0);
          return open.stream().filter(rule -> rank.applyAsInt(rule) >= floor).toList();
        });
  }

  boolean isFlat(Rule rule) {
    return rule.areaCount() == 0
        && rule.toTimeframe.isEmpty()
        && timeframes.isAlways(rule.fromTimeframe);
  }
}
