package io.maas.orchestrator;

import io.maas.model.Arc;
import io.maas.model.Decision;
import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.PathFlow;
import io.maas.model.Service;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Small changes to an answer that may save more subsidy than they add to the matching cost. */
final class Neighbors {
  private Neighbors() {}

  /**
   * Closes each service, or runs its line one option lower; where most subsidy goes comes first.
   */
  static List<Proposal> of(Network network, Answer answer) {
    double[] drawn = subsidyByService(network, answer);
    Design design = answer.flows().design();
    List<Proposal> neighbors = new ArrayList<>();
    for (int index :
        design
            .services()
            .boxed()
            .filter(s -> drawn[s] > 0)
            .sorted(
                Comparator.comparingDouble(s -> -drawn[s] / (drawn[s] + network.service(s).cost())))
            .toList()) {
      Service service = network.service(index);
      Decision decision = network.decisionOf(index);
      neighbors.add(Proposal.of(design.without(index)));
      if (!decision.isFleet() && service.option() > 0) {
        neighbors.add(
            Proposal.of(design.without(index).with(decision.service(service.option() - 1, 0))));
      }
    }
    return neighbors;
  }

  private static double[] subsidyByService(Network network, Answer answer) {
    double[] drawn = new double[network.services().size()];
    List<PathFlow> paths = answer.flows().paths();
    for (int i = 0; i < paths.size(); i++) {
      double subsidy = paths.get(i).flow() * answer.result().getPaths(i).getSubsidy();
      paths.get(i).arcs().stream()
          .mapToInt(Arc::service)
          .filter(service -> service != Network.NONE)
          .distinct()
          .forEach(service -> drawn[service] += subsidy);
    }
    return drawn;
  }
}
