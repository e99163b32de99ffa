package io.maas.network.edits;

import io.maas.model.text.Labels;
import io.maas.network.input.Problem.Kind;
import io.maas.network.lines.StationSides;
import io.maas.v1.Group;
import io.maas.v1.KeepCoverage;
import io.maas.v1.Limit;
import io.maas.v1.Measure;
import io.maas.v1.Node;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.OperatorZone;
import io.maas.v1.Pin;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.WalkLink;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;

/**
 * Gives each place where trips start or end, and that has service today, a limit that keeps some
 * within its reach. A place that has a line today keeps a line, since a zone can open for next to
 * nothing; one that has only on-demand service keeps either.
 */
final class Coverage {

  private final KeepCoverage edit;
  private final Map<String, String> sides;
  private final Map<String, List<WalkLink>> walksFrom = new HashMap<>();
  private final Set<String> noThrough = new HashSet<>();

  /** By node, the lines and zones that can be boarded there, each as its open pin. */
  private final Map<String, List<Pin>> boardedAt = new HashMap<>();

  /** By stop, the lines that come to it. */
  private final Map<String, List<Pin>> calledAt = new HashMap<>();

  private final Set<Pin> today = new HashSet<>();

  private Coverage(KeepCoverage edit, Scenario scenario) {
    this.edit = edit;
    sides = StationSides.of(scenario);
    scenario.getWalkLinksList().forEach(walk -> add(walksFrom, walk.getFromNode(), walk));
    scenario.getNodesList().stream()
        .filter(Node::getNoThrough)
        .forEach(node -> noThrough.add(node.getId()));
    Labels labels = new Labels(scenario);
    for (TransitLink link : scenario.getTransitLinksList()) {
      add(calledAt, labels.station(link.getToNode()), Services.pinOf(link));
      if (link.getBoarding() || !link.hasBoarding()) {
        add(boardedAt, link.getFromNode(), Services.pinOf(link));
      }
    }
    for (OnDemandOperator fleet : scenario.getOnDemandOperatorsList()) {
      fleet
          .getZonesList()
          .forEach(
              zone ->
                  add(boardedAt, zone.getNode(), Services.pinOf(fleet.getId(), zone.getNode())));
    }
    Services services = new Services(scenario);
    scenario.getTodayList().stream()
        .filter(pin -> !pin.getClosed())
        .forEach(pin -> today.addAll(services.heldBy(pin)));
  }

  static void keep(KeepCoverage edit, Scenario.Builder scenario, Step step) {
    step.requireAmount("walk_cost", edit.getWalkCost());
    if (!step.requireToday("", ", or write a limit for each place") || step.hasFailed()) {
      return;
    }
    Set<String> places = new TreeSet<>();
    for (Group group : step.before().getGroupsList()) {
      places.add(group.getOrigin());
      places.add(group.getDestination());
    }
    Coverage coverage = new Coverage(edit, step.before());
    Labels labels = new Labels(step.before());
    Set<String> names = new HashSet<>();
    List<Limit> limits = new ArrayList<>();
    for (String place : places) {
      List<Pin> kept = coverage.servicesToKeep(place);
      if (!kept.isEmpty()) {
        // Places may share a name, and limits may not.
        String name = labels.node(place);
        boolean free = names.add(name) && (name.equals(place) || !places.contains(name));
        limits.add(oneOf(kept, free || name.equals(place) ? name : name + " (" + place + ")"));
      }
    }
    if (limits.isEmpty()) {
      String complaint = "No place where trips start or end has service within reach today.";
      step.report(Kind.NO_EFFECT, "", complaint, "Give a walkCost that reaches the stops.");
    }
    LimitEdits.replace(limits, scenario);
  }

  /** None if the place has no service today. */
  private List<Pin> servicesToKeep(String place) {
    List<Pin> near =
        reachOf(place).stream()
            .filter(node -> node.equals(place) || !noThrough.contains(node))
            .flatMap(node -> boardedAt.getOrDefault(node, List.of()).stream())
            .distinct()
            .toList();
    List<Pin> lines = near.stream().filter(pin -> !pin.hasOperator()).toList();
    if (lines.stream().anyMatch(today::contains)) {
      return lines;
    } else if (near.stream().anyMatch(today::contains)) {
      return near;
    }
    // At a terminus or on a one-way loop, riders may only get off.
    List<Pin> arriving =
        reachOf(place).stream()
            .flatMap(node -> calledAt.getOrDefault(node, List.of()).stream())
            .distinct()
            .toList();
    return arriving.stream().anyMatch(today::contains) ? arriving : List.of();
  }

  private Set<String> reachOf(String place) {
    Set<String> reached = new LinkedHashSet<>();
    PriorityQueue<Map.Entry<String, Double>> queue =
        new PriorityQueue<>(Map.Entry.comparingByValue());
    queue.add(Map.entry(place, 0.0));
    while (!queue.isEmpty()) {
      Map.Entry<String, Double> next = queue.remove();
      String node = next.getKey();
      if (reached.add(node) && (node.equals(place) || !noThrough.contains(node))) {
        for (WalkLink walk : walksFrom.getOrDefault(node, List.of())) {
          double cost = next.getValue() + (edit.hasWalkCost() ? walk.getTravelCost() : walks(walk));
          if (cost <= (edit.hasWalkCost() ? edit.getWalkCost() : 1)) {
            queue.add(Map.entry(walk.getToNode(), cost));
          }
        }
      }
    }
    return reached;
  }

  /** A step between the sides of a station is no walk. */
  private int walks(WalkLink link) {
    String from = sides.getOrDefault(link.getFromNode(), link.getFromNode());
    return from.equals(sides.getOrDefault(link.getToNode(), link.getToNode())) ? 0 : 1;
  }

  private static Limit oneOf(List<Pin> services, String place) {
    Limit.Builder limit =
        Limit.newBuilder()
            .setName("coverage of " + place)
            .setMeasure(Measure.MEASURE_COUNT)
            .setAtLeast(1);
    for (Pin pin : services) {
      if (pin.hasLine()) {
        limit.addLines(pin.getLine());
      } else if (pin.hasLink()) {
        limit.addLinks(pin.getLink());
      } else {
        limit.addZones(
            OperatorZone.newBuilder().setOperator(pin.getOperator()).setZone(pin.getZone()));
      }
    }
    return limit.build();
  }

  private static <T> void add(Map<String, List<T>> lists, String node, T entry) {
    lists.computeIfAbsent(node, unused -> new ArrayList<>()).add(entry);
  }
}
