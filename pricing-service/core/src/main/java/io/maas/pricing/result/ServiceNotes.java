package io.maas.pricing.result;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.maas.model.Clock;
import io.maas.model.StudyWindow;
import io.maas.model.text.Labels;
import io.maas.model.text.Numbers;
import io.maas.pricing.lp.Tolerances;
import io.maas.v1.Fleet;
import io.maas.v1.Leg;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Path;
import io.maas.v1.Pin;
import io.maas.v1.ResultOrBuilder;
import io.maas.v1.Ride;
import io.maas.v1.Scenario;
import io.maas.v1.Study;
import io.maas.v1.TransitLink;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a planner should know of a design that the model itself does not weigh. */
public final class ServiceNotes {
  private static final int MOST_NAMED = 5;

  private ServiceNotes() {}

  public static List<String> of(Scenario scenario, ResultOrBuilder result) {
    List<String> notes = new ArrayList<>();
    highestFrequencies(scenario, result).ifPresent(notes::add);
    for (Fleet fleet : result.getFleetsList()) {
      for (OnDemandOperator offer : scenario.getOnDemandOperatorsList()) {
        if (offer.getId().equals(fleet.getOperator()) && offer.hasSeats()) {
          notes.add(productivity(scenario.getStudy(), offer, fleet, result));
        }
        if (offer.getId().equals(fleet.getOperator())
            && fleet.getCapacityPrice() > Tolerances.TIE) {
          notes.add(full(offer, fleet));
        }
      }
    }
    return notes;
  }

  private static Optional<String> highestFrequencies(Scenario scenario, ResultOrBuilder result) {
    Map<String, Integer> options = new HashMap<>();
    result.getOpenLinksList().forEach(open -> options.put(open.getLink(), open.getOption()));
    Set<String> pinned =
        scenario.getPinsList().stream().filter(Pin::hasOption).map(Pin::getLine).collect(toSet());
    List<String> lines =
        scenario.getTransitLinksList().stream()
            .filter(
                link ->
                    !pinned.contains(link.getLine())
                        && isHighest(link, options.getOrDefault(link.getId(), -1)))
            .map(TransitLink::getLine)
            .distinct()
            .toList();
    if (lines.isEmpty()) {
      return Optional.empty();
    }
    String names =
        lines.stream().limit(MOST_NAMED).map(new Labels(scenario)::line).collect(joining(", "));
    return Optional.of(
        Numbers.count(lines.size(), "line runs", "lines run")
            + " at the highest frequency on offer: "
            + names
            + (lines.size() > MOST_NAMED ? " and others" : "")
            + ". A higher one may be better still: add one to "
            + (scenario.getStudy().getWholeVehicles() ? "headways" : "frequency_factors")
            + ", and import again.");
  }

  private static boolean isHighest(TransitLink link, int option) {
    return option >= 0
        && link.getOptionsCount() > 1
        && link.getOptions(option).hasHeadwayMinutes()
        && link.getOptionsList().stream()
            .allMatch(
                other -> other.getHeadwayMinutes() >= link.getOptions(option).getHeadwayMinutes());
  }

  private static String full(OnDemandOperator offer, Fleet fleet) {
    boolean largest = fleet.getFleetSize() == Collections.max(offer.getFleetSizesList());
    return "%s is full, and turns riders away. The room in one more vehicle would save about %s, before its cost.%s"
        .formatted(
            name(fleet),
            Numbers.amount(fleet.getCapacityPrice() * offer.getRideCapacity()),
            largest ? " No larger fleet is on offer." : "");
  }

  private static String name(Fleet fleet) {
    return "The fleet of " + Numbers.amount(fleet.getFleetSize()) + " of " + fleet.getOperator();
  }

  /** Without a ride capacity, only a wait that grows keeps a fleet's riders within its seats. */
  private static String productivity(
      Study study, OnDemandOperator offer, Fleet fleet, ResultOrBuilder result) {
    Map<List<String>, Double> hoursOfRide = new HashMap<>();
    for (Ride ride : offer.getRidesList()) {
      hoursOfRide.put(
          List.of(ride.getFromNode(), ride.getToNode()), new Clock(study).riding(ride) / 60);
    }
    double riders = 0;
    double hoursOnBoard = 0;
    for (Path path : result.getPathsList()) {
      for (Leg leg : path.getLegsList()) {
        if (leg.hasOperator() && leg.getOperator().equals(offer.getId())) {
          riders += path.getFlow();
          for (int i = 1; i < leg.getZonesCount(); i++) {
            hoursOnBoard +=
                path.getFlow()
                    * hoursOfRide.getOrDefault(leg.getZonesList().subList(i - 1, i + 1), 0.0);
          }
        }
      }
    }
    double vehicleHours = fleet.getFleetSize() * StudyWindow.hours(study);
    double onBoard = hoursOnBoard / vehicleHours;
    String note =
        name(fleet) + " has " + Numbers.tenths(riders / vehicleHours) + " riders per vehicle hour.";
    return !offer.hasRideCapacity() && onBoard > offer.getSeats() && Double.isFinite(onBoard)
        ? note
            + " It could not carry them: each vehicle would hold "
            + Numbers.tenths(onBoard)
            + " at all times, on "
            + Numbers.amount(offer.getSeats())
            + " seats. Offer only larger fleets, or raise the wait cost."
        : note;
  }
}
