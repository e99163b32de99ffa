package io.maas.reports.text;

import io.maas.network.day.SpanOfService;
import io.maas.v1.Limit;
import io.maas.v1.LimitUse;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A result's use of its limits as people read it: with each limit's offset added, and without the
 * many that keep a day's spans of service.
 */
public final class LimitUses {
  private LimitUses() {}

  public static List<LimitUse> of(Scenario scenario, Result result) {
    Map<String, Double> offsets = new HashMap<>();
    Set<String> spans = new HashSet<>();
    for (Limit limit : scenario.getLimitsList()) {
      offsets.put(limit.getName(), limit.getOffset());
      if (SpanOfService.isOne(limit)) {
        spans.add(limit.getName());
      }
    }
    return result.getLimitUsesList().stream()
        .filter(use -> !spans.contains(use.getLimit()))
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
