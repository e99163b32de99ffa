package io.maas.reports.plan;

import static java.util.stream.Collectors.toMap;

import io.maas.v1.Group;
import io.maas.v1.TransitLine;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A plan beside its base case, which is today's network or the first of some results. */
@API(status = API.Status.MAINTAINED)
public final class Change {
  public static final String TODAY = "today";

  private final Plan plan;
  private final Optional<Plan> base;
  private final String baseName;
  final Shift everyone = new Shift();
  final Map<String, Shift> byZone = new HashMap<>();
  private final Map<String, Shift> bySegment = new HashMap<>();
  private @Nullable RouteChanges routeChanges;

  /** {@code baseName} is {@link #TODAY} or a case's label. */
  public Change(Plan plan, Optional<Plan> base, String baseName) {
    this.plan = plan;
    this.base = base;
    this.baseName = baseName;
    base.ifPresent(this::compareGroups);
  }

  /** Groups are matched by id, and one that the base lacks with the mean of its pair there. */
  private void compareGroups(Plan before) {
    Map<List<String>, Trips> byPair = sums(before, Change::pair);
    Map<String, List<String>> pairs = new HashMap<>();
    before.scenario().getGroupsList().forEach(group -> pairs.put(group.getId(), pair(group)));
    for (Group group : plan.scenario().getGroupsList()) {
      List<String> pair = pair(group);
      Trips then =
          pair.equals(pairs.get(group.getId()))
              ? before.trips.get(group.getId())
              : byPair.get(pair);
      if (then != null) {
        Trips now = Objects.requireNonNull(plan.trips.get(group.getId()));
        boolean losesService =
            pair.stream().anyMatch(end -> before.serves(end) && !plan.serves(end));
        Stream.of(
                everyone,
                byZone.computeIfAbsent(zoneOf(group), zone -> new Shift()),
                bySegment.computeIfAbsent(group.getSegment(), segment -> new Shift()))
            .forEach(shift -> shift.add(now, then, losesService, plan.clock));
      }
    }
  }

  private String zoneOf(Group group) {
    return plan.periods.plain(group.getOrigin());
  }

  private static List<String> pair(Group group) {
    return List.of(group.getOrigin(), group.getDestination());
  }

  private static <K> Map<K, Trips> sums(Plan plan, Function<Group, K> key) {
    Map<K, Trips> sums = new LinkedHashMap<>();
    for (Group group : plan.scenario().getGroupsList()) {
      Trips own = Objects.requireNonNull(plan.trips.get(group.getId()));
      sums.computeIfAbsent(key.apply(group), first -> new Trips()).add(own);
    }
    return sums;
  }

  public Plan plan() {
    return plan;
  }

  public Optional<Plan> base() {
    return base;
  }

  public String baseName() {
    return baseName;
  }

  /** Whether the plan is its own base, as when today's network alone is evaluated. */
  public boolean isBase() {
    return base.filter(plan::equals).isPresent();
  }

  /** The travelers who are better off than in the base case. */
  public double gainers() {
    return everyone.gainers;
  }

  public double losers() {
    return everyone.losers;
  }

  public List<Headline.Line> headline() {
    return Headline.of(plan).beside(isBase() ? Optional.empty() : base.map(Headline::of), isDay());
  }

  public boolean isDay() {
    return plan.periods.isDay();
  }

  /** The plan's, and then those that only the base has. */
  <V> Set<String> ids(Function<Plan, Map<String, V>> rows) {
    Set<String> ids = new LinkedHashSet<>(rows.apply(plan).keySet());
    base.ifPresent(before -> ids.addAll(rows.apply(before).keySet()));
    return ids;
  }

  /** The plan, unless only the base has this row. */
  <V> Plan holder(String id, Function<Plan, Map<String, V>> rows) {
    return rows.apply(plan).containsKey(id) ? plan : base.orElse(plan);
  }

  /** A route that a case lacks is closed there. */
  static RouteService route(Plan of, String id) {
    return of.routes.getOrDefault(id, new RouteService(id, ""));
  }

  static RouteService wholeRoute(Plan of, String id) {
    return of.wholeRoutes.getOrDefault(id, new RouteService(id, ""));
  }

  /** In a day, a row for each route and period. */
  public Sheet routes() {
    return routes(of -> of.routes, RouteService.FIGURES);
  }

  /** A row for each route. In a day, it has the route's headway in each period. */
  public Sheet wholeRoutes() {
    return isDay() ? routes(of -> of.wholeRoutes, RouteService.dayFigures(plan.periods)) : routes();
  }

  private Sheet routes(
      Function<Plan, Map<String, RouteService>> rows, List<Sheet.Figure<RouteService>> figures) {
    Sheet sheet =
        new Sheet("line", "name", "operator").paired(figures).and("change", "long_name", "color");
    for (String id : ids(rows)) {
      Function<Plan, RouteService> route =
          of -> rows.apply(of).getOrDefault(id, new RouteService(id, ""));
      Plan holder = holder(id, rows);
      RouteService held = route.apply(holder);
      String named = held.parts.values().stream().findFirst().orElse(held).id;
      TransitLine line = holder.labels.describe(named);
      RouteService now = route.apply(plan);
      Optional<RouteService> before = base.map(route);
      sheet
          .add()
          .put("line", id)
          .put("name", held.parts.isEmpty() ? holder.labels.line(id) : holder.labels.route(named))
          .put("operator", held.operator)
          .paired(figures, now, before.orElse(null))
          .put("change", before.map(then -> RouteChange.between(then, now).word()).orElse(null))
          .put("long_name", line.getLongName())
          .put("color", line.getColor().matches("\\p{XDigit}{6}") ? "#" + line.getColor() : null);
    }
    return sheet;
  }

