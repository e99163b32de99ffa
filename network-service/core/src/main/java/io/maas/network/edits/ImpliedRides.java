package io.maas.network.edits;

import static io.maas.network.input.Problem.quote;

import io.maas.model.Arc;
import io.maas.model.Network;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Problems;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Ride;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apiguardian.api.API;

/** The rides of a fleet with a ride time factor, which follow the shortest paths over all links. */
@API(status = API.Status.INTERNAL)
public final class ImpliedRides {
  private ImpliedRides() {}

  public static List<Ride> of(Network network, String operator) {
    int index = network.operators().indexOf(operator);
    return network.arcs().stream()
        .filter(arc -> arc.kind() == Arc.Kind.RIDE && arc.operator() == index)
        .filter(arc -> network.service(arc.service()).option() == 0)
        .map(
            arc ->
                Ride.newBuilder()
                    .setFromNode(network.nodeIds().get(arc.tail()))
                    .setToNode(network.nodeIds().get(arc.head()))
                    .setTravelCost(arc.travelCost())
                    .build())
        .toList();
  }

  /** Editing links can change a fleet's rides too, which nobody would guess from the edits. */
  static void warnOfChanges(Network base, Network edited, Problems problems) {
    for (OnDemandOperator fleet : base.scenario().getOnDemandOperatorsList()) {
      if (fleet.hasRideTimeFactor()
          && edited.scenario().getOnDemandOperatorsList().stream()
              .anyMatch(f -> isSame(f, fleet))) {
        Set<Ride> changed = new HashSet<>(of(base, fleet.getId()));
        of(edited, fleet.getId()).forEach(changed::remove);
        if (!changed.isEmpty()) {
          problems.add(
              Problem.of(
                  Kind.SIDE_EFFECT,
                  "The edits also change %s rides of operator %s, which follow the shortest paths."
                      .formatted(changed.size(), quote(fleet.getId())),
                  "To keep them, list its rides, or pin links closed and leave them in."));
        }
      }
    }
  }

  private static boolean isSame(OnDemandOperator one, OnDemandOperator other) {
    return one.getId().equals(other.getId())
        && one.getRideTimeFactor() == other.getRideTimeFactor();
  }
}
