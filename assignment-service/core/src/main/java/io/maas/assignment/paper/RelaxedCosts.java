package io.maas.assignment.paper;

import io.maas.model.Arc;
import io.maas.model.Decision;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import io.maas.model.Service;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A branch with its fixed costs spread over the most travelers that could share them (Eq. 14 and
 * 17), which never charges a design more than it costs.
 *
 * <p>A line or zone that must run pays for its cheapest option outright, and spreads only what an
 * option costs beyond that. A fleet's vehicles count only once it must run, at its cheapest size.
 * The links of a line open separately, each for its own part. The paper has no common lines and no
 * full fleets, so their waits and capacities are left out, which only lowers the bound.
 */
final class RelaxedCosts {
  final Network network;

  /** The transit arcs that are not closed. */
  final List<Arc> links;

  /** The access arcs that are not closed. */
  final List<Arc> accesses;

  private final Restrictions restrictions;
  private final double totalDemand;
  private final double[] spreadShare;
  private double sunkCost;

  RelaxedCosts(Network network, Restrictions restrictions) {
    this.network = network;
    this.restrictions = restrictions;
    totalDemand = network.totalDemand();
    links = available(Arc.Kind.TRANSIT);
    accesses = available(Arc.Kind.ACCESS);
    spreadShare = new double[network.services().size()];
    for (Decision decision : network.decisions()) {
      for (int site = 0; site < decision.sites(); site++) {
        spread(decision, site);
      }
      if (restrictions.mustRun(decision)) {
        sunkCost +=
            IntStream.range(0, decision.options())
                .filter(option -> restrictions.allows(decision, option))
                .mapToDouble(decision::layerCost)
                .min()
                .orElse(0);
      }
    }
  }

  /** What every design of the branch pays. */
  double sunkCost() {
    return sunkCost;
  }

  /** The part of a link's operating cost that is spread. */
  double linkCost(Arc link) {
    return link.operatingCost() * spreadShare[link.service()];
  }

  /** The most that an arc carries. A path repeats no node, so that is at most everybody. */
  double room(Arc arc) {
    return Math.min(arc.capacity(), totalDemand);
  }

  /** By arc, the coefficients of Eq. 19 at zero multipliers, waiting aside. Infinite if closed. */
  double[] unitCosts() {
    return network.arcs().stream().mapToDouble(this::unitCost).toArray();
  }

  double perTraveler(double fixedCost, Arc arc) {
    return room(arc) > 0 ? fixedCost / room(arc) : 0;
  }

  /** By service, how far these loads open it (Eq. 14 and 17). A line follows its fullest link. */
  double[] openness(double[] loads) {
    double[] openness = new double[network.services().size()];
    for (Arc arc : network.arcs()) {
      double share = perTraveler(loads[arc.index()], arc);
      if (arc.kind() == Arc.Kind.TRANSIT) {
        openness[arc.service()] = Math.max(openness[arc.service()], share);
      } else if (entersZone(arc)) {
        openness[arc.service()] += share;
      }
    }
    for (int service = 0; service < openness.length; service++) {
      openness[service] = restrictions.isOpen(service) ? 1 : Math.min(1, openness[service]);
    }
    return openness;
  }

  private double unitCost(Arc arc) {
    if (arc.service() != Network.NONE && restrictions.isClosed(arc.service())) {
      return Double.POSITIVE_INFINITY;
    } else if (arc.kind() == Arc.Kind.TRANSIT) {
      return arc.costBesideWait() + perTraveler(linkCost(arc), arc);
    } else if (entersZone(arc)) {
      Service zone = network.service(arc.service());
      return arc.unitCost() + perTraveler(zone.cost() * spreadShare[zone.index()], arc);
    }
    return arc.unitCost();
  }

  /** The paper charges those who leave a zone, who are the same travelers. */
  private static boolean entersZone(Arc arc) {
    return arc.kind() == Arc.Kind.ACCESS || arc.kind() == Arc.Kind.RIDE;
  }

  private void spread(Decision decision, int site) {
    List<Service> options =
        IntStream.range(0, decision.options())
            .map(option -> decision.service(option, site))
            .filter(service -> !restrictions.isClosed(service))
            .mapToObj(network::service)
            .toList();
    double sunk =
        options.stream()
            .filter(service -> restrictions.isRequired(service.index()))
            .mapToDouble(Service::cost)
            .min()
            .orElse(0);
    sunkCost += sunk;
    for (Service service : options) {
      spreadShare[service.index()] = service.cost() > 0 ? 1 - sunk / service.cost() : 0;
    }
  }

  private List<Arc> available(Arc.Kind kind) {
    return network.arcs().stream()
        .filter(arc -> arc.kind() == kind && !restrictions.isClosed(arc.service()))
        .toList();
  }
}
