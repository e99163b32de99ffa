package io.maas.model.text;

import io.maas.v1.Limit;
import io.maas.v1.LimitUse;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A result's use of its limits as people read it: with each limit's offset added. */
public final class LimitUses {
  private LimitUses() {}

  public static List<LimitUse> of(Scenario scenario, Result result) {
    Map<String, Double> offsets = new HashMap<>();
    for (Limit limit : scenario.getLimitsList()) {
      offsets.put(limit.getName(), limit.getOffset());
    }
    return result.getLimitUsesList().stream()
        .map(use -> shifted(use, offsets.getOrDefault(use.getLimit(), 0.0)))
        .toList();
  }

  private static LimitUse shifted(LimitUse use, double offset) {
    LimitUse.Builder read = use.toBuilder().setUsed(use.getUsed() + offset);
    if (use.hasAtLeast()) {
      read.setAtLeast(use.getAtLeast() + offset);
    }
    return (use.hasAtMost() ? read.setAtMost(use.getAtMost() + offset) : read).build();
  }
}
