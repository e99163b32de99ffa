package io.maas.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.model.Split;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplitTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 30})
  void everySplitKeepsEachDesignAndNarrowsBothSides(int depth) {
    Network network = Expansion.expand(Markets.random(depth));
    Restrictions branch = BruteForce.randomBranch(network, new Random(depth), depth);
    List<Design> designs = BruteForce.designs(network).stream().filter(branch::allows).toList();
    List<Split> splits = Split.of(network, branch);

    assertThat(splits.isEmpty()).isEqualTo(designs.size() == 1).isEqualTo(branch.isSettled());
    for (Split split : splits) {
      Restrictions down = branch.copy();
      Restrictions up = branch.copy();
      split.apply(down, false);
      split.apply(up, true);
      assertThat(designs).allMatch(design -> (split.isUp(design) ? up : down).allows(design));
      assertThat(designs)
          .anyMatch(design -> !down.allows(design))
          .anyMatch(design -> !up.allows(design));
    }
  }
}
