package io.maas.model;

import java.util.List;

/**
 * An operator's choice of at most one option: a line's frequency, or a fleet's size. Its services
 * form a grid of options by sites, where a line has one site and a fleet has one for each zone.
 *
 * @param name the id of the line, lone link or on-demand operator
 * @param operator an index into {@link Network#operators()}
 * @param fleetSizes ascending, one for each option; empty for a line
 */
public record Decision(
    int index,
    String name,
    int operator,
    List<Double> fleetSizes,
    int options,
    int sites,
    int firstService,
    int firstSite) {

  public boolean isFleet() {
    return !fleetSizes.isEmpty();
  }

  /** The service at an option and at one of this decision's sites, counted from 0. */
  public int service(int option, int site) {
    return firstService + option * sites + site;
  }

  /** One past its last service. */
  public int endService() {
    return firstService + options * sites;
  }
}
