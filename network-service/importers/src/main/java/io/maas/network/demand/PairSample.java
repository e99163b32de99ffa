package io.maas.network.demand;

import io.maas.network.importing.Draft.Pair;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A systematic sample of pairs, with probability proportional to their trips. A pair above a
 * threshold stays as it is. The others are lined up, and whichever passes the next multiple of the
 * threshold takes that many trips. So the total is kept, and each stretch of the line keeps its own
 * to within one threshold.
 */
final class PairSample {
  record Entry(Pair pair, double trips) {}

  /** With this many pairs too many, they are sampled on the way, to bound the memory. */
  private static final int MOST_SPARE = 500_000;

  private final int room;
  private final Comparator<Pair> order;
  private List<Entry> entries = new ArrayList<>();
  private long offered;

  /** Of a sampling on the way, and the trips of smaller pairs since the last that was kept. */
  private double threshold;

  private double passed;

  /** It can give a sample of up to {@code room} pairs, lined up in this order. */
  PairSample(int room, Comparator<Pair> order) {
    this.room = room;
    this.order = order;
  }

  void offer(Pair pair, double trips) {
    offered++;
    if (trips >= threshold) {
      entries.add(new Entry(pair, trips));
    } else if ((passed += trips) >= threshold) {
      passed -= threshold;
      entries.add(new Entry(pair, threshold));
    }
    if (entries.size() > room + 2 * MOST_SPARE) {
      entries = take(room + MOST_SPARE / 2);
    }
  }

  long offered() {
    return offered;
  }

  /** At most {@code count} pairs, with all the trips. */
  List<Entry> take(int count) {
    if (entries.size() <= count) {
      return entries;
    }
    entries.sort(Comparator.comparing(Entry::pair, order));
    double[] sizes = entries.stream().mapToDouble(Entry::trips).sorted().toArray();
    // Summed from the smallest, so that a huge pair does not swallow the others' digits.
    double[] sums = new double[sizes.length + 1];
    sums[0] = passed;
    for (int i = 0; i < sizes.length; i++) {
      sums[i + 1] = sums[i] + sizes[i];
    }
    int small = sizes.length;
    int draws = count;
    while (draws > 1 && sizes[small - 1] * draws > sums[small]) {
      small--;
      draws--;
    }
    threshold = sums[small] / draws;
    double largestSmall = sizes[small - 1];
    List<Entry> kept = new ArrayList<>();
    double due = passed + threshold / 2;
    passed = 0;
    for (Entry entry : entries) {
      if (entry.trips() > largestSmall) {
        kept.add(entry);
      } else if ((due += entry.trips()) >= threshold && draws > 0) {
        int taken = (int) Math.min(draws, Math.floor(due / threshold));
        due -= taken * threshold;
        draws -= taken;
        kept.add(new Entry(entry.pair(), taken * threshold));
      }
    }
    return kept;
  }
}
