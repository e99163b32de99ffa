package io.maas.network.edits;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import io.maas.network.Catchments;
import io.maas.network.TodaysOptions;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.Area;
import io.maas.v1.KeepResidents;
import io.maas.v1.Limit;
import io.maas.v1.Measure;
import io.maas.v1.Scenario;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Keeps a route near a share of the residents who have one today.
 *
 * <p>That a resident keeps <em>any one</em> of several routes is no sum over options, so the share
 * is held by limits that imply it. Areas that have few routes may lose them, and count toward the
 * share while their most frequent one runs. Every other area gets a limit that keeps one of its
 * routes. This is exact at 100%, and wherever no area has two routes.
 */
final class KeptResidents {
  private static final String NAME = "residents kept";

  /** The areas that may lose service hold this many times the residents who may. */
  private static final double ROOM_TO_CHOOSE = 3;

  private record Service(String route, int option) {}

  /** The areas for which the same services will do. */
  private static final class Neighborhood {
    final Set<Service> services;
    final String name;
    final long routes;
    String mainRoute = "";
    double residents;

    Neighborhood(Set<Service> services, String name) {
      this.services = services;
      this.name = name;
      routes = services.stream().map(Service::route).distinct().count();
    }
  }

  private final KeepResidents edit;
  private final Map<String, TodaysOptions.Route> routes;
  private final Map<Set<Service>, Neighborhood> neighborhoods = new LinkedHashMap<>();

  /** Of the routes near any resident today, in minutes. */
  private double shortestHeadway = Double.POSITIVE_INFINITY;

  private KeptResidents(KeepResidents edit, Scenario scenario) {
    this.edit = edit;
    routes = TodaysOptions.of(scenario);
    Catchments catchments = new Catchments(scenario);
    for (Area area : scenario.getAreasList()) {
      if (area.getResidents() > 0) {
        add(area, catchments.of(area));
      }
    }
  }

  static void keep(KeepResidents edit, Scenario.Builder scenario, Step step) {
    step.require(
        edit.getPercent() > 0 && edit.getPercent() <= 100,
        "percent",
        edit.getPercent(),
        "Give a percentage above 0 and up to 100, such as 95.");
    if (edit.hasHeadwayMinutes()) {
      step.requireHeadway("headway_minutes", edit.getHeadwayMinutes());
    }
    if (step.before().getAreasList().stream().noneMatch(area -> area.getResidents() > 0)) {
      step.report(
          Kind.MISSING,
          "",
          "The scenario does not say where residents live.",
          "Import it again with a table of zones and their population, or use keepCoverage.");
    }
    if (!step.requireToday("", "") || step.hasFailed()) {
      return;
    }
    KeptResidents kept = new KeptResidents(edit, step.before());
    if (kept.neighborhoods.isEmpty()) {
      String often =
          edit.hasHeadwayMinutes()
              ? " that runs every " + Problem.number(edit.getHeadwayMinutes()) + " min"
              : "";
      String fix =
          Double.isFinite(kept.shortestHeadway)
              ? "Give a headway of " + Problem.number(Math.ceil(kept.shortestHeadway)) + " or more."
              : "Raise access_distance.";
      step.report(Kind.CONFLICT, "", "Nobody lives near a route" + often + " today.", fix);
      return;
    }
    LimitEdits.removeAll(NAME, scenario);
    scenario.addAllLimits(kept.limits());
  }

  private void add(Area area, Catchments.Catchment near) {
    Set<Service> services = new HashSet<>();
    String main = null;
    double shortest = Double.POSITIVE_INFINITY;
    for (String id : new TreeSet<>(near.routes())) {
      TodaysOptions.Route route = requireNonNull(routes.get(id));
      for (int option = 0; option < route.options(); option++) {
        double headway = near.headway(id, option);
        if (route.today().contains(option)) {
          shortestHeadway = Math.min(shortestHeadway, headway);
        }
        if (!edit.hasHeadwayMinutes() || headway <= edit.getHeadwayMinutes()) {
          services.add(new Service(id, option));
          if (route.today().contains(option) && (main == null || headway < shortest)) {
            main = id;
            shortest = headway;
          }
        }
      }
    }
    if (main != null) {
      Neighborhood own =
          neighborhoods.computeIfAbsent(services, same -> new Neighborhood(same, area.getId()));
      own.mainRoute = own.residents == 0 ? main : own.mainRoute;
      own.residents += area.getResidents();
    }
  }

  private List<Limit> limits() {
    List<Neighborhood> all = new ArrayList<>(neighborhoods.values());
    all.sort(
        comparingDouble((Neighborhood each) -> each.routes)
            .thenComparingDouble(each -> each.residents));
    double total = all.stream().mapToDouble(each -> each.residents).sum();
    double mayLose = total * (100 - edit.getPercent()) / 100;
    List<Neighborhood> held = new ArrayList<>();
    Map<Service, Double> weights = new LinkedHashMap<>();
    double atRisk = 0;
    for (Neighborhood each : all) {
      if (each.residents > mayLose || (each.routes > 1 && atRisk >= ROOM_TO_CHOOSE * mayLose)) {
        held.add(each);
      } else {
        atRisk += each.residents;
        inOrder(each.services).stream()
            .filter(service -> service.route().equals(each.mainRoute))
            .forEach(service -> weights.merge(service, each.residents, Double::sum));
      }
    }
    List<Limit> limits = new ArrayList<>();
    if (atRisk > mayLose) {
      limits.add(
          byTerms(NAME, weights).setAtLeast(atRisk - mayLose).setOffset(total - atRisk).build());
    }
    held.sort(comparingInt(each -> each.services.size()));
    List<Set<Service>> written = new ArrayList<>();
    for (Neighborhood each : held) {
      if (written.stream().noneMatch(each.services::containsAll)) {
        written.add(each.services);
        Map<Service, Double> ones = new LinkedHashMap<>();
        inOrder(each.services).forEach(service -> ones.put(service, 1.0));
        limits.add(byTerms(NAME + ": a route near " + each.name, ones).setAtLeast(1).build());
      }
    }
    return limits;
  }

  private static List<Service> inOrder(Set<Service> services) {
    return services.stream()
        .sorted(comparing(Service::route).thenComparingInt(Service::option))
        .toList();
  }

  private Limit.Builder byTerms(String name, Map<Service, Double> weights) {
    Limit.Builder limit = Limit.newBuilder().setName(name).setMeasure(Measure.MEASURE_TERMS);
    weights.forEach(
        (service, weight) ->
            limit.addTerms(
                requireNonNull(routes.get(service.route())).term(service.option(), weight)));
    return limit;
  }
}
