package io.maas.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.maas.model.Decision;
import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import org.junit.jupiter.api.Test;

/** Tests the model's {@link Restrictions} here, where a network can be expanded. */
class RestrictionsTest {
  private final Network network = Expansion.expand(Markets.random(1));
  private final Decision line = decision("L");
  private final Decision fleet = decision("taxi");
  private final Restrictions branch = new Restrictions(network);

  @Test
  void rootLeavesEveryServiceFree() {
    assertThat(network.services()).allMatch(service -> branch.isFree(service.index()));
    assertThat(branch.allows(Design.NOTHING)).isTrue();
    assertThat(branch.isSettled()).isFalse();
  }

  @Test
  void openingAZoneClosesTheOtherFleetSizes() {
    branch.open(fleet.service(1, 0));
    assertThat(branch.isOpen(fleet.service(1, 0))).isTrue();
    assertThat(branch.isFree(fleet.service(1, 2))).isTrue();
    assertThat(branch.allows(fleet, 0)).isFalse();
  }

  @Test
  void requiredLineRunsAtEitherOption() {
    branch.requireSite(line, 0);
    assertThat(branch.allows(Design.NOTHING)).isFalse();
    assertThat(branch.allows(Design.NOTHING.with(line.service(0, 0)))).isTrue();
    assertThat(branch.isFree(line.service(1, 0))).isTrue();
    branch.close(line.service(0, 0));
    assertThat(branch.isOpen(line.service(1, 0))).isTrue();
  }

  @Test
  void fleetSizeThatLacksARequiredZoneClosesInEitherOrder() {
    branch.requireSite(fleet, 1);
    branch.close(fleet.service(0, 1));
    Restrictions other = new Restrictions(network);
    other.close(fleet.service(0, 1));
    other.requireSite(fleet, 1);
    assertThat(branch.allows(fleet, 0)).isFalse();
    assertThat(other.toLimits()).isEqualTo(branch.toLimits());
  }

  @Test
  void closingARequiredSiteLeavesNoDesign() {
    branch.closeSite(line, 0);
    assertThat(branch.isEmpty()).isFalse();
    branch.requireSite(line, 0);
    assertThat(branch.isEmpty()).isTrue();
  }

  @Test
  void branchOfOneDesignIsSettled() {
    Design design = Design.NOTHING.with(line.service(1, 0)).with(fleet.service(0, 2));
    Restrictions only = Restrictions.only(network, design);
    assertThat(only.isSettled()).isTrue();
    assertThat(only.remainder()).isEqualTo(design);
    assertThat(only.allows(design)).isTrue();
    assertThat(only.allows(design.without(line.service(1, 0)))).isFalse();
    assertThat(only.allows(design.with(fleet.service(0, 0)))).isFalse();
  }

  @Test
  void copyKeepsTheLimitsAndChangesAlone() {
    branch.open(line.service(1, 0));
    Restrictions copy = branch.copy();
    copy.closeSite(fleet, 0);
    assertThat(copy.isOpen(line.service(1, 0))).isTrue();
    assertThat(branch.isFree(fleet.service(0, 0))).isTrue();
  }

  private Decision decision(String name) {
    return network.decisions().stream().filter(d -> d.name().equals(name)).findAny().orElseThrow();
  }
}
