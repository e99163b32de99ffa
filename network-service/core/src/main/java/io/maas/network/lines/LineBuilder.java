package io.maas.network.lines;

import static io.maas.model.Rounding.round;
import static java.util.Objects.requireNonNull;

import io.maas.model.Clock;
import io.maas.network.lines.Line.Call;
import io.maas.network.lines.Line.Pattern;
import io.maas.v1.Scenario;
import io.maas.v1.ScenarioOrBuilder;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Turns lines into links. A call is a node on board, with a boarding link from its station, a ride
 * link to the next call, and a free walk off. See docs/gtfs.md.
 */
public final class LineBuilder {
  /** A pattern with its first and its last node on board. */
  private record Ends(Pattern pattern, String operator, String first, String last) {}

  private final Map<String, Ends> ends = new HashMap<>();
  private final Clock clock;
  private final Additions additions;
  private final PaidAreas paidAreas;
  private final Line line;

  /** The departures of all the line's patterns, by their station and the next. */
  private final Map<List<String>, Double> departures = new HashMap<>();

  /** By option. */
  private final double[] paidHours;

  private LineBuilder(Clock clock, Additions additions, PaidAreas paidAreas, Line line) {
    this.clock = clock;
    this.additions = additions;
    this.paidAreas = paidAreas;
    this.line = line;
    paidHours = line.frequencies().stream().mapToDouble(line::paidHours).toArray();
  }

  /**
   * The nodes and links that the lines add to a scenario, under ids that it lacks. The scenario
   * gives the stations, the walks between them, and in its study what a minute costs.
   */
  public static Scenario build(List<Line> lines, ScenarioOrBuilder scenario) {
    Clock clock = new Clock(scenario.getStudy());
    Additions additions = new Additions(scenario);
    PaidAreas paidAreas = new PaidAreas(scenario, lines, additions);
    List<LineBuilder> builders =
        lines.stream().map(line -> new LineBuilder(clock, additions, paidAreas, line)).toList();
    builders.forEach(LineBuilder::add);
    Map<String, Ends> ends = new HashMap<>();
    builders.forEach(builder -> ends.putAll(builder.ends));
    builders.forEach(builder -> builder.addSeats(ends));
    paidAreas.join(scenario.getWalkLinksList());
    return additions.build();
  }

  private void add() {
    double service = line.serviceMinutes();
    for (Pattern pattern : line.patterns()) {
      IntStream.range(0, pattern.calls().size())
          .filter(call -> pattern.calls().get(call).boards())
          .mapToObj(call -> hop(pattern, call))
          .distinct()
          .forEach(hop -> departures.merge(hop, pattern.departures(), Double::sum));
    }
    List<TransitLink.Builder> links = new ArrayList<>();
    for (Pattern pattern : line.patterns()) {
      double part =
          service > 0
              ? pattern.departures() * pattern.runMinutes() / service
              : 1.0 / line.patterns().size();
      links.addAll(links(pattern, part * line.vehicles().costPerHour()));
    }
    // One link holds the line's vehicles, so that their sum stays whole.
    for (int option = 0; option < line.frequencies().size(); option++) {
      double frequency = line.frequencies().get(option);
      links
          .get(0)
          .getOptionsBuilder(option)
          .setVehicleHours(round(paidHours[option]))
          .setVehicles(line.peakFleet(frequency));
    }
    links.forEach(additions::add);
  }

  /** {@code cost} is the pattern's part of what one of the line's paid hours costs. */
  private List<TransitLink.Builder> links(Pattern pattern, double cost) {
    List<Call> calls = pattern.calls();
    // A traveler who switches pays to open only the links used, so none may be nearly free.
    double share = cost / (double) (calls.size() - 1 + calls.stream().filter(Call::boards).count());
    List<String> nodes = new ArrayList<>();
    for (Call call : calls) {
      nodes.add(additions.nodeWithin(call.station(), pattern.id() + "@" + (nodes.size() + 1)));
    }
    ends.put(
        pattern.id(),
        new Ends(pattern, line.operator(), nodes.get(0), nodes.get(nodes.size() - 1)));
    List<String> arrivals = new ArrayList<>(nodes);
    for (int i = 1; i + 1 < calls.size(); i++) {
      if (dwell(calls, i) > 0) {
        arrivals.set(i, additions.nodeWithin(calls.get(i).station(), nodes.get(i) + ":in"));
      }
    }
    Optional<String> group = pattern.fare().map(Fare::group).filter(paidAreas::earnsTransfers);
    List<TransitLink.Builder> links = new ArrayList<>();
    for (int i = 0; i < calls.size(); i++) {
      Call call = calls.get(i);
      String station = call.station().getId();
      String node = nodes.get(i);
      Optional<String> paidArea = group.map(own -> paidAreas.at(call.station(), own));
      if (call.alights()) {
        additions.freeWalk(node + ":alight", arrivals.get(i), paidArea.orElse(station));
      }
      if (!arrivals.get(i).equals(node)) {
        links.add(stand(link(pattern, node + ":dwell", arrivals.get(i), node), dwell(calls, i)));
      }
      if (call.boards()) {
        TransitLink.Builder entry = boarding(pattern, i, ":board", station, node, share);
        pattern.fare().ifPresent(fare -> entry.setPostedFare(round(fare.boarding())));
        links.add(entry);
        for (Map.Entry<String, Double> transfer :
            pattern.fare().map(Fare::transfers).orElse(Map.of()).entrySet()) {
          String from = transfer.getKey();
          if (group.equals(Optional.of(from)) || paidAreas.isReached(station, from)) {
            links.add(
                boarding(pattern, i, ":transfer", paidAreas.at(call.station(), from), node, 0)
                    .setPostedFare(round(transfer.getValue())));
          }
        }
      }
      if (i + 1 < calls.size()) {
        TransitLink.Builder link = link(pattern, node + ":ride", node, arrivals.get(i + 1));
        Call next = calls.get(i + 1);
        double minutes = next.minutes() - call.minutes() - dwell(calls, i + 1);
        links.add(ride(link, pattern, minutes, next.km() - call.km(), share));
      }
    }
    return links;
  }

