package io.maas.network.gtfs.feed;

import static io.maas.network.gtfs.timetable.FareTable.UNLIMITED;
import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.toSet;

import io.maas.network.Limits;
import io.maas.network.gtfs.fares.LegRules;
import io.maas.network.gtfs.fares.ProductFares;
import io.maas.network.gtfs.fares.Timeframes;
import io.maas.network.gtfs.fares.TransferRules;
import io.maas.network.gtfs.timetable.FareTable.Ticket;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.ServiceTime;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.gtfs.timetable.StudyClock;
import io.maas.network.gtfs.timetable.TimeWindow;
import io.maas.network.importing.KnownIds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Reads GTFS Fares v2, for the default category of rider and the cheapest medium. */
final class ProductReader {
  private record Sale(Ticket product, String category, FeedRow row) {}

  private final Feed feed;
  private final FeedFiles files;
  private final FullFares fullFares;
  private final Map<String, Ticket> products = new HashMap<>();
  private final Set<String> allProducts = new HashSet<>();
  private final Set<String> networks = new HashSet<>();
  private final Set<String> groups = new HashSet<>();
  private final KnownIds productIds;
  private final KnownIds networkIds;
  private final KnownIds stopIds;
  private boolean prioritized;

  ProductReader(Feed feed, FullFares fullFares) {
    this.feed = feed;
    this.fullFares = fullFares;
    files = feed.files();
    productIds = known(allProducts);
    networkIds = known(networks);
    stopIds = known(feed.stopsById().keySet());
  }

  private KnownIds known(Set<String> ids) {
    return new KnownIds(ids, files.issues());
  }

  ProductFares read(StudyClock clock, TimeWindow window) {
    readProducts();
    Map<String, String> networkOfRoute = networks();
    networks.addAll(networkOfRoute.values());
    Map<String, Set<String>> areas = areas();
    List<Timeframes.Frame> frames = frames();
    List<LegRules.Rule> legs =
        legRules(
            known(areas.values().stream().flatMap(Set::stream).collect(toSet())),
            frames.stream().map(Timeframes.Frame::group).collect(toSet()));
    Set<String> zones = new HashSet<>();
    feed.routes().forEach(route -> zones.add(route.agency().getTimezone()));
    feed.stops().stream()
        .map(stop -> stop.notes().getTimezone())
        .filter(zone -> !zone.isEmpty())
        .forEach(zones::add);
    Timeframes timeframes = new Timeframes(frames, clock, window, zones);
    return new ProductFares(
        new LegRules(legs, prioritized, networkOfRoute, areas, timeframes),
        new TransferRules(transferRules()),
        joins());
  }

  private void readProducts() {
    List<Sale> sales = new ArrayList<>();
    boolean hasSingles = files.has(FeedTable.FARE_ATTRIBUTES);
    files.read(
        FeedTable.FARE_PRODUCTS,
        row -> {
          String id = row.text("fare_product_id");
          double amount = FareReader.amount(row, "amount", -Limits.AMOUNT);
          allProducts.add(id);
          if (hasSingles && row.hint("duration_amount") > 0) {
            row.ref().dropped("PASS", quote(id) + " is a pass, and fare_attributes.txt has fares.");
          } else if (fullFares.admits(id, row.text("fare_product_name"), row.ref())) {
            Ticket product = new Ticket(id, amount, row.text("currency"), "", 0, UNLIMITED);
            sales.add(new Sale(product, row.text("rider_category_id"), row));
          }
        });
    KnownIds usual = known(usualCategories(sales));
    for (Sale sale : sales) {
      if (sale.category.isEmpty() || usual.match(sale.category).isPresent()) {
        products.merge(sale.product.id(), sale.product, (a, b) -> a.price() <= b.price() ? a : b);
      }
    }
  }

  /** The default ones, or else the dearest whose name is not that of a concession. */
  private Set<String> usualCategories(List<Sale> sales) {
    Set<String> usual = new HashSet<>();
    Map<String, String> names = new HashMap<>();
    files.read(
        FeedTable.RIDER_CATEGORIES,
        row -> {
          names.put(row.text("rider_category_id"), row.text("rider_category_name"));
          if (row.hint("is_default_fare_category") == 1) {
            usual.add(row.text("rider_category_id"));
          }
        });
    if (!usual.isEmpty()) {
      return usual;
    }
    Optional<Sale> dearest =
        sales.stream()
            .filter(
                sale -> !FullFares.namesConcession(sale.category + " " + names.get(sale.category)))
            .reduce((a, b) -> a.product.price() >= b.product.price() ? a : b)
            .filter(sale -> !sale.category.isEmpty());
    String text =
        "No rider category is the default, so everyone pays as %s, whose fare is the highest. Set is_default_fare_category in rider_categories.txt.";
    dearest.ifPresent(
        sale -> sale.row.ref().warning("RIDER_CATEGORY", text.formatted(quote(sale.category))));
    return dearest.map(sale -> Set.of(sale.category)).orElse(Set.of());
  }

  private Map<String, String> networks() {
    Map<String, String> byRoute = new HashMap<>();
    feed.routes().forEach(route -> byRoute.put(route.id(), route.network()));
    KnownIds routes = known(feed.routes().stream().map(Route::id).collect(toSet()));
    files.read(
        FeedTable.ROUTE_NETWORKS,
        row -> byRoute.put(row.reference("route_id", routes), row.text("network_id")));
    return byRoute;
  }

