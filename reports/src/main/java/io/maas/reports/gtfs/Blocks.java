package io.maas.reports.gtfs;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Chains trips into the fewest vehicles. That is a least path cover, so a greatest matching of each
 * trip to one that can follow it (Dantzig and Fulkerson, 1954). A first matching keeps vehicles on
 * their route and spares deadheads, and augmenting paths change it only to save a vehicle.
 */
final class Blocks {
  private static final int NONE = -1;

  /** By their beginning. Only a later one can follow, so trips of no time make no cycle. */
  private final List<Run> runs;

  private final int[] next;
  private final int[] previous;
  private final int[] ready;
  private final double[] pace;

  /** The trip after each in the source's own block, which shows that the turn can be made. */
  private final int[] proven;

  /** The trips that leave each terminal, in order. */
  private final int[][] leaving;

  private final int[] terminal;

  /** For each trip, the km of the deadhead to each terminal. */
  private final double[][] deadheads;

  /** Each block's trips in order. Blocks come by their first trip. */
  static List<List<Run>> of(List<Run> runs, Turns turns) {
    return runs.stream()
        .sorted(comparingInt(Run::begin).thenComparingInt(Run::end))
        .collect(groupingBy(turns::fleet, LinkedHashMap::new, toList()))
        .values()
        .stream()
        .flatMap(fleet -> new Blocks(fleet, turns).chain().stream())
        .sorted(comparingInt(block -> block.get(0).begin()))
        .toList();
  }

  private Blocks(List<Run> runs, Turns turns) {
    this.runs = runs;
    next = none();
    previous = none();
    proven = none();
    terminal = none();
    ready = runs.stream().mapToInt(turns::ready).toArray();
    pace = runs.stream().mapToDouble(turns::pace).toArray();
    Map<String, List<Integer>> byStop = new LinkedHashMap<>();
    Map<String, Integer> lastOfBlock = new HashMap<>();
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      byStop.computeIfAbsent(run.firstStop(), stop -> new ArrayList<>()).add(i);
      Integer before =
          run.signs().hasBlock() && run.signs().getRepeats() == 0
              ? lastOfBlock.put(run.signs().getBlock(), i)
              : null;
      if (before != null && runs.get(before).end() <= run.begin()) {
        proven[before] = i;
      }
    }
    leaving =
        byStop.values().stream()
            .map(trips -> trips.stream().mapToInt(i -> i).toArray())
            .toArray(int[][]::new);
    for (int t = 0; t < leaving.length; t++) {
      for (int i : leaving[t]) {
        terminal[i] = t;
      }
    }
    Map<String, double[]> from = new HashMap<>();
    deadheads = new double[runs.size()][];
    Arrays.setAll(
        deadheads,
        i ->
            from.computeIfAbsent(
                runs.get(i).lastStop(),
                end ->
                    byStop.keySet().stream()
                        .mapToDouble(to -> turns.deadheadKm(end, to))
                        .toArray()));
  }

  private int[] none() {
    int[] trips = new int[runs.size()];
    Arrays.fill(trips, NONE);
    return trips;
  }

  private List<List<Run>> chain() {
    dispatch();
    boolean saved = true;
    while (saved) {
      saved = augment();
    }
    List<List<Run>> blocks = new ArrayList<>();
    for (int first = 0; first < runs.size(); first++) {
      if (previous[first] == NONE) {
        List<Run> block = new ArrayList<>();
        for (int i = first; i != NONE; i = next[i]) {
          block.add(runs.get(i));
        }
        blocks.add(block);
      }
    }
    return blocks;
  }

  private boolean canTurn(int from, int to) {
    return from < to
        && ready[from] + pace[from] * deadheads[from][terminal[to]] <= runs.get(to).begin();
  }

  /** Keeps the source's turns, and gives each other trip the best vehicle that is free. */
  private void dispatch() {
    for (int i = 0; i < runs.size(); i++) {
      if (proven[i] != NONE) {
        link(i, proven[i]);
      }
    }
    List<Integer> free = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      int best = NONE;
      for (int k = 0; previous[i] == NONE && k < free.size(); k++) {
        if (canTurn(free.get(k), i) && (best == NONE || isBetter(free.get(k), free.get(best), i))) {
          best = k;
        }
      }
      if (best != NONE) {
        link(free.remove(best), i);
      }
      if (next[i] == NONE) {
        free.add(i);
      }
    }
  }

  /** The nearer vehicle, and then one of the trip's own line. */
  private boolean isBetter(int one, int other, int trip) {
    int nearer = Double.compare(deadheads[other][terminal[trip]], deadheads[one][terminal[trip]]);
    String line = runs.get(trip).line();
    return nearer != 0
        ? nearer > 0
        : runs.get(one).line().equals(line) && !runs.get(other).line().equals(line);
  }

  private void link(int from, int to) {
    next[from] = to;
    previous[to] = from;
  }

  /**
   * Searches from the end of each block for the start of another. What can follow a trip at a
   * terminal is a tail of its departures, so one mark for each terminal tells what has been seen.
   */
  private boolean augment() {
    int[] reachedFrom = none();
    int[] unseen = Arrays.stream(leaving).mapToInt(trips -> trips.length).toArray();
    boolean saved = false;
    for (int end = 0; end < runs.size(); end++) {
      if (next[end] == NONE) {
        int to = search(end, reachedFrom, unseen);
        saved |= to != NONE;
        while (to != NONE) {
          int from = reachedFrom[to];
          int displaced = next[from];
          link(from, to);
          to = displaced;
        }
      }
    }
    return saved;
  }

  private int search(int end, int[] reachedFrom, int[] unseen) {
    Deque<Integer> reached = new ArrayDeque<>();
    for (int from = end; ; from = previous[reached.remove()]) {
      List<Integer> followers = new ArrayList<>();
      if (proven[from] != NONE) {
        followers.add(proven[from]);
      }
      for (int t = 0; t < leaving.length; t++) {
        while (unseen[t] > 0 && canTurn(from, leaving[t][unseen[t] - 1])) {
          followers.add(leaving[t][--unseen[t]]);
        }
      }
      double[] km = deadheads[from];
      followers.sort(
          Comparator.<Integer>comparingDouble(to -> km[terminal[to]]).thenComparingInt(to -> to));
      for (int to : followers) {
        if (reachedFrom[to] == NONE) {
          reachedFrom[to] = from;
          if (previous[to] == NONE) {
            return to;
          }
          reached.add(to);
        }
      }
      if (reached.isEmpty()) {
        return NONE;
      }
    }
  }
}
