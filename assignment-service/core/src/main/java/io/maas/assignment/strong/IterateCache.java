package io.maas.assignment.strong;

import io.maas.assignment.strong.paths.Iterate;
import io.maas.v1.BranchLimits;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The end states of recent branches, for their children to start from. Bounded and thread-safe. */
final class IterateCache {
  private record Entry(Iterate iterate, BitSet closed, long bytes) {}

  private final long maxBytes;
  private final Map<Long, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
  private long bytes;

  IterateCache(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  /** The iterate must not change afterwards. */
  synchronized void put(long branchId, BranchLimits limits, Iterate iterate) {
    Entry entry = new Entry(iterate, closed(limits), iterate.bytes());
    Entry replaced = entries.put(branchId, entry);
    bytes += entry.bytes() - (replaced == null ? 0 : replaced.bytes());
    for (Iterator<Entry> oldest = entries.values().iterator();
        bytes > maxBytes && entries.size() > 1;
        oldest.remove()) {
      bytes -= oldest.next().bytes();
    }
  }

  synchronized void remove(long branchId) {
    Entry removed = entries.remove(branchId);
    bytes -= removed == null ? 0 : removed.bytes();
  }

  synchronized long bytes() {
    return bytes;
  }

  synchronized boolean has(long branchId) {
    return entries.containsKey(branchId);
  }

  synchronized @Nullable Iterate copyOf(long branchId) {
    Entry entry = entries.get(branchId);
    return entry == null ? null : new Iterate(entry.iterate());
  }

  /** Of the branch that differs from these limits in the fewest closed services. */
  synchronized @Nullable Iterate copyOfNearest(BranchLimits limits) {
    BitSet closed = closed(limits);
    Entry nearest = null;
    int least = Integer.MAX_VALUE;
    for (Entry entry : entries.values()) {
      int distance = distance(entry.closed(), closed);
      if (distance <= least) {
        nearest = entry;
        least = distance;
      }
    }
    return nearest == null ? null : new Iterate(nearest.iterate());
  }

  private static BitSet closed(BranchLimits limits) {
    return BitSet.valueOf(limits.getClosedServices().asReadOnlyByteBuffer());
  }

  private static int distance(BitSet one, BitSet other) {
    BitSet differing = (BitSet) one.clone();
    differing.xor(other);
    return differing.cardinality();
  }
}
