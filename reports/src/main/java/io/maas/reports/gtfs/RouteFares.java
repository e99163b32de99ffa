package io.maas.reports.gtfs;

import io.maas.model.FareTerms;
import io.maas.model.Periods;
import io.maas.model.text.Labels;
import io.maas.v1.FareRule;
import io.maas.v1.FeedPattern;
import io.maas.v1.Node;
import io.maas.v1.OpenLink;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.Tariff;
import io.maas.v1.TransitLink;
import io.maas.v1.WalkLink;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a result's published fares charge on one route of the feed, from station to station. */
final class RouteFares {
  /** A ride, or a hop between two calls, by the ids of stations. */
  record Ends(String from, String to) {}

  final String route;
  final String operator;

  /** What a ride's fare is rounded to. */
  final double step;

  /** Where a route has several ways between two stations, these have the cheapest. */
  final Map<Ends, Double> rides = new LinkedHashMap<>();

  final Map<Ends, Double> hops = new LinkedHashMap<>();
  final Map<String, Double> entries = new LinkedHashMap<>();

  /** The fares of its cheaper transfers, by the paid area that they leave from. */
  final Map<String, Double> transfers = new HashMap<>();

  /** The stations and paid areas where its rides end, and those a walk away. */
  final Set<String> exits = new HashSet<>();

  /** For a boarding after a ride of its own; NaN if that costs the whole fare. */
  double transfer = Double.NaN;

  private RouteFares(String route, String operator, double step) {
    this.route = route;
    this.operator = operator;
    this.step = step;
  }

  /** Of the routes that run. An operator under a tariff has none if it has no riders. */
  static Collection<RouteFares> all(Scenario scenario, Result result) {
    FareTerms terms = FareTerms.of(scenario);
    Map<String, Tariff> tariffs = new HashMap<>();
    result.getPublished().getTariffsList().forEach(one -> tariffs.put(one.getOperator(), one));
    Map<String, Double> listed = new HashMap<>();
    result
        .getPublished()
        .getFaresList()
        .forEach(fare -> listed.put(fare.getLink(), fare.getFare()));
    Set<String> open =
        result.getOpenLinksList().stream().map(OpenLink::getLink).collect(Collectors.toSet());
    Map<String, List<TransitLink>> byPattern =
        scenario.getTransitLinksList().stream()
            .filter(link -> open.contains(link.getId()))
            .collect(Collectors.groupingBy(TransitLink::getPattern));
    Labels labels = new Labels(scenario);
    Periods periods = new Periods(scenario.getStudy());
    Map<String, RouteFares> routes = new TreeMap<>();
    Areas areas = new Areas(scenario);
    for (FeedPattern pattern : scenario.getTimetable().getPatternsList()) {
      List<TransitLink> links = byPattern.getOrDefault(pattern.getId(), List.of());
      String operator = links.isEmpty() ? "" : links.get(0).getOperator();
      Tariff tariff = tariffs.get(operator);
      if (!links.isEmpty()
          && (tariff != null || terms.ruleOf(operator) == FareRule.FARE_RULE_PER_LINK)) {
        double step = Math.max(tariff == null ? 0 : terms.step(), terms.smallestUnit());
        routes
            .computeIfAbsent(pattern.getRoute(), route -> new RouteFares(route, operator, step))
            .add(links, new Prices(tariff, listed, labels, periods), areas);
      }
    }
    routes.values().forEach(route -> route.transfer = route.transferFrom(route));
    return routes.values();
  }

  /** For a boarding after a ride on the other; NaN if that costs the whole fare. */
  double transferFrom(RouteFares other) {
    return other.exits.stream()
        .mapToDouble(area -> transfers.getOrDefault(area, Double.POSITIVE_INFINITY))
        .filter(Double::isFinite)
        .min()
        .orElse(Double.NaN);
  }

  /** Where one can board next after getting off. */
  private static final class Areas {
    private final Map<String, String> sides = new HashMap<>();
    private final Map<String, Set<String>> walks = new HashMap<>();

    Areas(Scenario scenario) {
      scenario.getNodesList().stream()
          .filter(Node::hasSideOf)
          .forEach(node -> sides.put(node.getId(), node.getSideOf()));
      for (WalkLink walk : scenario.getWalkLinksList()) {
        walks
            .computeIfAbsent(whole(walk.getFromNode()), first -> new HashSet<>())
            .add(whole(walk.getToNode()));
      }
    }

    String whole(String node) {
      return sides.getOrDefault(node, node);
    }

    Set<String> after(String onBoard) {
      Set<String> areas = new HashSet<>(walks.getOrDefault(onBoard, Set.of()));
      List.copyOf(areas).forEach(area -> areas.addAll(walks.getOrDefault(area, Set.of())));
      return areas;
    }
  }

  private record Prices(
      @Nullable Tariff tariff, Map<String, Double> listed, Labels labels, Periods periods) {
    double of(TransitLink link) {
      if (tariff == null) {
        return link.hasPostedFare() ? link.getPostedFare() : listed.getOrDefault(link.getId(), 0.0);
      }
      return (link.getBoarding() ? tariff.getBoardingFare() : 0)
          + tariff.getDistanceRate() * link.getLength();
    }

    String station(String node) {
      return periods.plain(labels.station(node));
    }
  }

  /**
   * A pattern's boarding links lead to nodes on board, and its other links from one to the next.
   */
  private void add(List<TransitLink> links, Prices prices, Areas areas) {
    Map<String, TransitLink> onward = new HashMap<>();
    Map<String, List<TransitLink>> boardings = new LinkedHashMap<>();
    for (TransitLink link : links) {
      if (link.getBoarding()) {
        boardings.computeIfAbsent(link.getToNode(), node -> new ArrayList<>()).add(link);
      } else {
        onward.put(link.getFromNode(), link);
        exits.addAll(areas.after(link.getToNode()));
        Ends hop = new Ends(prices.station(link.getFromNode()), prices.station(link.getToNode()));
        hops.merge(hop, prices.of(link), Math::min);
      }
    }
    boardings.forEach(
        (node, ways) -> {
          double fare = ways.stream().mapToDouble(prices::of).max().orElse(0);
          for (TransitLink way : ways) {
            if (prices.of(way) < fare) {
              transfers.put(areas.whole(way.getFromNode()), prices.of(way));
            }
          }
          String from = prices.station(node);
          entries.merge(from, fare, Math::min);
          // Stops that were merged into one station may still be a ride apart.
          rides.merge(new Ends(from, from), fare, Math::min);
          TransitLink link = onward.get(node);
          for (int left = onward.size(); link != null && left > 0; left--) {
            fare += prices.of(link);
            rides.merge(new Ends(from, prices.station(link.getToNode())), fare, Math::min);
            link = onward.get(link.getToNode());
          }
        });
  }

  /** Whether every ride costs the same. */
  boolean isFlat() {
    return rides.values().stream().distinct().count() == 1;
  }
}