  /** By the id of a stop's node. A platform without areas of its own has its station's. */
  private Map<String, Set<String>> areas() {
    Map<String, Set<String>> areas = new HashMap<>();
    files.read(
        FeedTable.STOP_AREAS,
        row ->
            areas
                .computeIfAbsent(node(row, "stop_id"), id -> new TreeSet<>())
                .add(row.text("area_id")));
    for (Stop stop : feed.stops()) {
      Optional.ofNullable(areas.get(stop.station().id()))
          .ifPresent(ofStation -> areas.putIfAbsent(stop.id(), ofStation));
    }
    return areas;
  }

  private String node(FeedRow row, String column) {
    String id = row.reference(column, stopIds);
    return Optional.ofNullable(feed.stopsById().get(id)).map(Stop::id).orElse(id);
  }

  private List<Timeframes.Frame> frames() {
    List<Timeframes.Frame> frames = new ArrayList<>();
    KnownIds services = known(feed.calendar().services());
    files.read(
        FeedTable.TIMEFRAMES,
        row -> {
          String service = row.reference("service_id", services);
          if (!feed.calendar().services().contains(service)) {
            throw row.refusal("service_id", "Give one of calendar.txt or calendar_dates.txt.");
          }
          int start = row.time("start_time").orElse(0);
          int end = row.time("end_time").orElse(ServiceTime.DAY);
          if (end <= start || end > ServiceTime.DAY) {
            throw row.refusal(
                "end_time",
                "Give a time after start_time, up to 24:00:00. Hours past midnight take a row of their own.");
          }
          frames.add(
              new Timeframes.Frame(
                  row.text("timeframe_group_id"), start, end, feed.calendar().days(service)::has));
        });
    return frames;
  }

  private List<LegRules.Rule> legRules(KnownIds areas, Set<String> timeframes) {
    List<LegRules.Rule> rules = new ArrayList<>();
    KnownIds timeframeIds = known(timeframes);
    files.read(
        FeedTable.FARE_LEG_RULES,
        row -> {
          prioritized = row.hasColumn("rule_priority");
          groups.add(row.text("leg_group_id"));
          Map<String, String> times = new LinkedHashMap<>();
          for (String column : List.of("from_timeframe_group_id", "to_timeframe_group_id")) {
            String id = row.reference(column, timeframeIds);
            if (!id.isEmpty() && !timeframes.contains(id)) {
              throw row.refusal(column, "Give one of timeframes.txt, or leave it blank.");
            }
            times.put(column, id);
          }
          List<String> ends = List.copyOf(times.values());
          product(row)
              .filter(product -> product.price() >= 0)
              .map(
                  product ->
                      new LegRules.Rule(
                          row.text("leg_group_id"),
                          FareReader.condition(row, "network_id", networkIds),
                          FareReader.condition(row, "from_area_id", areas),
                          FareReader.condition(row, "to_area_id", areas),
                          ends.get(0),
                          ends.get(1),
                          product,
                          Math.max(0, row.integer("rule_priority", 0, Integer.MAX_VALUE))))
              .ifPresent(rules::add);
        });
    return fullFares.of(
        rules,
        LegRules.Rule::product,
        r ->
            List.of(
                r.network(),
                r.fromArea(),
                r.toArea(),
                r.fromTimeframe(),
                r.toTimeframe(),
                r.priority()),
        List.of());
  }

  /** Empty if it is not for the usual rider. */
  private Optional<Ticket> product(FeedRow row) {
    String id = row.reference("fare_product_id", productIds);
    if (!allProducts.contains(id)) {
      String text = "fare_product_id " + quote(id) + " is not in fare_products.txt.";
      row.ref().warning("UNKNOWN_FARE", text);
    } else if (!products.containsKey(id)) {
      row.ref().dropped("OTHER_RIDERS", quote(id) + " is no single fare for the usual rider.");
    }
    return Optional.ofNullable(products.get(id));
  }

  private List<TransferRules.Rule> transferRules() {
    List<TransferRules.Rule> rules = new ArrayList<>();
    KnownIds groupIds = known(groups);
    files.read(
        FeedTable.FARE_TRANSFER_RULES,
        row -> {
          int count =
              row.hint("transfer_count") == -1
                  ? FeedRow.NONE
                  : row.integer("transfer_count", 1, UNLIMITED);
          int seconds = row.integer("duration_limit", 0, UNLIMITED);
          int timing = row.integer("duration_limit_type", 0, 3);
          int type = row.requiredInteger("fare_transfer_type", 0, 2);
          Optional<Double> amount =
              row.text("fare_product_id").isEmpty()
                  ? Optional.of(0.0)
                  : product(row).map(Ticket::price);
          amount.ifPresent(
              price ->
                  rules.add(
                      new TransferRules.Rule(
                          FareReader.condition(row, "from_leg_group_id", groupIds),
                          FareReader.condition(row, "to_leg_group_id", groupIds),
                          count > 0 ? count : UNLIMITED,
                          seconds > 0 ? seconds : UNLIMITED,
                          timing == FeedRow.NONE
                              ? TransferRules.Timing.DEPARTURE_TO_DEPARTURE
                              : List.of(TransferRules.Timing.values()).get(timing),
                          List.of(TransferRules.Type.values()).get(type),
                          price)));
        });
    return rules;
  }

  private List<ProductFares.Join> joins() {
    List<ProductFares.Join> joins = new ArrayList<>();
    files.read(
        FeedTable.FARE_LEG_JOIN_RULES,
        row ->
            joins.add(
                new ProductFares.Join(
                    FareReader.condition(row, "from_network_id", networkIds),
                    FareReader.condition(row, "to_network_id", networkIds),
                    node(row, "from_stop_id"),
                    node(row, "to_stop_id"))));
    return joins;
  }
}
