package io.maas.network.day;

import io.maas.model.Periods;
import io.maas.v1.Limit;
import io.maas.v1.LimitTerm;
import io.maas.v1.Measure;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Lets a route start later or end earlier, but not pause. A hole begins in some period that is
 * closed after an open one, and a later one is open. So for each such three, the first and the last
 * less the middle one sum to at most 1. A period without trips today has no line, and is skipped.
 */
public final class SpanOfService {
  private static final String NAME = "span of service of ";

  private SpanOfService() {}

  /** Whether the limit is one of these, all of which today's network keeps. */
  public static boolean isOne(Limit limit) {
    return limit.getName().startsWith(NAME);
  }

  /** The day's lines must come in the order of their periods. */
  static List<Limit> limits(Scenario day, Predicate<String> ofRoute) {
    Periods periods = new Periods(day.getStudy());
    Map<String, Integer> options = new HashMap<>();
    Map<String, List<String>> routes = new LinkedHashMap<>();
    for (TransitLink link : day.getTransitLinksList()) {
      String line = link.getLine();
      if (!line.isEmpty()
          && ofRoute.test(periods.plain(line))
          && options.put(line, link.getOptionsCount()) == null) {
        routes.computeIfAbsent(periods.plain(line), route -> new ArrayList<>()).add(line);
      }
    }
    List<Limit> limits = new ArrayList<>();
    routes.forEach(
        (route, lines) -> {
          for (int hole = 1; hole < lines.size(); hole++) {
            for (String later : lines.subList(hole + 1, lines.size())) {
              Limit.Builder limit =
                  Limit.newBuilder()
                      .setName(
                          "%s%s: no hole in %s while it runs in %s too"
                              .formatted(
                                  NAME,
                                  route,
                                  periods.window(lines.get(hole)),
                                  periods.window(later)))
                      .setMeasure(Measure.MEASURE_TERMS)
                      .setAtMost(1);
              add(limit, lines.get(hole - 1), 1, options);
              add(limit, lines.get(hole), -1, options);
              add(limit, later, 1, options);
              limits.add(limit.build());
            }
          }
        });
    return limits;
  }

  private static void add(
      Limit.Builder limit, String line, int weight, Map<String, Integer> options) {
    for (int option = 0; option < options.getOrDefault(line, 0); option++) {
      limit.addTerms(LimitTerm.newBuilder().setLine(line).setOption(option).setWeight(weight));
    }
  }
}
