package io.maas.model.text;

import io.maas.model.Periods;
import io.maas.v1.Node;
import io.maas.v1.Scenario;
import io.maas.v1.Timetable;
import io.maas.v1.TransitLine;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** What people call a scenario's nodes, lines and groups. Whatever has no name goes by its id. */
public final class Labels {
  private final Map<String, String> nodes = new HashMap<>();
  private final Map<String, String> stations = new HashMap<>();
  private final Map<String, TransitLine> lines = new HashMap<>();
  private final Headways headways;
  private final Periods periods;

  public Labels(Scenario scenario) {
    for (Node node : scenario.getNodesList()) {
      if (!node.getName().isBlank()) {
        nodes.put(node.getId(), node.getName());
      }
      if (node.hasStation()) {
        stations.put(node.getId(), node.getStation());
      }
    }
    scenario.getTransitLinesList().forEach(line -> lines.put(line.getId(), line));
    headways = new Headways(scenario);
    periods = new Periods(scenario.getStudy());
  }

  /** The scenario's name, or else that of the agency with the most routes. */
  public static Optional<String> title(Scenario scenario) {
    Timetable timetable = scenario.getTimetable();
    Map<String, Integer> routes = new HashMap<>();
    timetable.getRoutesList().forEach(route -> routes.merge(route.getAgency(), 1, Integer::sum));
    String others = timetable.getAgenciesCount() > 1 ? " and others" : "";
    return Optional.of(scenario.getName())
        .filter(name -> !name.isBlank())
        .or(
            () ->
                timetable.getAgenciesList().stream()
                    .max(Comparator.comparingInt(agency -> routes.getOrDefault(agency.getId(), 0)))
                    .map(agency -> agency.getName() + others));
  }

  /** The stop at which a node on board calls; any other node itself. */
  public String station(String node) {
    return stations.getOrDefault(node, node);
  }

  public Optional<String> nameOf(String node) {
    return Optional.ofNullable(nodes.getOrDefault(node, nodes.get(station(node))));
  }

  public String node(String id) {
    return nameOf(id).orElse(periods.plain(station(id)));
  }

  /** Its short name, or else its long one. In a day, its period follows. */
  public String line(String id) {
    return periods.of(id).map(period -> Periods.id(route(id), period)).orElse(route(id));
  }

  /** The same without a period. */
  public String route(String id) {
    TransitLine line = describe(id);
    return !line.getName().isBlank()
        ? line.getName()
        : line.getLongName().isBlank() ? periods.plain(id) : line.getLongName();
  }

  /** Blank if the scenario says nothing of the line. */
  public TransitLine describe(String line) {
    return lines.getOrDefault(line, TransitLine.getDefaultInstance());
  }

  /** Minutes between departures in the line's busier direction, if the scenario has them. */
  public OptionalDouble headway(String line, int option) {
    return headways.of(line, option);
  }

  /** Such as "every 10 min", or "at option 2" where the headway is not known. */
  public String option(String line, int option) {
    OptionalDouble minutes = headway(line, option);
    return minutes.isPresent()
        ? "every " + Numbers.tenths(minutes.getAsDouble()) + " min"
        : "at option " + option;
  }

  /** Such as "Harbor to University", since an imported group's id is made of its ends' ids. */
  public String group(String id, String origin, String destination) {
    return nameOf(origin).isPresent() || nameOf(destination).isPresent()
        ? node(origin) + " to " + node(destination)
        : id;
  }
}
