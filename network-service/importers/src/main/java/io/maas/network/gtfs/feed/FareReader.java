package io.maas.network.gtfs.feed;

import static io.maas.network.gtfs.timetable.FareTable.UNLIMITED;
import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import io.maas.network.Limits;
import io.maas.network.gtfs.timetable.FareTable;
import io.maas.network.gtfs.timetable.FareTable.Rule;
import io.maas.network.gtfs.timetable.FareTable.Ticket;
import io.maas.network.gtfs.timetable.FeedFares;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.gtfs.timetable.StudyClock;
import io.maas.network.gtfs.timetable.TimeWindow;
import io.maas.network.importing.KnownIds;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads a feed's fares. Those of fare_attributes.txt and fare_rules.txt it reads itself. */
public final class FareReader {
  private record Scope(String route, String origin, String destination) {}

  private static final Scope ANY = new Scope("", "", "");

  private final Feed feed;
  private final FeedFiles files;
  private final FullFares fullFares;

  private FareReader(Feed feed, Predicate<String> ignored) {
    this.feed = feed;
    files = feed.files();
    fullFares = new FullFares(ignored);
  }

  public static boolean hasFares(Feed feed) {
    return feed.files().has(FeedTable.FARE_ATTRIBUTES) || feed.files().has(FeedTable.FARE_PRODUCTS);
  }

  /** Its Fares v1, as a table without rules if it has none. */
  public static FareTable read(Feed feed) {
    return new FareReader(feed, id -> false).table();
  }

  /**
   * The fares of each of the routes that has any. As GTFS advises, Fares v2 goes before v1.
   *
   * @param ignored whether to leave out the fare or product with an id
   */
  public static Map<Route, FeedFares> read(
      Feed feed,
      List<Route> routes,
      StudyClock clock,
      TimeWindow window,
      Predicate<String> ignored) {
    Map<Route, FeedFares> fares = new LinkedHashMap<>();
    FeedFares products = new ProductReader(feed, new FullFares(ignored)).read(clock, window);
    routes.stream()
        .filter(route -> !products.tickets(route).isEmpty())
        .forEach(route -> fares.put(route, products));
    if (fares.size() < routes.size()) {
      FareTable table = new FareReader(feed, ignored).table();
      routes.stream()
          .filter(route -> !table.rules(route).isEmpty())
          .forEach(route -> fares.putIfAbsent(route, table));
    }
    return fares;
  }

  private FareTable table() {
    Map<String, Ticket> tickets = tickets();
    Map<String, Map<Scope, Set<String>>> scopes = scopes(tickets.keySet());
    List<Rule> rules = new ArrayList<>();
    tickets.forEach(
        (id, ticket) -> {
          Map<Scope, Set<String>> own = scopes.getOrDefault(id, Map.of(ANY, Set.of()));
          // Rows with nothing but a zone to contain hold for each of the fare's other rows.
          Set<String> common = own.getOrDefault(ANY, Set.of());
          own.forEach(
              (scope, zones) -> {
                if (!scope.equals(ANY) || common.isEmpty() || own.size() == 1) {
                  Set<String> all = Stream.concat(zones.stream(), common.stream()).collect(toSet());
                  rules.add(new Rule(ticket, scope.route, scope.origin, scope.destination, all));
                }
              });
        });
    List<Rule> full =
        fullFares.of(
            rules,
            Rule::ticket,
            r -> List.of(r.ticket().agency(), r.route(), r.origin(), r.destination(), r.contains()),
            rules.stream().filter(Rule::isGeneral).map(Rule::ticket).toList());
    warnOfUndercutting(full);
    return new FareTable(
        full,
        feed.stops().stream()
            .filter(stop -> !stop.zone().isEmpty())
            .collect(toMap(Stop::id, stop -> Set.of(stop.zone()))));
  }

