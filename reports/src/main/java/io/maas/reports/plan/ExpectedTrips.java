package io.maas.reports.plan;

import io.maas.reports.strategy.Strategy;
import io.maas.reports.strategy.Strategy.Choice;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What one traveler can expect who follows the strategy to one destination. */
final class ExpectedTrips {
  /** {@code route} is the one that the traveler comes on, or empty. */
  private record State(String node, String route, boolean hasRidden) {}

  private final Plan plan;
  private final Strategy<String> strategy;
  private final Map<State, Trips> onward = new HashMap<>();

  ExpectedTrips(Plan plan, Strategy<String> strategy) {
    this.plan = plan;
    this.strategy = strategy;
  }

  /** Its riders are the chance of riding at all. The rest counts only the ways that do. */
  Trips from(String origin) {
    return from(new State(origin, "", false));
  }

  private Trips from(State state) {
    Trips known = onward.get(state);
    if (known != null) {
      return known;
    }
    Trips sums = new Trips();
    List<Choice<String>> choices = strategy.at(state.node());
    sums.riders = choices.isEmpty() && state.hasRidden() ? 1 : 0;
    for (Choice<String> choice : choices) {
      boolean boards = plan.boards(state.route(), choice.leg());
      Trips rest =
          from(new State(choice.head(), plan.routeOf(choice.leg()), state.hasRidden() || boards));
      Trips leg = plan.measure(choice.leg(), choice.waitShare());
      leg.transfers = boards && state.hasRidden() ? 1 : 0;
      sums.add(leg, choice.share() * rest.riders).add(rest, choice.share());
    }
    onward.put(state, sums);
    return sums;
  }
}
