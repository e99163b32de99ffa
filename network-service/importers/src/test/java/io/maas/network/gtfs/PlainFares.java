package io.maas.network.gtfs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A plain, slow reading of GTFS's fares, straight from a sample's rows. It tries every way to pay,
 * and shares no code with the import. A journey without a fare costs infinity.
 */
final class PlainFares {
  /** Times are minutes after midnight on a weekday, whose service is "week". */
  record Ride(String route, List<String> stops, int departure, int arrival) {
    String from() {
      return stops.get(0);
    }

    String to() {
      return stops.get(stops.size() - 1);
    }
  }

  private static final double NONE = Double.POSITIVE_INFINITY;

  private final Map<String, List<Map<String, String>>> tables = new HashMap<>();

  /** Whether some leg matched no rule, where the import reads blanks more widely than GTFS. */
  boolean metUnknownLeg;

  PlainFares(Sample sample) {
    sample.files.forEach(
        (name, text) -> {
          List<String> lines = text.lines().toList();
          String[] header = lines.get(0).split(",", -1);
          List<Map<String, String>> rows = new ArrayList<>();
          for (String line : lines.subList(1, lines.size())) {
            Map<String, String> row = new HashMap<>();
            String[] cells = line.split(",", -1);
            for (int i = 0; i < header.length; i++) {
              row.put(header[i], cells[i]);
            }
            rows.add(row);
          }
          tables.put(name.replaceAll("feed/|\\.txt", ""), rows);
        });
  }

  private List<Map<String, String>> rows(String table, String column, String value) {
    return where(tables.get(table), row -> row.get(column).equals(value));
  }

  private static List<Map<String, String>> where(
      List<Map<String, String>> rows, Predicate<Map<String, String>> test) {
    return rows.stream().filter(test).toList();
  }

  private static Set<String> column(List<Map<String, String>> rows, String name) {
    return rows.stream()
        .map(row -> row.get(name))
        .filter(cell -> !cell.isEmpty())
        .collect(Collectors.toSet());
  }

  private static double number(Map<String, String> row, String column, double blank) {
    return row.getOrDefault(column, "").isEmpty() ? blank : Double.parseDouble(row.get(column));
  }

  private static boolean allows(String cell, String value) {
    return cell.isEmpty() || cell.equals(value);
  }

  private String ofStop(String stop, String column) {
    return rows("stops", "stop_id", stop).get(0).get(column);
  }

  double byTickets(List<Ride> rides) {
    double least = rides.isEmpty() ? 0 : NONE;
    for (int count = 1; count <= rides.size(); count++) {
      for (Map<String, String> fare : tables.get("fare_attributes")) {
        if (isGood(fare, rides.subList(0, count))) {
          least =
              Math.min(
                  least, number(fare, "price", 0) + byTickets(rides.subList(count, rides.size())));
        }
      }
    }
    return least;
  }

  private boolean isGood(Map<String, String> fare, List<Ride> rides) {
    Ride first = rides.get(0);
    Ride last = rides.get(rides.size() - 1);
    List<Map<String, String>> rules = rows("fare_rules", "fare_id", fare.get("fare_id"));
    Set<String> passed = new HashSet<>();
    rides.forEach(ride -> ride.stops.forEach(stop -> passed.add(ofStop(stop, "zone_id"))));
    Set<String> contains = column(rules, "contains_id");
    boolean good =
        rides.size() - 1 <= number(fare, "transfers", NONE)
            && 60 * (last.departure - first.departure) <= number(fare, "transfer_duration", NONE)
            && (contains.isEmpty() || contains.equals(passed));
    for (Ride ride : rides) {
      good &=
          rules.stream()
              .anyMatch(
                  rule ->
                      allows(rule.get("route_id"), ride.route)
                          && allows(rule.get("origin_id"), ofStop(first.from(), "zone_id"))
                          && allows(rule.get("destination_id"), ofStop(last.to(), "zone_id")));
    }
    return good;
  }

  double byProducts(List<Ride> rides) {
    List<List<Ride>> legs = new ArrayList<>();
    for (int i = 0; i < rides.size(); i++) {
      if (i == 0 || !joins(rides.get(i - 1), rides.get(i))) {
        legs.add(new ArrayList<>());
      }
      legs.get(legs.size() - 1).add(rides.get(i));
    }
    return choose(legs, List.of());
  }

  private String network(Ride ride) {
    return rows("routes", "route_id", ride.route).get(0).get("network_id");
  }

  private boolean joins(Ride one, Ride next) {
    return rows("fare_leg_join_rules", "from_network_id", network(one)).stream()
        .anyMatch(rule -> rule.get("to_network_id").equals(network(next)));
  }

  private double choose(List<List<Ride>> legs, List<Map<String, String>> chosen) {
    if (chosen.size() == legs.size()) {
      return Math.max(0, pay(legs, chosen, 1, 0, amount(chosen.get(0))));
    }
    double least = NONE;
    for (Map<String, String> rule : legRules(legs.get(chosen.size()))) {
      List<Map<String, String>> more = new ArrayList<>(chosen);
      more.add(rule);
      least = Math.min(least, choose(legs, more));
    }
    return least;
  }

