package io.maas.network.edits;

import io.maas.v1.Pin;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Finds what the pins of a valid scenario hold: a line, a lone link, or a zone. */
final class Services {
  private final Scenario scenario;
  private final Map<String, TransitLink> links = new HashMap<>();
  private final Map<String, TransitLink> lines = new HashMap<>();

  Services(Scenario scenario) {
    this.scenario = scenario;
    for (TransitLink link : scenario.getTransitLinksList()) {
      links.put(link.getId(), link);
      lines.putIfAbsent(link.getLine(), link);
    }
  }

  /** The open pin of the link's line, or of the link if it has none. */
  static Pin pinOf(TransitLink link) {
    return link.getLine().isEmpty()
        ? Pin.newBuilder().setLink(link.getId()).build()
        : Pin.newBuilder().setLine(link.getLine()).build();
  }

  static Pin pinOf(String operator, String zone) {
    return Pin.newBuilder().setOperator(operator).setZone(zone).build();
  }

  String operatorOf(Pin pin) {
    return pin.hasOperator() ? pin.getOperator() : linkOf(pin).getOperator();
  }

  /** All that a pin holds open or closed, each as its plain open pin; none for a mere size. */
  List<Pin> heldBy(Pin pin) {
    if (!pin.hasOperator()) {
      return List.of(pinOf(linkOf(pin)));
    } else if (pin.hasZone()) {
      return List.of(pinOf(pin.getOperator(), pin.getZone()));
    }
    return scenario.getOnDemandOperatorsList().stream()
        .filter(fleet -> pin.getClosed() && fleet.getId().equals(pin.getOperator()))
        .flatMap(fleet -> fleet.getZonesList().stream())
        .map(zone -> pinOf(pin.getOperator(), zone.getNode()))
        .toList();
  }

  private TransitLink linkOf(Pin pin) {
    return Objects.requireNonNull(
        pin.hasLink() ? links.get(pin.getLink()) : lines.get(pin.getLine()));
  }
}
