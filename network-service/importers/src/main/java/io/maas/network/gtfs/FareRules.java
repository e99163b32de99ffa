package io.maas.network.gtfs;

import static io.maas.network.input.Problem.NO_LINE;
import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.maas.network.gtfs.feed.FareReader;
import io.maas.network.gtfs.feed.Feed;
import io.maas.network.gtfs.timetable.FareTable;
import io.maas.network.gtfs.timetable.FareTable.Rule;
import io.maas.network.gtfs.timetable.FareTable.Ticket;
import io.maas.network.gtfs.timetable.Route;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** Decides from the settings and the feeds which routes post which fares. */
final class FareRules {
  private final Assumptions assumptions;
  private final Issues issues;
  private final Map<Route, FareRule> rules = new LinkedHashMap<>();

  private FareRules(Assumptions assumptions, Issues issues) {
    this.assumptions = assumptions;
    this.issues = issues;
  }

  /** A route whose fares are bargained has none. */
  static Map<Route, FareRule> of(
      List<Feed> feeds, Set<Route> running, Assumptions assumptions, Issues issues) {
    FareRules fares = new FareRules(assumptions, issues);
    List<String> lacking = new ArrayList<>();
    for (Feed feed : feeds) {
      Map<FeedAgency, List<Route>> byAgency =
          feed.routes().stream()
              .filter(running::contains)
              .collect(groupingBy(Route::agency, LinkedHashMap::new, toList()));
      boolean asked = byAgency.keySet().stream().anyMatch(agency -> takesFeed(fares.of(agency)));
      FareTable table = asked ? FareReader.read(feed) : new FareTable(List.of(), Map.of());
      issues.problems().throwIfErrors();
      if (!asked && FareReader.hasFares(feed)) {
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
            } else if (!fares.addFromFeed(feed, agency, routes, table)) {
              lacking.add(agency.getOperator());
              String text =
                  "The feed has no fare for %s, so its fares are bargained. To post one, set %s.fare.";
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
          "fare is \"feed\", but the feeds have no fare for " + quote(lacking.get(0)) + ".",
          "Give an amount, such as fare = 1.20.");
    }
    return fares.rules;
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
    OptionalDouble transfer = transfer(own, fare, false);
    FareRule rule =
        new FareRule(new Fare(agency.getOperator(), fare, perKm, transfer), Optional.empty(), 1);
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

  private static OptionalDouble transfer(Assumptions own, double fare, boolean free) {
    double transfer =
        own.text(Setting.TRANSFER_FARE).isEmpty()
            ? (free ? 0 : fare)
            : own.number(Setting.TRANSFER_FARE);
    if (transfer > fare) {
      throw own.refuse(Setting.TRANSFER_FARE, "Give at most the fare, " + Words.amount(fare) + ".");
    }
    return transfer < fare ? OptionalDouble.of(transfer) : OptionalDouble.empty();
  }

  /** Whether the table has a fare for any of the routes. */
  private boolean addFromFeed(Feed feed, FeedAgency agency, List<Route> routes, FareTable table) {
    Assumptions own = of(agency);
    List<Route> priced = routes.stream().filter(route -> !table.rules(route).isEmpty()).toList();
    if (priced.isEmpty()) {
      return false;
    }
    if (own.number(Setting.FARE_PER_KM) > 0) {
      throw own.refuse(Setting.FARE_PER_KM, "Leave it out with fare = feed.");
    }
    List<Ticket> tickets =
        priced.stream()
            .flatMap(route -> table.rules(route).stream())
            .map(Rule::ticket)
            .distinct()
            .toList();
    double rate = exchangeRate(feed, tickets, own);
    priced.forEach(route -> rules.put(route, rule(route, table, rate, own)));
    FareRule commonest =
        Collections.max(
                priced.stream()
                    .collect(groupingBy(rules::get, LinkedHashMap::new, counting()))
                    .entrySet(),
                Map.Entry.comparingByValue())
            .getKey();
    for (Route route : routes) {
      if (rules.putIfAbsent(route, commonest) == null) {
        route
            .row()
            .warning(
                "ROUTE_WITHOUT_FARE",
                "No fare names route "
                    + quote(route.id())
                    + ", so it gets its agency's commonest.");
      }
    }
    DoubleSummaryStatistics prices =
        tickets.stream().mapToDouble(ticket -> rate * ticket.price()).summaryStatistics();
    issues.read(
        "FEED_FARES",
        feed.folder(),
        "%s posts %s, %s, %s free transfers.%s"
            .formatted(
                quote(agency.getOperator()),
                Words.count(tickets.size(), "fare"),
                prices.getMin() == prices.getMax()
                    ? "of " + Words.amount(prices.getMin())
                    : "from "
                        + Words.amount(prices.getMin())
                        + " to "
                        + Words.amount(prices.getMax()),
                tickets.stream().anyMatch(Ticket::transfers) ? "with" : "without",
                tickets.size() > 1 ? " A ride takes the cheapest that is good for it." : ""));
    if (tickets.stream().anyMatch(Ticket::bounded)) {
      issues.assumed(
          "FREE_TRANSFERS",
          feed.folder(),
          NO_LINE,
          "Free transfers are not bounded in number or time.");
    }
    return true;
  }

  private static FareRule rule(Route route, FareTable table, double rate, Assumptions own) {
    List<Rule> covering = table.rules(route);
    Ticket cheapest = FareTable.cheapest(covering).orElseThrow();
    double price = rate * cheapest.price();
    if (!FareTable.areZoned(covering)) {
      String group =
          own.text(Setting.TRANSFER_FARE).isEmpty()
              ? route.feed() + ":" + cheapest.id()
              : route.operator();
      return new FareRule(
          new Fare(group, price, 0, transfer(own, price, cheapest.transfers())),
          Optional.empty(),
          rate);
    }
    // Routes that take the same tickets share a group.
    List<String> tickets =
        covering.stream().map(rule -> rule.ticket().id()).distinct().sorted().toList();
    boolean free = covering.stream().anyMatch(rule -> rule.ticket().transfers());
    if (!own.text(Setting.TRANSFER_FARE).isEmpty()) {
      throw own.refuse(Setting.TRANSFER_FARE, "Leave it out where the feed's fares go by zone.");
    }
    String group = route.feed() + ":" + String.join(",", tickets);
    return new FareRule(
        new Fare(group, price, 0, free ? OptionalDouble.of(0) : OptionalDouble.empty()),
        Optional.of(table),
        rate);
  }

  private double exchangeRate(Feed feed, List<Ticket> tickets, Assumptions own) {
    String ours = StudyFacts.currency(assumptions);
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
    if (theirs.isEmpty() || theirs.contains(ours)) {
      return 1;
    }
    if (own.text(Setting.EXCHANGE_RATE).isEmpty()) {
      throw issues.fatal(
          Kind.CONFLICT,
          feed.folder(),
          NO_LINE,
          "The feed's fares are in %s, and the settings in %s.".formatted(theirs.get(0), ours),
          "Set exchange_rate to what 1 %s is in %s. Or set currency = %1$s, with the value of time and all costs in it."
              .formatted(theirs.get(0), ours));
    }
    double rate = own.number(Setting.EXCHANGE_RATE);
    issues.assumed(
        "EXCHANGE_RATE",
        feed.folder(),
        NO_LINE,
        "1 %s is %s %s.".formatted(theirs.get(0), Problem.number(rate), ours));
    return rate;
  }
}
