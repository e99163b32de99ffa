package io.maas.assignment.strong.paths;

import static io.maas.assignment.parameters.StrategyParameters.STRATEGIES;
import static io.maas.model.Network.NONE;

import io.maas.model.Arc;
import io.maas.model.Decision;
import io.maas.model.Network;
import io.maas.model.util.IntList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Numbers the linking constraints of common lines (docs/formulation.md). Immutable.
 *
 * <p>A line's options are <em>ranked</em> by frequency, and the <em>level</em> of one is the
 * openness of it and of all higher ones. The share of a group that waits for a line at some rank or
 * above is at most that level. A traveler has one first wait, wherever it is, and one second, so
 * these have a row for each line and rank. Later waits have one for each stop, line and rank. The
 * rows of one wait and line are a <em>chain</em>, numbered in order of rank.
 */
public final class WaitLinkings {
  /** The first so many waits of a trip have their rows by line. */
  final int countedWaits = STRATEGIES.countedWaits();

  /** By decision: its services in order of rank. Empty if it is no common line. */
  public final int[][] rankedServices;

  /** The numbers of these constraints start here, after those of arcs without a wait. */
  public final int first;

  /** By service: one over the wait, summed over its common arcs. */
  final double[] frequencies;

  /** By service of a common line. */
  private final int[] ranks;

  /** The rows of each counted wait. */
  final int rowsPerWait;

  /** By common arc: its row at a first wait, and at a wait after the counted ones. */
  final int[] firstRows;

  final int[] laterRows;
  private final int variableCount;
  private final int[] services;
  private final int[] chainEnds;

  /** Adds the service of each of its constraints to the list. */
  WaitLinkings(Network network, IntList linkingServices) {
    first = linkingServices.size();
    variableCount = network.variableCount();
    frequencies = new double[network.services().size()];
    network.arcs().stream()
        .filter(Arc::isCommonLine)
        .forEach(arc -> frequencies[arc.service()] += 1 / arc.waitCost());
    ranks = new int[frequencies.length];
    rankedServices = new int[network.decisions().size()][];
    IntList ends = new IntList();
    int[] lineChains = new int[rankedServices.length];
    for (Decision line : network.decisions()) {
      rankedServices[line.index()] = rank(line);
      lineChains[line.index()] = addChain(line.index(), linkingServices, ends);
    }
    rowsPerWait = linkingServices.size() - first;
    for (int wait = 1; wait < countedWaits; wait++) {
      network.decisions().forEach(line -> addChain(line.index(), linkingServices, ends));
    }
    firstRows = new int[rowsPerWait == 0 ? 0 : network.arcs().size()];
    laterRows = new int[firstRows.length];
    Map<Long, Integer> stopChains = new HashMap<>();
    for (Arc arc : network.arcs()) {
      if (arc.isCommonLine()) {
        int line = network.service(arc.service()).decision();
        long stopAndLine = (long) arc.tail() * rankedServices.length + line;
        int chain =
            stopChains.computeIfAbsent(
                stopAndLine, unused -> addChain(line, linkingServices, ends));
        firstRows[arc.index()] = lineChains[line] + ranks[arc.service()];
        laterRows[arc.index()] = chain + ranks[arc.service()];
      }
    }
    services = linkingServices.toArray();
    chainEnds = ends.toArray();
  }

  private int[] rank(Decision line) {
    if (Arrays.stream(frequencies, line.firstService(), line.endService()).sum() == 0) {
      return new int[0];
    }
    int[] ranked =
        IntStream.range(line.firstService(), line.endService())
            .boxed()
            .sorted(Comparator.comparingDouble(service -> frequencies[service]))
            .mapToInt(Integer::intValue)
            .toArray();
    for (int rank = 0; rank < ranked.length; rank++) {
      ranks[ranked[rank]] = rank;
    }
    return ranked;
  }

  private int addChain(int line, IntList linkingServices, IntList ends) {
    int start = linkingServices.size();
    for (int service : rankedServices[line]) {
      linkingServices.add(service);
      ends.add(start + rankedServices[line].length);
    }
    return start;
  }

  /** Whether the network has any common line. */
  public boolean exist() {
    return rowsPerWait > 0;
  }

  /** The row of a common arc, for a traveler who has waited so often before. */
  int row(int arc, int waitsBefore) {
    return waitsBefore < countedWaits ? firstRows[arc] + waitsBefore * rowsPerWait : laterRows[arc];
  }

  /** The first row of a constraint's chain. One of an arc without a wait is a chain by itself. */
  public int chainStart(int linking) {
    return linking < first ? linking : linking - ranks[services[linking]];
  }

  int chainEnd(int linking) {
    return linking < first ? linking + 1 : chainEnds[linking - first];
  }

  /** The length of an array by variable that has the services' levels behind its variables. */
  public int extendedCount() {
    return variableCount + (exist() ? ranks.length : 0);
  }

  /** The place of a service's level in such an array. */
  public int level(int service) {
    return variableCount + service;
  }

  /** The place in such an array of what bounds a constraint: a level, or else a service. */
  public int limitOf(int linking) {
    return linking < first ? services[linking] : level(services[linking]);
  }

  /** Fills in the levels from the openness before them. */
  public void sumLevels(double[] extended) {
    for (int line = 0; exist() && line < rankedServices.length; line++) {
      double sum = 0;
      for (int rank = rankedServices[line].length - 1; rank >= 0; rank--) {
        sum += extended[rankedServices[line][rank]];
        extended[level(rankedServices[line][rank])] = sum;
      }
    }
  }

  /** Adds what stands at each level to the services that make it up. */
  public void spreadLevels(double[] extended) {
    for (int line = 0; exist() && line < rankedServices.length; line++) {
      double sum = 0;
      for (int service : rankedServices[line]) {
        sum += extended[level(service)];
        extended[service] += sum;
      }
    }
  }

  /** Which variables and levels differ among the designs of a branch. */
  public boolean[] free(Fixings fixings) {
    boolean[] free = Arrays.copyOf(fixings.free, extendedCount());
    for (int line = 0; line < rankedServices.length; line++) {
      int lowest = NONE;
      int highest = NONE;
      for (int rank = 0; rank < rankedServices[line].length; rank++) {
        if (!fixings.closed[rankedServices[line][rank]]) {
          lowest = lowest == NONE ? rank : lowest;
          highest = rank;
        }
      }
      for (int rank = fixings.mustRun[line] ? lowest + 1 : 0; rank <= highest; rank++) {
        free[level(rankedServices[line][rank])] = true;
      }
    }
    return free;
  }
}
