package io.maas.network;

import io.maas.v1.LimitTerm;
import io.maas.v1.Pin;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The routes of a valid scenario, and how each runs today. A link without a line is a route. */
public final class TodaysOptions {
  /**
   * A line, or a link without one.
   *
   * @param link one of its links
   * @param today the option that runs today; none if it is closed, and all if today names none
   */
  public record Route(TransitLink link, List<Integer> today) {
    public String id() {
      return idOf(link);
    }

    public int options() {
      return link.getOptionsCount();
    }

    public LimitTerm term(int option, double weight) {
      LimitTerm.Builder term = LimitTerm.newBuilder().setOption(option).setWeight(weight);
      return (link.getLine().isEmpty() ? term.setLink(id()) : term.setLine(id())).build();
    }
  }

  private TodaysOptions() {}

  public static String idOf(TransitLink link) {
    return link.getLine().isEmpty() ? link.getId() : link.getLine();
  }

  /** By id, in the scenario's order. */
  public static Map<String, Route> of(Scenario scenario) {
    Map<String, Route> routes = new LinkedHashMap<>();
    Map<String, String> routeOfLink = new HashMap<>();
    for (TransitLink link : scenario.getTransitLinksList()) {
      routes.putIfAbsent(idOf(link), new Route(link, List.of()));
      routeOfLink.put(link.getId(), idOf(link));
    }
    for (Pin pin : scenario.getTodayList()) {
      if (!pin.getClosed() && !pin.hasOperator()) {
        routes.computeIfPresent(
            routeOfLink.getOrDefault(pin.getLink(), pin.getLine()),
            (id, route) ->
                new Route(
                    route.link(),
                    pin.hasOption()
                        ? List.of(pin.getOption())
                        : IntStream.range(0, route.options()).boxed().toList()));
      }
    }
    return routes;
  }
}
