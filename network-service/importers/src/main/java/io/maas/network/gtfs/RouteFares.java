package io.maas.network.gtfs;

import static io.maas.network.input.Problem.quote;

import io.maas.network.gtfs.timetable.Route;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Words;
import io.maas.network.input.NameIndex;
import io.maas.network.input.NameIndex.Kind;
import io.maas.network.input.NameIndex.Meaning;
import io.maas.network.lines.Fare;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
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

  /** Those of the names before a fare key that mean some route. */
  static List<String> names(List<Route> routes, Assumptions assumptions) {
    NameIndex index = new NameIndex("route");
    routes.forEach(route -> add(index, route.id(), route));
    return assumptions.fareOwners().stream()
        .filter(name -> !meanings(index, name).isEmpty())
        .toList();
  }

  private static void add(NameIndex index, String id, Route route) {
    index.add(id, Kind.ID, route.id());
    index.addNames(id, Kind.SHORT_NAME, route.label().getShortName(), route.label().getLongName());
    List.of(route.feed(), route.operator(), route.agency().getId())
        .forEach(owner -> index.addOwner(id, owner));
  }

  private static List<Meaning> meanings(NameIndex index, String name) {
    return index.meanings(name.startsWith(PREFIX) ? name.substring(PREFIX.length()) : name);
  }

  /**
   * By line. An agency's name wins over a route's, an id over a short name, and that over a name.
   */
  private static Map<String, List<String>> namesOfLines(
      List<FeedLine> lines, Assumptions assumptions, Issues issues) {
    NameIndex index = new NameIndex("route");
    Set<String> agencies = new HashSet<>();
    for (FeedLine line : lines) {
      index.add(line.id(), Kind.ID, line.id());
      for (Route route : line.routes()) {
        add(index, line.id(), route);
        Stream.of(route.operator(), route.agency().getId())
            .forEach(name -> agencies.add(name.toLowerCase(Locale.ROOT)));
      }
    }
    Map<String, List<String>> names = new HashMap<>();
    for (String name : assumptions.fareOwners()) {
      List<Meaning> found = agencies.contains(name) ? List.of() : meanings(index, name);
      List<Meaning> meant =
          found.stream().filter(each -> each.kind() == found.get(0).kind()).toList();
      meant.forEach(each -> names.computeIfAbsent(each.id(), first -> new ArrayList<>()).add(name));
      // The lines that one route is split into share its fare without doubt.
      if (found.size() > meant.size() || (meant.size() > 1 && found.get(0).kind() != Kind.ID)) {
        String whose = meant.size() == 1 ? "the first" : "the first " + meant.size();
        issues.warning(
            "TWO_MEANINGS",
            "%s The fare is set for %s. To choose, write route.ID before its key."
                .formatted(index.describe(name.replace(PREFIX, ""), found), whose));
      }
    }
    return names;
  }

  /**
   * Puts them in place of their agencies' fares. A name of any of a line's routes holds for all.
   */
  static void override(
      Map<Route, FareRule> rules, List<FeedLine> lines, Assumptions assumptions, Issues issues) {
    Map<String, List<String>> names = namesOfLines(lines, assumptions, issues);
    Map<Route, FareRule> usual = Map.copyOf(rules);
    for (FeedLine line : lines) {
      Assumptions own =
          assumptions.of(names.getOrDefault(line.id(), List.of()).toArray(String[]::new));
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
