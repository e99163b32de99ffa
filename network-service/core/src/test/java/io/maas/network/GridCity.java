package io.maas.network;

import io.maas.v1.Group;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import io.maas.v1.WalkLink;
import java.util.Random;

/** A square of streets, each with a bus link that may or may not pay: a market of many branches. */
public final class GridCity {
  private GridCity() {}

  public static Scenario of(int side, int groups, long seed) {
    Random random = new Random(seed);
    Scenario.Builder city = Scenario.newBuilder().setName("grid city");
    int corners = side * side;
    for (int corner = 0; corner < corners; corner++) {
      if (corner % side > 0) {
        addStreet(city, corner, corner - 1, random);
        addStreet(city, corner - 1, corner, random);
      }
      if (corner >= side) {
        addStreet(city, corner, corner - side, random);
        addStreet(city, corner - side, corner, random);
      }
    }
    for (int group = 0; group < groups; group++) {
      int origin = random.nextInt(corners);
      city.addGroups(
          Group.newBuilder()
              .setId("g" + group)
              .setOrigin("n" + origin)
              .setDestination("n" + (origin + 1 + random.nextInt(corners - 1)) % corners)
              .setDemand(20 + random.nextInt(80))
              .setUtility(10 * side));
    }
    return city.build();
  }

  private static void addStreet(Scenario.Builder city, int from, int to, Random random) {
    city.addWalkLinks(
        WalkLink.newBuilder()
            .setId("walk " + from + "-" + to)
            .setFromNode("n" + from)
            .setToNode("n" + to)
            .setTravelCost(6 + random.nextInt(3)));
    city.addTransitLinks(
        TransitLink.newBuilder()
            .setId("bus " + from + "-" + to)
            .setOperator("operator " + from % 3)
            .setFromNode("n" + from)
            .setToNode("n" + to)
            .addOptions(
                TransitOption.newBuilder()
                    .setTravelCost(1 + random.nextInt(2))
                    .setOperatingCost(400 + random.nextInt(400))
                    .setCapacity(150 + random.nextInt(150))));
  }
}
