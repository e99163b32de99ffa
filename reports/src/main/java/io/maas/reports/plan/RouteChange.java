package io.maas.reports.plan;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What becomes of a route. Tables have the constant's name in lower case. */
enum RouteChange {
  CLOSED,
  LESS_OFTEN,
  MORE_OFTEN,
  /** It runs at another option, whose headway is the same or not known. */
  OTHER_OPTION,
  /** Over a day, it changes one way in some periods and another way in others. */
  MIXED,
  ADDED,
  SAME,
  NOT_RUN;

  /** A smaller share of a headway is rounding. */
  private static final double SAME_HEADWAY = 1e-3;

  static RouteChange between(RouteService base, RouteService now) {
    if (!base.runs() || !now.runs()) {
      return base.runs() ? CLOSED : now.runs() ? ADDED : NOT_RUN;
    } else if (!base.parts.isEmpty() && !now.parts.isEmpty()) {
      return overTheDay(base, now);
    } else if (Math.abs(now.headway / base.headway - 1) > SAME_HEADWAY) {
      return now.headway > base.headway ? LESS_OFTEN : MORE_OFTEN;
    }
    return now.option == base.option ? SAME : OTHER_OPTION;
  }

  /** Shorter hours count as less often, and longer ones as more. */
  private static RouteChange overTheDay(RouteService base, RouteService now) {
    List<RouteChange> kinds =
        Stream.concat(base.parts.keySet().stream(), now.parts.keySet().stream())
            .map(period -> between(base.in(period), now.in(period)))
            .filter(kind -> kind != SAME && kind != NOT_RUN)
            .map(kind -> kind == CLOSED ? LESS_OFTEN : kind == ADDED ? MORE_OFTEN : kind)
            .distinct()
            .toList();
    return kinds.isEmpty() ? SAME : kinds.size() == 1 ? kinds.get(0) : MIXED;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
