package io.maas.model;

import io.maas.v1.BranchLimits;

/**
 * Narrows a branch by its limits, one at a time: closes what no longer fits under a ceiling, and
 * requires what a floor cannot do without. No design that keeps the limits is lost. Limits that
 * conflict only together go unnoticed until the branch is settled.
 */
public final class LimitPropagation {

  private final Restrictions branch;

  /** By variable, of the limit at hand. */
  private final double[] weights;

  private LimitPropagation(Network network, Restrictions branch) {
    this.branch = branch;
    weights = new double[network.variableCount()];
  }

  /** Returns false if it finds that no design of the branch keeps the limits. */
  public static boolean narrow(Network network, Restrictions branch) {
    if (network.limits().isEmpty()) {
      return true;
    }
    LimitPropagation propagation = new LimitPropagation(network, branch);
    BranchLimits before;
    do {
      before = branch.toLimits();
      if (branch.isEmpty() || !network.limits().stream().allMatch(propagation::narrowBy)) {
        return false;
      }
    } while (!branch.toLimits().equals(before));
    return true;
  }

  private boolean narrowBy(DesignLimit limit) {
    limit.addTo(weights, 1);
    double least = 0;
    double most = 0;
    for (Decision decision : limit.decisions()) {
      least += least(decision);
      most += most(decision, Network.NONE);
    }
    boolean possible = least <= limit.ceiling() && most >= limit.floor();
    for (int i = 0; possible && i < limit.decisions().size(); i++) {
      Decision decision = limit.decisions().get(i);
      double room = limit.ceiling() - (least - least(decision));
      if (least < limit.floor()) {
        reach(decision, limit.floor() - (most - most(decision, Network.NONE)));
      }
      if (most > limit.ceiling()) {
        fit(decision, room);
      }
    }
    limit.addTo(weights, -1);
    return possible;
  }

  private void fit(Decision decision, double room) {
    for (int option = 0; option < decision.options(); option++) {
      double base = least(decision, option);
      for (int site = 0; site < decision.sites(); site++) {
        int service = decision.service(option, site);
        if (base + (branch.isRequired(service) ? 0 : Math.max(0, weights[service])) > room) {
          branch.close(service);
        }
      }
    }
    if (room < 0) {
      // Only a line can bring the sum down, by an option of negative weight.
      branch.requireSite(decision, 0);
    }
  }

  private void reach(Decision decision, double need) {
    for (int option = 0; option < decision.options(); option++) {
      if (most(decision, option, Network.NONE) < need) {
        branch.closeOption(decision, option);
      }
    }
    for (int site = 0; need > 0 && site < decision.sites(); site++) {
      if (most(decision, site) < need) {
        branch.requireSite(decision, site);
      }
    }
  }

  private double least(Decision decision) {
    double least = branch.mustRun(decision) ? Double.POSITIVE_INFINITY : 0;
    for (int option = 0; option < decision.options(); option++) {
      if (branch.allows(decision, option)) {
        least = Math.min(least, least(decision, option));
      }
    }
    return least;
  }

  private double least(Decision decision, int option) {
    double sum = layer(decision, option);
    for (int site = 0; site < decision.sites(); site++) {
      int service = decision.service(option, site);
      sum += branch.isRequired(service) ? weights[service] : Math.min(0, weights[service]);
    }
    return sum;
  }

  private double most(Decision decision, int withoutSite) {
    double most = branch.mustRun(decision) ? Double.NEGATIVE_INFINITY : 0;
    for (int option = 0; option < decision.options(); option++) {
      if (branch.allows(decision, option)) {
        most = Math.max(most, most(decision, option, withoutSite));
      }
    }
    return most;
  }

  private double most(Decision decision, int option, int withoutSite) {
    double sum = 0;
    boolean runs = false;
    for (int site = 0; site < decision.sites(); site++) {
      int service = decision.service(option, site);
      if (site != withoutSite && !branch.isClosed(service)) {
        sum += weights[service];
        runs = true;
      }
    }
    return runs ? sum + layer(decision, option) : 0;
  }

  private double layer(Decision decision, int option) {
    return decision.hasLayers() ? weights[decision.layer(option)] : 0;
  }
}