  public Sheet stops() {
    Sheet sheet = new Sheet("stop", "name").paired(StopService.FIGURES);
    if (isDay()) {
      sheet.and("loses_hours");
    }
    Map<String, Boolean> losses = stopsLosingService();
    for (String id : ids(of -> of.stops)) {
      Function<Plan, StopService> stop = of -> of.stops.getOrDefault(id, new StopService());
      sheet
          .add()
          .put("stop", id)
          .put("name", holder(id, of -> of.stops).nameOf(id))
          .paired(StopService.FIGURES, stop.apply(plan), base.map(stop).orElse(null))
          .put("loses_hours", isDay() ? losses.getOrDefault(id, false) : null);
    }
    return sheet;
  }

  /** The stops that lose every route, and for each whether that is only for part of a day. */
  Map<String, Boolean> stopsLosingService() {
    Plan before = base.orElse(plan);
    return before.calledAt.stream()
        .filter(stop -> !plan.calledAt.contains(stop))
        .map(before.periods::plain)
        .distinct()
        .collect(
            toMap(
                id -> id, id -> !plan.stops.getOrDefault(id, new StopService()).routes.isEmpty()));
  }

  public Sheet fleets() {
    Sheet sheet =
        new Sheet("operator").paired(FleetService.FIGURES).paired(FleetService.CAPACITY_FIGURES);
    for (String id : ids(of -> of.fleets)) {
      Function<Plan, FleetService> fleet = of -> of.fleets.getOrDefault(id, new FleetService());
      sheet
          .add()
          .put("operator", id)
          .paired(FleetService.FIGURES, fleet.apply(plan), base.map(fleet).orElse(null))
          .paired(FleetService.CAPACITY_FIGURES, fleet.apply(plan), base.map(fleet).orElse(null));
    }
    return sheet;
  }

  /** A row for each changed route, with what that change alone does to today's network. */
  public Sheet changes() {
    return routeChanges().sheet();
  }

  synchronized RouteChanges routeChanges() {
    if (routeChanges == null) {
      routeChanges = new RouteChanges(this, baseName.equals(TODAY));
    }
    return routeChanges;
  }

  /** A row each for the residents, the jobs and the populations. None without areas. */
  public Sheet coverage() {
    return new People(this).coverage();
  }

  /** A row for each population, with its shares of the gains and the losses. */
  public Sheet equity() {
    return new People(this).equity();
  }

  /** By id. Zones that share a name have their ids beside it. */
  Map<String, String> zoneNames() {
    Map<String, String> names = new LinkedHashMap<>();
    plan.zones().forEach(id -> names.put(id, plan.nameOf(id)));
    Map<String, Integer> uses = new HashMap<>();
    names.values().forEach(name -> uses.merge(name, 1, Integer::sum));
    names.replaceAll(
        (id, name) ->
            uses.getOrDefault(name, 0) > 1
                ? name + " (" + id.replaceFirst("^zone:", "") + ")"
                : name);
    return names;
  }

  /** A row for each place where trips start or end, with the travelers who start there. */
  public Sheet zones() {
    Sheet sheet =
        new Sheet("zone", "name")
            .paired(Trips.FIGURES)
            .and("has_service", Sheet.BASE + "has_service")
            .and("", Shift.FIGURES)
            .and("residents", "jobs", "jobs_in_reach", Sheet.BASE + "jobs_in_reach");
    Map<String, Trips> now = sums(plan, this::zoneOf);
    Optional<Map<String, Trips>> before =
        base.map(of -> sums(of, group -> of.periods.plain(group.getOrigin())));
    People people = new People(this);
    Map<String, Double> residents = people.byZone(People.RESIDENTS);
    Map<String, Double> jobs = people.byZone(People.JOBS);
    Map<String, Double> reach = JobAccess.byZone(plan);
    Map<String, Double> reachBefore = base.map(JobAccess::byZone).orElse(Map.of());
    zoneNames()
        .forEach(
            (id, name) ->
                sheet
                    .add()
                    .put("zone", id)
                    .put("name", name)
                    .paired(
                        Trips.FIGURES,
                        now.getOrDefault(id, new Trips()),
                        before.map(all -> all.getOrDefault(id, new Trips())).orElse(null))
                    .put("has_service", plan.serves(id))
                    .put(Sheet.BASE + "has_service", base.map(of -> of.serves(id)).orElse(null))
                    .put("", Shift.FIGURES, byZone.get(id))
                    .put("residents", residents.get(id))
                    .put("jobs", jobs.get(id))
                    .put("jobs_in_reach", reach.get(id))
                    .put(Sheet.BASE + "jobs_in_reach", reachBefore.get(id)));
    return sheet;
  }

  public Sheet segments() {
    Sheet sheet = new Sheet("segment").paired(Trips.FIGURES).and("", Shift.FIGURES);
    Map<String, Trips> before = base.map(of -> sums(of, Group::getSegment)).orElse(Map.of());
    sums(plan, Group::getSegment)
        .forEach(
            (name, trips) ->
                sheet
                    .add()
                    .put("segment", name)
                    .paired(Trips.FIGURES, trips, before.get(name))
                    .put("", Shift.FIGURES, bySegment.get(name)));
    return sheet;
  }
}
