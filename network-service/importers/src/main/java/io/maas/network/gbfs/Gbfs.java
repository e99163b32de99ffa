package io.maas.network.gbfs;

import static io.maas.network.importing.GeoJson.entries;
import static io.maas.network.importing.GeoJson.member;
import static io.maas.network.importing.GeoJson.text;
import static io.maas.network.input.Problem.NO_LINE;
import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparingInt;

import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Draft;
import io.maas.network.importing.FeedFleet;
import io.maas.network.importing.FeedFleet.Area;
import io.maas.network.importing.FeedFleet.Passage;
import io.maas.network.importing.FileSet;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Nearby;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Words;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The GBFS importer. Each type of vehicle of a system becomes a shared fleet. */
public final class Gbfs {
  private static final String STATIONS = "station_information";
  private static final String STATUS = "station_status";
  private static final String VEHICLES = "vehicle_status";

  /** In km/h along streets, with their lights. */
  private static final double PEDAL_SPEED = 12;

  private static final double MOTOR_SPEED = 15;

  /** The vehicles of one type that can be rented. */
  private static final class Stock {
    double count;
    final List<Node> afloat = new ArrayList<>();
    final Map<String, Integer> plans = new TreeMap<>();
  }

  private final GbfsFiles files;
  private final Assumptions assumptions;
  private final Issues issues;
  private final Map<String, Object> types = new TreeMap<>();
  private final Map<String, Stock> stocks = new TreeMap<>();
  private final List<Node> renting = new ArrayList<>();
  private final List<Node> returning = new ArrayList<>();

  private Gbfs(GbfsFiles files, Assumptions assumptions) {
    this.files = files;
    this.assumptions = assumptions;
    issues = files.issues();
    files
        .list("vehicle_types", "vehicle_types")
        .forEach(type -> types.putIfAbsent(text(type, "vehicle_type_id"), type));
  }

  /** Comes before the demand, which would take geofencing zones for its own. */
  public static void read(FileSet all, Assumptions assumptions, Draft draft, Issues issues) {
    Set<String> unknownPlans = new TreeSet<>(assumptions.list(Setting.SHARED_PRICING_PLANS));
    for (GbfsFiles files : GbfsFiles.take(all, issues)) {
      if (assumptions.takesFeedFleets()) {
        PricingPlans plans = new PricingPlans(files, assumptions);
        unknownPlans.removeIf(plans::has);
        new Gbfs(files, assumptions).addTo(draft, plans);
      } else {
        issues.dropped(
            "GBFS_SYSTEM", files.folder(), NO_LINE, "It is left out, as feed_fleets is off.");
      }
    }
    if (!unknownPlans.isEmpty() && assumptions.takesFeedFleets()) {
      throw assumptions.refuse(
          Setting.SHARED_PRICING_PLANS,
          "No GBFS file has the plan_id " + quote(unknownPlans.iterator().next()) + ".");
    }
  }

  private void addTo(Draft draft, PricingPlans plans) {
    Object system = files.data("system_information");
    String name =
        Stream.of(GbfsFiles.title(system), text(system, "system_id"))
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("shared");
    readVehicles(readStations());
    stocks.values().removeIf(stock -> stock.count == 0);
    double counted = stocks.values().stream().mapToDouble(stock -> stock.count).sum();
    requireService(counted);
    if (stocks.isEmpty()) {
      stock("").count = 1;
    }
    issues.read(
        "GBFS_SYSTEM",
        files.folder(),
        "%s has %s and %s. Those in use at that moment are not listed: set shared_vehicles for the whole fleet. Its hours are not read."
            .formatted(
                quote(name),
                Words.count(renting.size(), "station"),
                Words.count(counted, "vehicle")));
    files.dropUnused();
    double scale =
        assumptions.isAuto(Setting.SHARED_VEHICLES)
            ? 1
            : assumptions.number(Setting.SHARED_VEHICLES) / Math.max(1, counted);
    Geofences fences = new Geofences(files);
    stocks.forEach(
        (id, stock) -> {
          Object type = types.getOrDefault(id, "");
          String title = GbfsFiles.title(type).isEmpty() ? id : GbfsFiles.title(type);
          String fleet = stocks.size() == 1 ? name : (name + " " + title).strip();
          if (text(type, "return_constraint").equals("roundtrip_station")) {
            issues.warning(
                "ROUND_TRIPS",
                files.folder(),
                NO_LINE,
                quote(fleet) + " must be returned where it was taken, so it is left out.");
            return;
          }
          draft
              .fleets()
              .add(
                  new FeedFleet(
                      fleet,
                      files.folder(),
                      List.of(passage(id, stock, fences)),
                      Math.max(1, Math.rint(scale * stock.count)),
                      OptionalDouble.of(speed(type)),
                      plans.price(fleet, plansOf(type, stock))));
        });
  }

