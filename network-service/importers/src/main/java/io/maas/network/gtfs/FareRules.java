package io.maas.network.gtfs;

import static io.maas.network.input.Problem.NO_LINE;
import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.maas.network.gtfs.feed.FareReader;
import io.maas.network.gtfs.feed.Feed;
import io.maas.network.gtfs.timetable.FareTable.Ticket;
import io.maas.network.gtfs.timetable.FeedFares;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.Stop;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import io.maas.network.importing.StudyFacts;
import io.maas.network.importing.Words;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.lines.Fare;
import io.maas.v1.FeedAgency;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;

/** Decides from the settings and the feeds which routes post which fares. */
final class FareRules {
  private final Assumptions assumptions;
  private final Issues issues;
  private final Map<Route, FareRule> rules = new LinkedHashMap<>();
  private final Set<String> fareIds = new HashSet<>();

  private FareRules(Assumptions assumptions, Issues issues) {
    this.assumptions = assumptions;
    this.issues = issues;
  }

  /** A route whose fares are bargained has none. */
  static Map<Route, FareRule> of(
      StudyPeriod study, Set<Route> running, Assumptions assumptions, Issues issues) {
    FareRules fares = new FareRules(assumptions, issues);
    List<String> lacking = new ArrayList<>();
    for (ServiceDay day : study.days()) {
      Feed feed = day.feed();
      Map<FeedAgency, List<Route>> byAgency =
          feed.routes().stream()
              .filter(running::contains)
              .collect(groupingBy(Route::agency, LinkedHashMap::new, toList()));
      List<Route> asking =
          byAgency.values().stream()
              .flatMap(List::stream)
              .filter(route -> takesFeed(fares.of(route.agency())))
              .toList();
      if (!asking.isEmpty()) {
        fares.addFromFeed(day, study, asking);
      } else if (FareReader.hasFares(feed)) {
        issues.dropped(
            "FEED_FARES",
            feed.folder(),
            NO_LINE,
            "The feed's fares are not used. Set fare = feed for them.");
      }
      byAgency.forEach(
          (agency, routes) -> {
            if (!takesFeed(fares.of(agency))) {
              fares.addGiven(agency, routes);
            } else if (!fares.complete(feed, agency, routes)) {
              lacking.add(agency.getOperator());
              String text =
                  "The feed has no fare for %s at the study's date and hours, so its fares are bargained. To post one, set %s.fare.";
              issues.warning(
                  "NO_FEED_FARE",
                  feed.folder(),
                  NO_LINE,
                  text.formatted(quote(agency.getOperator()), agency.getId()));
            }
          });
    }
    if (fares.rules.isEmpty() && !lacking.isEmpty()) {
      throw issues.fatal(
          Kind.MISSING,
          "",
          NO_LINE,
          "fare is \"feed\", but the feeds have no fare for "
              + quote(lacking.get(0))
              + " at the study's date and hours.",
          "Give an amount, such as fare = 1.20.");
    }
    fares.warnOfUnknownIgnored();
    return fares.rules;
  }

  private boolean isIgnored(String id) {
    fareIds.add(id);
    return assumptions.list(Setting.IGNORE_FARES).contains(id);
  }

  private void warnOfUnknownIgnored() {
    for (String id : assumptions.list(Setting.IGNORE_FARES)) {
      if (!fareIds.isEmpty() && !fareIds.contains(id)) {
        String text =
            "ignore_fares names %s, but no fare in use has that id. Give a fare_id or a fare_product_id of the feed.";
        issues.warning("UNKNOWN_IGNORED_FARE", "", NO_LINE, text.formatted(quote(id)));
      }
    }
  }

  private Assumptions of(FeedAgency agency) {
    return assumptions.of(agency.getOperator(), agency.getId());
  }

  private static boolean takesFeed(Assumptions own) {
    return own.text(Setting.FARE).equalsIgnoreCase("feed");
  }

  private void addGiven(FeedAgency agency, List<Route> routes) {
    Assumptions own = of(agency);
    double perKm = own.number(Setting.FARE_PER_KM);
    String given = own.text(Setting.FARE);
    if (given.equalsIgnoreCase("bargained") || (given.isEmpty() && perKm == 0)) {
      return;
    }
    double fare = given.isEmpty() ? 0 : own.number(Setting.FARE);
    OptionalDouble transfer = transfer(own, fare);
    FareRule rule = new FareRule(new Fare(agency.getOperator(), fare, perKm, transfer));
    routes.forEach(route -> rules.put(route, rule));
    issues.assumed(
        "POSTED_FARE",
        "%s posts %s a boarding%s%s."
            .formatted(
                quote(agency.getOperator()),
                Words.amount(fare),
                perKm > 0 ? " and " + Problem.number(perKm) + " a km" : "",
                transfer.isPresent()
                    ? ", and " + Words.amount(transfer.getAsDouble()) + " for a transfer"
                    : ""));
  }

  private static OptionalDouble transfer(Assumptions own, double fare) {
    double transfer =
        own.text(Setting.TRANSFER_FARE).isEmpty() ? fare : own.number(Setting.TRANSFER_FARE);
    if (transfer > fare) {
      throw own.refuse(Setting.TRANSFER_FARE, "Give at most the fare, " + Words.amount(fare) + ".");
    }
    return transfer < fare ? OptionalDouble.of(transfer) : OptionalDouble.empty();
  }