  private void warnOfUndercutting(List<Rule> rules) {
    for (Ticket general : rules.stream().filter(Rule::isGeneral).map(Rule::ticket).toList()) {
      rules.stream()
          .filter(rule -> !rule.isGeneral() && rule.ticket().price() > general.price())
          .map(Rule::ticket)
          .filter(other -> general.agency().isEmpty() || general.agency().equals(other.agency()))
          .findFirst()
          .ifPresent(
              other ->
                  fullFares.warn(
                      general,
                      "FARE_WITHOUT_RULES",
                      "%s at %s has no rules. It is not sold for the rides that a dearer fare names, such as %s at %s.",
                      other));
    }
  }

  private Map<String, Ticket> tickets() {
    RowsById<Ticket> tickets = new RowsById<>("fare_id");
    KnownIds agencies = known(feed.routes(), route -> route.agency().getId());
    boolean oneAgency = feed.routes().stream().map(Route::agency).distinct().count() == 1;
    files.read(
        FeedTable.FARE_ATTRIBUTES,
        row -> {
          // A blank allows any number of transfers, but a table without the column says nothing.
          int transfers = row.hasColumn("transfers") ? row.integer("transfers", 0, UNLIMITED) : 0;
          int seconds = row.integer("transfer_duration", 0, UNLIMITED);
          if (fullFares.admits(row.text("fare_id"), "", row.ref())) {
            tickets.add(
                row,
                new Ticket(
                    row.text("fare_id"),
                    amount(row, "price", 0),
                    row.text("currency_type"),
                    oneAgency ? "" : row.reference("agency_id", agencies),
                    transfers == FeedRow.NONE ? UNLIMITED : transfers,
                    // Feeds write 0 for a duration that they do not give.
                    seconds > 0 ? seconds : UNLIMITED));
          }
        });
    return tickets.values();
  }

  /** By fare, the zones that each of its scopes must contain. */
  private Map<String, Map<Scope, Set<String>>> scopes(Set<String> fares) {
    KnownIds fareIds = known(fares, id -> id);
    KnownIds routes = known(feed.routes(), Route::id);
    KnownIds zones = known(feed.stops(), Stop::zone);
    Map<String, Map<Scope, Set<String>>> scopes = new HashMap<>();
    files.read(
        FeedTable.FARE_RULES,
        row -> {
          String id = row.reference("fare_id", fareIds);
          if (!fullFares.isKnown(id)) {
            String text = "fare_id " + quote(id) + " is not in fare_attributes.txt.";
            row.ref().warning("UNKNOWN_FARE", text);
          }
          Set<String> contains =
              scopes
                  .computeIfAbsent(id, first -> new LinkedHashMap<>())
                  .computeIfAbsent(
                      new Scope(
                          condition(row, "route_id", routes),
                          condition(row, "origin_id", zones),
                          condition(row, "destination_id", zones)),
                      first -> new HashSet<>());
          if (!row.text("contains_id").isEmpty()) {
            contains.add(condition(row, "contains_id", zones));
          }
        });
    return scopes;
  }

  private <T> KnownIds known(Collection<T> rows, Function<T, String> id) {
    return new KnownIds(rows.stream().map(id).collect(toSet()), files.issues());
  }

  /** The id in a cell of a rule. A slip in it would silently leave another fare in force. */
  static String condition(FeedRow row, String column, KnownIds known) {
    String id = row.reference(column, known);
    if (!id.isEmpty() && known.match(id).isEmpty()) {
      String text =
          "%s %s fits no timetabled ride of the feed. Check it, if this rule should apply.";
      row.ref().warning("IDLE_FARE_RULE", text.formatted(column, quote(id)));
    }
    return id;
  }

  static double amount(FeedRow row, String column, double least) {
    double amount = row.number(column);
    if (!(amount >= least && amount <= Limits.AMOUNT)) {
      throw row.refusal(column, "Give an amount, such as 2.50.");
    }
    return amount;
  }
}
