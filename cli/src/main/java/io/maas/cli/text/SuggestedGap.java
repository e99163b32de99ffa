package io.maas.cli.text;

import io.maas.network.TodaysOptions;
import io.maas.network.TodaysOptions.Route;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Map;

/**
 * A gap to plan with. A gap is a share of all trips' costs, so where few of them ride, the usual
 * one can be worth more than the whole service.
 */
public final class SuggestedGap {
  private static final double USUAL = 0.001;

  /** Of today's operating cost. */
  private static final double WORTH = 0.03;

  private SuggestedGap() {}

  public static String of(Scenario scenario) {
    Map<String, Route> routes = TodaysOptions.of(scenario);
    double service = 0;
    for (TransitLink link : scenario.getTransitLinksList()) {
      Route route = routes.get(TodaysOptions.idOf(link));
      if (route != null && !route.today().isEmpty()) {
        service += link.getOptions(route.today().get(0)).getOperatingCost();
      }
    }
    double trips =
        scenario.getGroupsList().stream()
            .mapToDouble(group -> group.getDemand() * group.getOptOutCost())
            .sum();
    double gap = service > 0 ? Math.min(USUAL, WORTH * service / trips) : USUAL;
    return BigDecimal.valueOf(gap).round(new MathContext(1, RoundingMode.DOWN)).toPlainString();
  }
}
