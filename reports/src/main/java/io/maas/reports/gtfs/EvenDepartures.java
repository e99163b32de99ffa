package io.maas.reports.gtfs;

import static java.util.Comparator.comparingDouble;

import io.maas.model.Periods;
import io.maas.v1.FeedCall;
import io.maas.v1.FeedPattern;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Times the trips of a line that has changed. The patterns that share a trunk take turns on it, at
 * even gaps. Each further trunk, such as the way back, is timed to take the fewest vehicles.
 */
final class EvenDepartures {
  /** A hop between two stations in one direction of a line. */
  private record Hop(boolean reverse, String from, String to) {}

  /** A pattern on a trunk, with the minutes from its start to there. */
  private record Branch(RunningPattern running, double lead) {}

  /** A turn on a trunk, in minutes after the first one. */
  private record Slot(RunningPattern running, Run run, double minutes) {}

  private final Periods periods;
  private final Turns turns;
  private final WholeTrips trips;

  EvenDepartures(Periods periods, Turns turns, WholeTrips trips) {
    this.periods = periods;
    this.turns = turns;
    this.trips = trips;
  }

  /** {@code earlier} has the line's trips in the periods before. */
  List<Run> of(List<RunningPattern> patterns, List<Run> earlier) {
    List<Run> runs = new ArrayList<>();
    List<RunningPattern> left = new ArrayList<>(patterns);
    left.sort(comparingDouble(RunningPattern::headwayMinutes));
    while (!left.isEmpty()) {
      List<Branch> trunk = busiestTrunk(left);
      trunk.forEach(branch -> left.remove(branch.running()));
      runs.addAll(timed(trunk, runs, earlier));
    }
    return runs;
  }

  private List<Branch> busiestTrunk(List<RunningPattern> patterns) {
    Map<Hop, List<Branch>> hops = new LinkedHashMap<>();
    for (RunningPattern running : patterns) {
      Map<Hop, Branch> own = new LinkedHashMap<>();
      List<FeedCall> calls = running.pattern().getCallsList();
      for (int i = 1; i < calls.size(); i++) {
        FeedCall from = calls.get(i - 1);
        own.putIfAbsent(
            new Hop(
                running.pattern().getReverse(),
                turns.station(from.getStop()),
                turns.station(calls.get(i).getStop())),
            new Branch(running, from.getMinutes()));
      }
      own.forEach((hop, branch) -> hops.computeIfAbsent(hop, h -> new ArrayList<>()).add(branch));
    }
    return Collections.max(hops.values(), comparingDouble(EvenDepartures::frequency));
  }

  private static double frequency(List<Branch> trunk) {
    return trunk.stream().mapToDouble(branch -> 1 / branch.running().headwayMinutes()).sum();
  }

  private List<Run> timed(List<Branch> trunk, List<Run> others, List<Run> earlier) {
    int count = trunk.stream().mapToInt(branch -> trips.of(branch.running())).sum();
    double start = trunk.stream().mapToDouble(one -> one.running().start()).min().orElseThrow();
    double span =
        trunk.stream()
            .mapToDouble(one -> one.running().start() + one.running().spanMinutes() - start)
            .max()
            .orElseThrow();
    double planned = 1 / frequency(trunk);
    double gap = (count - 1) * planned < span ? planned : span / count;
    List<Slot> slots = slots(trunk, count, gap);
    double wanted = wantedPhase(trunk.get(0).running().pattern(), start, gap, earlier);
    List<Run> best = List.of();
    double leastFault = Double.POSITIVE_INFINITY;
    for (int phase = 0; phase < Math.min(gap, span); phase++) {
      List<Run> runs = new ArrayList<>();
      int late = 0;
      for (Slot slot : slots) {
        // A trip that would leave before the span takes its pattern's next turn after the last.
        int second =
            Math.floorMod(
                Run.seconds(phase + slot.minutes()), Math.max(1, Run.seconds(count * gap)));
        late += second < Run.seconds(span) ? 0 : 1;
        int time = Run.seconds(start) + Math.min(second, Run.seconds(span) - 1);
        runs.add(slot.run().at(slot.running().afterPauses(time)));
      }
      List<Run> all = new ArrayList<>(others);
      all.addAll(runs);
      int vehicles = others.isEmpty() ? 0 : Blocks.of(all, turns).size();
      // Lateness outweighs vehicles, and those the phase.
      double fault =
          (double) late * all.size() + vehicles + Math.abs(phase - wanted) / (2 * gap + 1);
      if (fault < leastFault) {
        leastFault = fault;
        best = runs;
      }
    }
    return best;
  }

  /** Each turn goes to the pattern that is furthest behind its share. */
  private List<Slot> slots(List<Branch> trunk, int count, double gap) {
    List<Run> typical = new ArrayList<>();
    for (Branch branch : trunk) {
      FeedPattern pattern = branch.running().pattern();
      typical.add(
          Run.typical(periods.plain(pattern.getLine()), periods.plain(pattern.getId()), pattern));
    }
    List<Slot> slots = new ArrayList<>();
    int[] owed = new int[trunk.size()];
    for (int turn = 0; turn < count; turn++) {
      int chosen = 0;
      for (int k = 0; k < owed.length; k++) {
        owed[k] += trips.of(trunk.get(k).running());
        chosen = owed[k] > owed[chosen] ? k : chosen;
      }
      owed[chosen] -= count;
      double later = trunk.get(0).lead() - trunk.get(chosen).lead();
      slots.add(
          new Slot(
              trunk.get(chosen).running(), typical.get(chosen), turn * gap + Math.rint(later)));
    }
    return slots;
  }

  /** A gap after the last trip of the period before, or else a minute that riders know today. */
  private static double wantedPhase(FeedPattern main, double start, double gap, List<Run> earlier) {
    double last =
        earlier.stream()
            .filter(run -> run.firstStop().equals(main.getCalls(0).getStop()))
            .mapToDouble(run -> run.start() / 60.0)
            .max()
            .orElse(Double.NaN);
    if (last < start) {
      return Math.max(0, last + gap - start);
    }
    return main.getTripsCount() == 0
        ? 0
        : Math.max(0, main.getTrips(0).getStart() / 60.0 - start) % gap;
  }
}
