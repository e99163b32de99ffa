package io.maas.network.importing;

import static java.util.stream.Collectors.toSet;

import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.Scenario;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The last step of an import, which adds what the settings give: on-demand operators, utilities and
 * opt-outs.
 */
public final class Assembly {
  private Assembly() {}

  /** The nodes that the settings' on-demand operators may serve. */
  public static Set<String> fleetZones(Draft draft, Assumptions assumptions) {
    return assumptions.list(Setting.ON_DEMAND_OPERATORS).stream()
        .flatMap(name -> OnDemandOperators.zones(draft, assumptions.of(name)).stream())
        .collect(toSet());
  }

  public static Scenario scenario(Draft draft, Assumptions assumptions, Issues issues) {
    if (draft.nodes().isEmpty() && !draft.fleets().isEmpty()) {
      throw issues.fatal(
          Kind.MISSING,
          draft.fleets().get(0).folder(),
          Problem.NO_LINE,
          "GTFS-Flex and GBFS do not say who travels.",
          "Add a table of id,lon,lat,population,jobs for zones, or trips by coordinates.");
    } else if (draft.nodes().isEmpty()) {
      throw issues.fatal(
          Kind.MISSING,
          "",
          Problem.NO_LINE,
          "No input is a network.",
          "Add a GTFS feed, GMNS node and link tables, or a TNTP network.");
    }
    if (draft.trips().isEmpty()
        && !assumptions.list(Setting.ON_DEMAND_OPERATORS).isEmpty()
        && assumptions.namedOnDemandZones().isEmpty()) {
      throw issues.fatal(
          Kind.MISSING,
          "",
          Problem.NO_LINE,
          "There are no trips, so on_demand_operators have no busiest zones to serve.",
          "Add a trip table, or zones with population and jobs.");
    }
    // Naming a zone may add its centroid, so the zones come before the roads are searched.
    Map<String, List<String>> zones = new LinkedHashMap<>();
    for (String name : assumptions.list(Setting.ON_DEMAND_OPERATORS)) {
      zones.put(name, OnDemandOperators.zones(draft, assumptions.of(name)));
    }
    Driving driving = new Driving(draft, assumptions);
    StudyFacts.describe(draft, assumptions, issues);
    Scenario.Builder scenario = draft.network().setName(assumptions.text(Setting.NAME));
    zones.forEach(
        (name, nodes) ->
            scenario.addOnDemandOperators(
                OnDemandOperators.operator(
                    name, nodes, draft, driving, assumptions.of(name), issues)));
    if (draft.trips().isEmpty()) {
      issues.warning(
          "NO_TRIPS", "There are no trips. Add a trip table, or zones with population and jobs.");
    } else {
      TravelerGroups.addTo(scenario, draft, driving, assumptions, issues);
    }
    FeedFleets.addTo(scenario, draft, driving, assumptions, issues);
    if (scenario.getOnDemandOperatorsCount() == 0 && draft.transitLinks().isEmpty()) {
      issues.warning(
          "NO_OPERATORS",
          "Travelers can only walk or opt out. Add a GTFS feed, or set on_demand_operators.");
    }
    return Tariffs.added(scenario.build(), assumptions, issues);
  }
}