  /** The minutes at a call that those who get off there are spared. */
  private static double dwell(List<Call> calls, int i) {
    Call call = calls.get(i);
    return call.alights() ? Math.min(call.dwell(), call.minutes() - calls.get(i - 1).minutes()) : 0;
  }

  /** A link on which riders sit in a vehicle that stands. */
  private TransitLink.Builder stand(TransitLink.Builder link, double minutes) {
    for (int i = 0; i < paidHours.length; i++) {
      link.addOptions(option(clock.ridingCost(minutes), 0).setMinutes(round(minutes)));
    }
    return link.setBoarding(false).setLength(0);
  }

  /**
   * Who stays on board pays only what the next route costs more, or its fare to another operator.
   */
  private void addSeats(Map<String, Ends> all) {
    for (Pattern pattern : line.patterns()) {
      String first = requireNonNull(all.get(pattern.id())).first();
      for (Line.Seat seat : pattern.seats()) {
        Ends before = requireNonNull(all.get(seat.pattern()));
        TransitLink.Builder link =
            stand(link(pattern, before.last() + ":seat", before.last(), first), seat.minutes());
        double paid =
            before.operator().equals(line.operator())
                ? before.pattern().fare().map(Fare::boarding).orElse(0.0)
                : 0;
        pattern
            .fare()
            .ifPresent(fare -> link.setPostedFare(round(Math.max(0, fare.boarding() - paid))));
        additions.add(link.clearPattern());
      }
    }
  }

  private static List<String> hop(Pattern pattern, int call) {
    return pattern.calls().subList(call, Math.min(call + 2, pattern.calls().size())).stream()
        .map(each -> each.station().getId())
        .toList();
  }

  private TransitLink.Builder boarding(
      Pattern pattern, int call, String kind, String from, String node, double cost) {
    // Were each variant's long headway shortened alone, a line would gain by having many.
    double share =
        line.common() && clock.study().hasWaitExponent()
            ? pattern.departures()
                / departures.getOrDefault(hop(pattern, call), pattern.departures())
            : 1;
    TransitLink.Builder link = link(pattern, node + kind, from, node);
    for (int i = 0; i < paidHours.length; i++) {
      double headway = line.headwayMinutes(pattern, line.frequencies().get(i));
      double waitCost = clock.waitingCost(clock.meanWait(headway, share * headway));
      TransitOption.Builder option =
          option(waitCost + clock.boardingCost(), cost * paidHours[i])
              .setHeadwayMinutes(round(headway));
      if (pattern.spanMinutes() < clock.windowMinutes()) {
        option.setSpanMinutes(round(pattern.spanMinutes()));
      }
      if (share < 1) {
        option.setLineHeadwayMinutes(round(share * headway));
      }
      link.addOptions(
          line.common() && round(waitCost) > 0 ? option.setWaitCost(round(waitCost)) : option);
    }
    return link.setBoarding(true).setLength(0);
  }

  private TransitLink.Builder ride(
      TransitLink.Builder link, Pattern pattern, double minutes, double km, double cost) {
    double capacity = pattern.departures() * line.vehicles().capacity();
    for (int i = 0; i < paidHours.length; i++) {
      double frequency = line.frequencies().get(i);
      TransitOption.Builder option =
          option(clock.ridingCost(minutes), cost * paidHours[i]).setMinutes(round(minutes));
      link.addOptions(
          Double.isFinite(capacity) ? option.setCapacity(round(capacity * frequency)) : option);
    }
    link.setBoarding(false).setLength(round(km));
    double fare = pattern.fare().map(Fare::perKm).orElse(0.0) * link.getLength();
    return fare > 0 ? link.setPostedFare(round(fare)) : link;
  }

  private TransitLink.Builder link(Pattern pattern, String id, String from, String to) {
    return TransitLink.newBuilder()
        .setId(additions.freshId(id))
        .setOperator(line.operator())
        .setLine(line.id())
        .setPattern(pattern.id())
        .setFromNode(from)
        .setToNode(to);
  }

  private static TransitOption.Builder option(double travelCost, double operatingCost) {
    return TransitOption.newBuilder()
        .setTravelCost(round(travelCost))
        .setOperatingCost(round(operatingCost));
  }
}
