package io.maas.network.gtfs.fares;

import static java.util.stream.Collectors.toSet;

import io.maas.network.gtfs.timetable.FeedFares.Leg;
import java.util.List;
import java.util.Set;

/** The rows of fare_transfer_rules.txt, and which of them match a transfer. */
public final class TransferRules {
  /** The values of fare_transfer_type, in their order. */
  public enum Type {
    IN_PLACE_OF_NEXT,
    BESIDE_BOTH,
    IN_PLACE_OF_BOTH
  }

  /** The values of duration_limit_type, in their order. */
  public enum Timing {
    DEPARTURE_TO_ARRIVAL,
    DEPARTURE_TO_DEPARTURE,
    ARRIVAL_TO_DEPARTURE,
    ARRIVAL_TO_ARRIVAL;

    private int seconds(List<Leg> first, List<Leg> last) {
      boolean fromDeparture = this == DEPARTURE_TO_ARRIVAL || this == DEPARTURE_TO_DEPARTURE;
      boolean toDeparture = this == DEPARTURE_TO_DEPARTURE || this == ARRIVAL_TO_DEPARTURE;
      return time(last, toDeparture) - time(first, fromDeparture);
    }

    private static int time(List<Leg> joined, boolean departure) {
      return departure ? joined.get(0).departure() : joined.get(joined.size() - 1).arrival();
    }
  }

  /**
   * One row. A blank leg group stands for those that its column does not list.
   *
   * @param count the most transfers in a row
   * @param amount negative for a discount
   */
  public record Rule(
      String from, String to, int count, int seconds, Timing timing, Type type, double amount) {}

  private final List<Rule> rules;
  private final Set<String> listedFrom;
  private final Set<String> listedTo;

  public TransferRules(List<Rule> rules) {
    this.rules = rules;
    listedFrom = rules.stream().map(Rule::from).collect(toSet());
    listedTo = rules.stream().map(Rule::to).collect(toSet());
  }

  List<Rule> between(String from, String to) {
    String fromCell = listedFrom.contains(from) ? from : "";
    String toCell = listedTo.contains(to) ? to : "";
    return rules.stream().filter(r -> r.from.equals(fromCell) && r.to.equals(toCell)).toList();
  }

  /**
   * The rules that a rider may choose from.
   *
   * @param count of the transfers in a row between these two groups, with this one
   * @param first the leg before the first of them
   */
  List<Rule> matching(String from, String to, int count, List<Leg> first, List<Leg> next) {
    List<Rule> open =
        between(from, to).stream()
            .filter(rule -> count <= rule.count && rule.timing.seconds(first, next) <= rule.seconds)
            .toList();
    int least = open.stream().mapToInt(Rule::count).min().orElse(0);
    return open.stream().filter(rule -> rule.count == least).toList();
  }
}
