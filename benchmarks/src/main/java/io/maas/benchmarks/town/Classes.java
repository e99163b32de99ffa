package io.maas.benchmarks.town;

import io.maas.benchmarks.Require;
import io.maas.network.Limits;
import io.maas.v1.Group;
import io.maas.v1.Scenario;

/** Splits groups into classes of travelers who value their trip differently. */
public final class Classes {
  /** The classes' utilities are spread evenly over this much of their group's, around it. */
  private static final double SPREAD = 0.4;

  private Classes() {}

  /** Keeps each group's demand, and on average its utility and opt-out cost. */
  public static Scenario split(Scenario scenario, int classes) {
    Require.range(
        "--classes", classes, 1, Limits.GROUPS / (double) Math.max(1, scenario.getGroupsCount()));
    Scenario.Builder split = scenario.toBuilder().clearGroups();
    for (Group group : scenario.getGroupsList()) {
      for (int number = 0; number < classes; number++) {
        double factor = 1 + SPREAD * ((number + 0.5) / classes - 0.5);
        Group.Builder part =
            group.toBuilder()
                .setId(group.getId() + "/" + number)
                .setDemand(group.getDemand() / classes)
                .setUtility(group.getUtility() * factor);
        if (group.hasOptOutCost()) {
          part.setOptOutCost(group.getOptOutCost() * factor);
        }
        split.addGroups(part);
      }
    }
    return split.build();
  }
}