  /** Adds the routes that the feed has fares for. */
  private void addFromFeed(ServiceDay day, StudyPeriod study, List<Route> routes) {
    Feed feed = day.feed();
    Map<Route, FeedFares> tables =
        FareReader.read(feed, routes, day.clock(), study.window(), this::isIgnored);
    issues.problems().throwIfErrors();
    Map<FeedAgency, Set<Ticket>> tickets = new LinkedHashMap<>();
    tables.forEach(
        (route, table) ->
            tickets
                .computeIfAbsent(route.agency(), first -> new HashSet<>())
                .addAll(table.tickets(route)));
    Map<FeedAgency, Double> rates = new HashMap<>();
    tickets.forEach((agency, own) -> rates.put(agency, exchangeRate(feed, own, of(agency))));
    Map<FeedFares, Map<Route, Double>> byTable = new LinkedHashMap<>();
    tables.forEach(
        (route, table) ->
            byTable
                .computeIfAbsent(table, first -> new LinkedHashMap<>())
                .put(route, rates.getOrDefault(route.agency(), 1.0)));
    Stop anywhere = feed.trips().get(0).calls().get(0).stop();
    byTable.forEach(
        (table, own) ->
            rules.putAll(new FeedTariffs(table, own, anywhere, study.window().start()).rules()));
  }

  /** Applies the settings to an agency's fares from the feed. False if it has none. */
  private boolean complete(Feed feed, FeedAgency agency, List<Route> routes) {
    Assumptions own = of(agency);
    List<FareRule> priced = routes.stream().map(rules::get).filter(Objects::nonNull).toList();
    if (priced.isEmpty()) {
      return false;
    }
    if (own.number(Setting.FARE_PER_KM) > 0) {
      throw own.refuse(Setting.FARE_PER_KM, "Leave it out with fare = feed.");
    }
    FareRule commonest =
        Collections.max(
                priced.stream()
                    .collect(groupingBy(rule -> rule, LinkedHashMap::new, counting()))
                    .entrySet(),
                Map.Entry.comparingByValue())
            .getKey();
    DoubleSummaryStatistics prices = new DoubleSummaryStatistics();
    for (Route route : routes) {
      FareRule rule = rules.putIfAbsent(route, commonest);
      if (rule == null) {
        String text = "No fare names route %s, so it gets its agency's commonest.";
        route.row().warning("ROUTE_WITHOUT_FARE", text.formatted(quote(route.id())));
      } else if (rule.isFitted()) {
        FareRule.Source source = rule.source().orElseThrow();
        source
            .table()
            .tickets(route)
            .forEach(one -> prices.accept(source.exchangeRate() * one.price()));
      } else {
        prices.accept(rule.fare().boarding());
      }
    }
    if (!own.text(Setting.TRANSFER_FARE).isEmpty()) {
      routes.forEach(
          route -> rules.computeIfPresent(route, (r, rule) -> withTransfer(r, rule, own)));
    }
    issues.read(
        "FEED_FARES",
        feed.folder(),
        "%s posts %s, %s."
            .formatted(
                quote(agency.getOperator()),
                prices.getMin() == prices.getMax()
                    ? "a fare of " + Words.amount(prices.getMin())
                    : "fares from %s to %s"
                        .formatted(Words.amount(prices.getMin()), Words.amount(prices.getMax())),
                transfers(routes.stream().map(rules::get).filter(Objects::nonNull).toList())));
    return true;
  }

  private static String transfers(List<FareRule> rules) {
    if (rules.stream().allMatch(rule -> rule.fare().transfers().isEmpty())) {
      return "at each boarding";
    }
    boolean free =
        rules.stream()
            .allMatch(
                rule ->
                    rule.source().stream().allMatch(source -> source.fittedTransfers().isEmpty())
                        && rule.fare().transfers().values().stream().allMatch(fare -> fare == 0)
                        && rules.stream()
                            .allMatch(
                                from -> rule.fare().transfers().containsKey(from.fare().group())));
    return free ? "with free transfers" : "and some transfers cost less";
  }

  /** The settings' transfer fare, in place of the feed's. */
  private static FareRule withTransfer(Route route, FareRule rule, Assumptions own) {
    if (rule.isFitted()) {
      throw own.refuse(
          Setting.TRANSFER_FARE, "Leave it out where the feed's fares go by zone or hour.");
    }
    double price = rule.fare().boarding();
    return new FareRule(new Fare(route.operator(), price, 0, transfer(own, price)));
  }

  private double exchangeRate(Feed feed, Set<Ticket> tickets, Assumptions own) {
    List<String> theirs =
        tickets.stream()
            .map(ticket -> ticket.currency().toUpperCase(Locale.ROOT))
            .filter(code -> !code.isEmpty())
            .distinct()
            .sorted()
            .toList();
    if (theirs.size() > 1) {
      String complaint = "One agency's fares are in " + String.join(" and ", theirs) + ".";
      throw issues.fatal(
          Kind.CONFLICT,
          feed.folder(),
          NO_LINE,
          complaint,
          "Keep those of one currency, or give fare an amount.");
    }
    return theirs.isEmpty()
        ? 1
        : StudyFacts.exchangeRate(theirs.get(0), feed.folder(), own, issues);
  }
}
