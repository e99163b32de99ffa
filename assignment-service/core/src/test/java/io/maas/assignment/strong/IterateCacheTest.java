package io.maas.assignment.strong;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.maas.assignment.strong.paths.Groups;
import io.maas.assignment.strong.paths.Iterate;
import io.maas.assignment.strong.paths.RoutingGraph;
import io.maas.network.Expansion;
import io.maas.network.Markets;
import io.maas.v1.BranchLimits;
import org.junit.jupiter.api.Test;

class IterateCacheTest {
  private final RoutingGraph routing = new RoutingGraph(Expansion.expand(Markets.example("toy")));

  @Test
  void theNearestBranchDiffersInTheFewestClosedServices() {
    IterateCache cache = new IterateCache(Long.MAX_VALUE);
    assertThat(cache.copyOfNearest(closing(0))).isNull();
    cache.put(1, closing(0b0011), marked(1));
    cache.put(2, closing(0b1100), marked(2));
    cache.put(3, BranchLimits.getDefaultInstance(), marked(3));

    assertThat(cache.copyOfNearest(closing(0b0111)).primalWeight).isEqualTo(1);
    assertThat(cache.copyOfNearest(closing(0b1110)).primalWeight).isEqualTo(2);
    assertThat(cache.copyOfNearest(closing(0b10000)).primalWeight).isEqualTo(3);
  }

  @Test
  void aFullCacheForgetsTheBranchLongestUnused() {
    IterateCache cache = new IterateCache(2 * marked(0).bytes());
    cache.put(1, closing(1), marked(1));
    cache.put(2, closing(2), marked(2));
    cache.copyOf(1);

    cache.put(3, closing(3), marked(3));

    assertThat(cache.has(1)).isTrue();
    assertThat(cache.has(2)).isFalse();
    assertThat(cache.has(3)).isTrue();
  }

  private Iterate marked(double primalWeight) {
    Iterate iterate = new Iterate(routing, new Groups(routing));
    iterate.primalWeight = primalWeight;
    return iterate;
  }

  private static BranchLimits closing(int services) {
    return BranchLimits.newBuilder()
        .setClosedServices(ByteString.copyFrom(new byte[] {(byte) services}))
        .build();
  }
}
