package io.maas.network.tables;

import static io.maas.network.input.Problem.quote;

import io.maas.network.importing.Words;
import io.maas.v1.FiveTableLabel;
import io.maas.v1.Leg;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Path;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the five tables say beyond their scenario: MOD_node ids, and capacities without effect. */
public final class FiveTableLabels {
  /** In travelers: the least flow that a result lists. */
  private static final double FLOW_TOLERANCE = 1e-6;

  private record Limit(String subject, double capacity) {}

  private final Map<List<String>, String> modNodes = new HashMap<>();
  private final Map<String, String> walkOperators = new HashMap<>();

  /** By link, by operator and zone, or by operator and the two zones of a ride. */
  private final Map<List<String>, Limit> limits = new LinkedHashMap<>();

  private final List<FiveTableLabel> rows = new ArrayList<>();

  FiveTableLabels() {}

  /** Those that a scenario carries, if it came from the five-table format. */
  public static Optional<FiveTableLabels> of(Scenario scenario) {
    FiveTableLabels labels = new FiveTableLabels();
    scenario.getStudy().getFiveTableLabelsList().forEach(labels::add);
    return Optional.of(labels).filter(some -> !some.rows.isEmpty());
  }

  /** There is always one, which marks the format. */
  List<FiveTableLabel> rows() {
    return rows.isEmpty() ? List.of(FiveTableLabel.getDefaultInstance()) : rows;
  }

  /** The result, with a note for each capacity that has no effect but is passed. */
  public Result withNotes(Result result) {
    Map<List<String>, Double> flows = flows(result);
    Result.Builder noted = result.toBuilder();
    limits.forEach(
        (key, limit) -> {
          double flow = flows.getOrDefault(key, 0.0);
          if (flow > limit.capacity() + FLOW_TOLERANCE) {
            noted.addNotes(
                "%s takes %s travelers, so its capacity of %s would bind. Only the capacity of a fixed link has an effect."
                    .formatted(
                        limit.subject(), Words.amount(flow), Words.amount(limit.capacity())));
          }
        });
    return noted.build();
  }

  void addZone(String operator, String node, String modNode, double capacity) {
    add(row(operator, capacity).setNode(node).setModNode(modNode).build());
  }

  void addWalk(String link, String operator, double capacity) {
    add(row(operator, capacity).setLink(link).build());
  }

  void addRide(String operator, String from, String to, double capacity) {
    add(row(operator, capacity).setNode(from).setToNode(to).build());
  }

  void addIdle(OnDemandOperator operator) {
    for (double size : operator.getFleetSizesList()) {
      add(FiveTableLabel.newBuilder().setOperator(operator.getId()).setFleetSize(size).build());
    }
  }

  private static FiveTableLabel.Builder row(String operator, double capacity) {
    FiveTableLabel.Builder row = FiveTableLabel.newBuilder().setOperator(operator);
    return Double.isFinite(capacity) ? row.setCapacity(capacity) : row;
  }

  private void add(FiveTableLabel row) {
    rows.add(row);
    String operator = row.getOperator();
    double capacity = row.hasCapacity() ? row.getCapacity() : Double.POSITIVE_INFINITY;
    if (!row.getLink().isEmpty()) {
      walkOperators.put(row.getLink(), operator);
      limits.put(
          List.of(row.getLink()), new Limit("Transfer link " + quote(row.getLink()), capacity));
    } else if (!row.getToNode().isEmpty()) {
      String subject =
          "The MOD link from %s to %s"
              .formatted(
                  quote(modNode(operator, row.getNode())),
                  quote(modNode(operator, row.getToNode())));
      limits.put(List.of(operator, row.getNode(), row.getToNode()), new Limit(subject, capacity));
    } else if (!row.getNode().isEmpty()) {
      modNodes.put(List.of(operator, row.getNode()), row.getModNode());
      limits.put(
          List.of(operator, row.getNode()),
          new Limit("MOD_node " + quote(row.getModNode()), capacity));
    }
  }

  /** Operators that the scenario lacks because they have no rides, with their sizes and zones. */
  public List<OnDemandOperator> idle() {
    Map<String, OnDemandOperator.Builder> idle = new LinkedHashMap<>();
    for (FiveTableLabel row : rows) {
      if (row.hasFleetSize()) {
        idle.computeIfAbsent(row.getOperator(), id -> OnDemandOperator.newBuilder().setId(id))
            .addFleetSizes(row.getFleetSize());
      }
    }
    for (FiveTableLabel row : rows) {
      OnDemandOperator.Builder operator = idle.get(row.getOperator());
      if (operator != null && !row.getModNode().isEmpty()) {
        operator.addZonesBuilder().setNode(row.getNode());
      }
    }
    return idle.values().stream().map(OnDemandOperator.Builder::build).toList();
  }

  /** A zone that an edit added has no MOD_node, and is named by its operator and node. */
  public String modNode(String operator, String node) {
    return modNodes.getOrDefault(List.of(operator, node), operator + ":" + node);
  }

  public String walkOperator(String link) {
    return walkOperators.getOrDefault(link, "0");
  }

  private static Map<List<String>, Double> flows(Result result) {
    Map<List<String>, Double> flows = new HashMap<>();
    for (Path path : result.getPathsList()) {
      for (Leg leg : path.getLegsList()) {
        if (leg.hasLink()) {
          flows.merge(List.of(leg.getLink()), path.getFlow(), Double::sum);
        }
        for (int i = 1; i < leg.getZonesCount(); i++) {
          flows.merge(
              List.of(leg.getOperator(), leg.getZones(i - 1), leg.getZones(i)),
              path.getFlow(),
              Double::sum);
        }
      }
    }
    // Boarding and alighting are two links, each with the node's capacity.
    result
        .getZoneLoadsList()
        .forEach(
            zone ->
                flows.put(
                    List.of(zone.getOperator(), zone.getNode()),
                    Math.max(zone.getBoardings(), zone.getAlightings())));
    return flows;
  }
}