  private void requireService(double vehicles) {
    if (renting.isEmpty() && stocks.values().stream().allMatch(stock -> stock.afloat.isEmpty())) {
      throw issues.fatal(
          Kind.MISSING,
          files.folder(),
          NO_LINE,
          "This GBFS system has no station that rents, and no vehicle with a place.",
          "Save its station_information.json or vehicle_status.json in the same folder. Links are not followed.");
    } else if (vehicles == 0 && assumptions.isAuto(Setting.SHARED_VEHICLES)) {
      throw issues.fatal(
          Kind.MISSING,
          files.folder(),
          NO_LINE,
          "This GBFS system lists no vehicle that can be rented.",
          "Add its station_status.json, or set shared_vehicles.");
    }
  }

  /** A vehicle without a type has the only one, if there is just one. */
  private Stock stock(String type) {
    String id = type.isEmpty() && types.size() == 1 ? types.keySet().iterator().next() : type;
    return stocks.computeIfAbsent(id, first -> new Stock());
  }

  /** Returns the stations whose status has counted their vehicles. */
  private Set<String> readStations() {
    Map<String, Object> states = new HashMap<>();
    files
        .list(STATUS, "stations")
        .forEach(state -> states.putIfAbsent(text(state, "station_id"), state));
    Set<String> seen = new HashSet<>();
    for (Object station : files.list(STATIONS, "stations")) {
      String id = text(station, "station_id");
      Object state = states.getOrDefault(id, "");
      if (!seen.add(id) || !GbfsFiles.flag(state, "is_installed", true)) {
        continue;
      }
      String title = GbfsFiles.title(station);
      Node node = place(STATIONS, station).setId(id).setName(title.isEmpty() ? id : title).build();
      if (GbfsFiles.flag(state, "is_returning", true)) {
        returning.add(node);
      }
      if (GbfsFiles.flag(state, "is_renting", true)) {
        renting.add(node);
        List<?> byType = entries(member(state, "vehicle_types_available"));
        byType.forEach(
            entry -> stock(text(entry, "vehicle_type_id")).count += count(entry, "count"));
        if (byType.isEmpty()) {
          stock("").count +=
              Math.max(count(state, "num_vehicles_available"), count(state, "num_bikes_available"));
        }
      }
    }
    return states.keySet();
  }

  private double count(Object entry, String name) {
    return files.number(STATUS, entry, name, 0, 0, 1_000_000);
  }

  private void readVehicles(Set<String> counted) {
    for (Object vehicle : files.list(VEHICLES, "vehicles", "bikes")) {
      String station = text(vehicle, "station_id");
      if (!GbfsFiles.flag(vehicle, "is_disabled", false)) {
        Stock stock = stock(text(vehicle, "vehicle_type_id"));
        stock.count += counted.contains(station) ? 0 : 1;
        stock.plans.merge(text(vehicle, "pricing_plan_id"), 1, Integer::sum);
        if (station.isEmpty()) {
          stock.afloat.add(place(VEHICLES, vehicle).build());
        }
      }
    }
  }

  private Node.Builder place(String feed, Object entry) {
    return Node.newBuilder()
        .setX(files.number(feed, entry, "lon", Double.NaN, -180, 180))
        .setY(files.number(feed, entry, "lat", Double.NaN, -90, 90));
  }

  private Passage passage(String id, Stock stock, Geofences fences) {
    String constraint = text(types.getOrDefault(id, ""), "return_constraint");
    boolean floats =
        constraint.isEmpty() ? !stock.afloat.isEmpty() : !constraint.equals("any_station");
    if (!floats) {
      return new Passage(new Area(place -> false, renting), new Area(place -> false, returning));
    }
    Nearby vehicles = new Nearby(stock.afloat);
    double reach = assumptions.number(Setting.ACCESS_DISTANCE);
    Predicate<Node> near = place -> !vehicles.within(place, reach).isEmpty();
    return new Passage(
        new Area(fences.allowing(Geofences.START, id, near), renting),
        new Area(fences.allowing(Geofences.END, id, near), returning));
  }

  /** The type's default, and then those of its vehicles, the commonest first. */
  private static List<String> plansOf(Object type, Stock stock) {
    return Stream.concat(
            Stream.of(text(type, "default_pricing_plan_id")),
            stock.plans.entrySet().stream()
                .sorted(comparingInt(plan -> -plan.getValue()))
                .map(Map.Entry::getKey))
        .toList();
  }

  private double speed(Object type) {
    if (!assumptions.isAuto(Setting.SHARED_SPEED)) {
      return assumptions.number(Setting.SHARED_SPEED);
    } else if (Set.of("car", "moped").contains(text(type, "form_factor"))) {
      return assumptions.number(Setting.DRIVE_SPEED);
    }
    return Set.of("", "human").contains(text(type, "propulsion_type")) ? PEDAL_SPEED : MOTOR_SPEED;
  }
}
