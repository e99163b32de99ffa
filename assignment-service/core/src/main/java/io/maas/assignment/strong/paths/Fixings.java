package io.maas.assignment.strong.paths;

import io.maas.model.Decision;
import io.maas.model.DesignLimit;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import java.util.stream.IntStream;

/** A branch's {@link Restrictions} at one moment, in flat arrays by variable and by decision. */
public final class Fixings {
  public final boolean[] closed;
  public final boolean[] required;
  public final boolean[] free;
  public final boolean[] mustRun;

  public Fixings(Network network, Restrictions branch) {
    closed = new boolean[network.variableCount()];
    required = new boolean[closed.length];
    free = new boolean[closed.length];
    mustRun = new boolean[network.decisions().size()];
    for (Decision decision : network.decisions()) {
      mustRun[decision.index()] = branch.mustRun(decision);
      boolean oneOption = branch.optionsLeft(decision) == 1;
      for (int service = decision.firstService(); service < decision.endService(); service++) {
        closed[service] = branch.isClosed(service);
        required[service] = !closed[service] && branch.isRequired(service);
        free[service] = !closed[service] && !(required[service] && oneOption);
      }
      for (int option = 0; decision.hasLayers() && option < decision.options(); option++) {
        int layer = decision.layer(option);
        closed[layer] = !branch.allows(decision, option);
        free[layer] = !closed[layer] && !(mustRun[decision.index()] && oneOption);
      }
    }
  }

  /** Whether one design is left. */
  public boolean isSettled() {
    return IntStream.range(0, free.length).noneMatch(variable -> free[variable]);
  }

  /** Whether anything that the limit counts is free. */
  public boolean leavesFree(DesignLimit limit) {
    return IntStream.range(0, limit.size()).anyMatch(term -> free[limit.variable(term)]);
  }
}
