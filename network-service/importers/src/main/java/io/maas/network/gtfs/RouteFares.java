package io.maas.network.gtfs;

import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.toSet;

import io.maas.network.gtfs.timetable.Route;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Words;
import io.maas.network.lines.Fare;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/** The fares that the settings give to single routes, such as a free shuttle or an express. */
final class RouteFares {
  private static final String PREFIX = "route.";

  private RouteFares() {}

  /** What may stand before a fare key for this route. */
  static Stream<String> names(Route route) {
    return Stream.of(route.id(), route.feed() + ":" + route.id(), route.label().getShortName())
        .filter(name -> !name.isEmpty())
        .flatMap(name -> Stream.of(PREFIX + name, name));
  }

  /**
   * Puts them in place of their agencies' fares. A name of any of a line's routes holds for all.
   */
  static void override(
      Map<Route, FareRule> rules, List<FeedLine> lines, Assumptions assumptions, Issues issues) {
    List<Route> all = lines.stream().flatMap(line -> line.routes().stream()).toList();
    // An agency's name wins over a route's, and an id over a short name.
    Set<String> agencies =
        lowerCase(all.stream().flatMap(each -> Stream.of(each.operator(), each.agency().getId())));
    Set<String> ids = lowerCase(all.stream().flatMap(RouteFares::ids));
    Map<Route, FareRule> usual = Map.copyOf(rules);
    for (FeedLine line : lines) {
      Set<String> ownIds = lowerCase(line.routes().stream().flatMap(RouteFares::ids));
      String[] names =
          Stream.concat(
                  Stream.of(PREFIX + line.id()), line.routes().stream().flatMap(RouteFares::names))
              .map(name -> name.toLowerCase(Locale.ROOT))
              .filter(name -> !agencies.contains(name))
              .filter(name -> ownIds.contains(name) || !ids.contains(name))
              .toArray(String[]::new);
      Assumptions own = assumptions.of(names);
      for (Setting shared : List.of(Setting.TRANSFER_FARE, Setting.EXCHANGE_RATE)) {
        if (own.isOwn(shared)) {
          throw own.refuse(
              shared,
              "Set it for the agency. Route "
                  + quote(line.id())
                  + " takes only fare and fare_per_km.");
        }
      }
      if (own.isOwn(Setting.FARE) || own.isOwn(Setting.FARE_PER_KM)) {
        Fare fare = fare(line, Optional.ofNullable(usual.get(line.first().route())), own);
        line.routes().forEach(route -> rules.put(route, new FareRule(fare)));
        issues.assumed(
            "ROUTE_FARE",
            "Route %s posts %s a boarding%s."
                .formatted(
                    quote(line.id()),
                    Words.amount(fare.boarding()),
                    fare.perKm() > 0 ? " and " + Words.amount(fare.perKm()) + " a km" : ""));
      }
    }
  }

  private static Stream<String> ids(Route route) {
    return Stream.of(route.id(), PREFIX + route.id());
  }

  private static Set<String> lowerCase(Stream<String> names) {
    return names.map(name -> name.toLowerCase(Locale.ROOT)).collect(toSet());
  }

  private static Fare fare(FeedLine line, Optional<FareRule> ofAgency, Assumptions own) {
    Setting given = own.isOwn(Setting.FARE) ? Setting.FARE : Setting.FARE_PER_KM;
    if (!(own.number(given) >= 0)) {
      throw own.refuse(given, "Give an amount for route " + quote(line.id()) + ".");
    }
    if (ofAgency.isEmpty()) {
      String fix = "An operator posts all its fares or none, so beside route %s's set one for %s.";
      throw own.refuse(
          given, fix.formatted(quote(line.id()), quote(line.first().route().operator())));
    }
    Fare usual = ofAgency.get().fare();
    double boarding = own.isOwn(Setting.FARE) ? own.number(Setting.FARE) : usual.boarding();
    double perKm = own.isOwn(Setting.FARE_PER_KM) ? own.number(Setting.FARE_PER_KM) : 0;
    // A free shuttle must not earn a free transfer. Who changes to an express pays the difference.
    double more = boarding - usual.boarding();
    OptionalDouble transfer =
        more >= 0 && usual.transfer().isPresent() && !ofAgency.get().isFitted()
            ? OptionalDouble.of(usual.transfer().getAsDouble() + more)
            : OptionalDouble.empty();
    return new Fare(
        transfer.isPresent() ? usual.group() : PREFIX + line.id(), boarding, perKm, transfer);
  }
}
