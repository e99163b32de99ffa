package io.maas.pricing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.maas.network.Markets;
import io.maas.v1.LinkLoad;
import io.maas.v1.OperatorAccount;
import io.maas.v1.Result;
import io.maas.v1.ZoneLoad;
import java.util.List;
import org.junit.jupiter.api.Test;

class AccountsTest {
  private final Result result = Matched.price(Markets.json(Matched.TOWN), Matched.TOWN_FLOWS);

  @Test
  void riderOfTwoLinksCountsOnce() {
    OperatorAccount city = result.getOperators(0);
    assertEquals(8, city.getRiders());
    assertEquals(30, city.getCost());
  }

  @Test
  void fleetPaysForItsZonesAndEachRide() {
    assertEquals(3 + 4 + 8 * 0.5, result.getOperators(1).getCost());
  }

  @Test
  void groupIsSplitIntoServedAndUnserved() {
    assertEquals(8, result.getGroups(0).getServed());
    assertEquals(2, result.getGroups(0).getUnserved());
  }

  @Test
  void openLinksListTheirLoadsAndIdleWalksDoNot() {
    assertEquals(
        List.of(
            LinkLoad.newBuilder().setLink("ab").setFlow(8).setCapacity(8).build(),
            LinkLoad.newBuilder().setLink("bc").setFlow(8).build()),
        result.getLinkLoadsList());
  }

  @Test
  void zonesListBoardingsAlightingsAndWaits() {
    ZoneLoad taxi = ZoneLoad.newBuilder().setOperator("taxi").build();
    assertEquals(
        List.of(
            taxi.toBuilder().setNode("c").setBoardings(8).setWait(2).build(),
            taxi.toBuilder().setNode("d").setAlightings(8).build()),
        result.getZoneLoadsList());
  }
}