  private double amount(Map<String, String> rule) {
    return rule.get("fare_product_id").isEmpty()
        ? 0
        : rows("fare_products", "fare_product_id", rule.get("fare_product_id")).stream()
            .filter(product -> allows(product.get("rider_category_id"), "usual"))
            .mapToDouble(product -> number(product, "amount", 0))
            .min()
            .orElse(NONE);
  }

  private Set<String> areas(String stop) {
    Set<String> own = column(rows("stop_areas", "stop_id", stop), "area_id");
    return own.isEmpty()
        ? column(rows("stop_areas", "stop_id", ofStop(stop, "parent_station")), "area_id")
        : own;
  }

  private boolean isWithin(String timeframe, int minute) {
    String time = "%02d:%02d:00".formatted(minute / 60, minute % 60);
    return timeframe.isEmpty()
        || rows("timeframes", "timeframe_group_id", timeframe).stream()
            .anyMatch(
                frame ->
                    frame.get("service_id").equals("week")
                        && frame.get("start_time").compareTo(time) <= 0
                        && time.compareTo(frame.get("end_time")) < 0);
  }

  private List<Map<String, String>> legRules(List<Ride> leg) {
    Ride first = leg.get(0);
    Ride last = leg.get(leg.size() - 1);
    Set<String> networks = leg.stream().map(this::network).collect(Collectors.toSet());
    Map<String, Set<String>> facts =
        Map.of(
            "network_id", networks.size() == 1 ? networks : Set.of(),
            "from_area_id", areas(first.from()),
            "to_area_id", areas(last.to()));
    List<Map<String, String>> all = tables.get("fare_leg_rules");
    List<Map<String, String>> open =
        where(
            all,
            rule ->
                isWithin(rule.get("from_timeframe_group_id"), first.departure)
                    && isWithin(rule.get("to_timeframe_group_id"), last.arrival));
    if (all.get(0).containsKey("rule_priority")) {
      List<Map<String, String>> found = matching(open, facts, name -> true);
      double top = found.stream().mapToDouble(r -> number(r, "rule_priority", 0)).max().orElse(0);
      return where(found, rule -> number(rule, "rule_priority", 0) == top);
    }
    List<Map<String, String>> found = matching(open, facts, name -> facts.get(name).isEmpty());
    if (found.isEmpty()) {
      found =
          matching(
              open,
              facts,
              name -> facts.get(name).isEmpty() || !column(all, name).containsAll(facts.get(name)));
    }
    metUnknownLeg |= found.isEmpty();
    return found;
  }

  private static List<Map<String, String>> matching(
      List<Map<String, String>> rules,
      Map<String, Set<String>> facts,
      Predicate<String> blankFits) {
    return where(
        rules,
        rule ->
            facts.keySet().stream()
                .allMatch(
                    name ->
                        rule.get(name).isEmpty()
                            ? blankFits.test(name)
                            : facts.get(name).contains(rule.get(name))));
  }

  /** Goes on with leg {@code at}. Transfers have led from leg {@code start} to the one before. */
  private double pay(
      List<List<Ride>> legs, List<Map<String, String>> chosen, int at, int start, double sum) {
    if (at == legs.size()) {
      return sum;
    }
    String from = chosen.get(at - 1).get("leg_group_id");
    String to = chosen.get(at).get("leg_group_id");
    int first = at - 1;
    while (from.equals(to)
        && first > start
        && chosen.get(first - 1).get("leg_group_id").equals(to)) {
      first--;
    }
    List<Map<String, String>> all = tables.get("fare_transfer_rules");
    Map<String, Set<String>> facts =
        Map.of("from_leg_group_id", Set.of(from), "to_leg_group_id", Set.of(to));
    List<Map<String, String>> found = new ArrayList<>();
    for (Map<String, String> rule :
        matching(all, facts, name -> !column(all, name).containsAll(facts.get(name)))) {
      int type = (int) number(rule, "duration_limit_type", 0);
      List<Ride> one = legs.get(first);
      List<Ride> other = legs.get(at);
      int began = type < 2 ? one.get(0).departure : one.get(one.size() - 1).arrival;
      int ended =
          type == 1 || type == 2 ? other.get(0).departure : other.get(other.size() - 1).arrival;
      if (at - first <= count(rule)
          && 60 * (ended - began) <= number(rule, "duration_limit", NONE)) {
        found.add(rule);
      }
    }
    if (found.isEmpty()) {
      return pay(legs, chosen, at + 1, at, sum + amount(chosen.get(at)));
    }
    double fewest = found.stream().mapToDouble(PlainFares::count).min().orElseThrow();
    double least = NONE;
    for (Map<String, String> rule : where(found, one -> count(one) == fewest)) {
      String type = rule.get("fare_transfer_type");
      double next = sum + amount(rule);
      next += type.equals("1") ? amount(chosen.get(at)) : 0;
      next -= type.equals("2") && start == at - 1 ? amount(chosen.get(start)) : 0;
      least = Math.min(least, pay(legs, chosen, at + 1, start, next));
    }
    return least;
  }

  private static double count(Map<String, String> rule) {
    return number(rule, "transfer_count", -1) < 0 ? NONE : number(rule, "transfer_count", -1);
  }
}
