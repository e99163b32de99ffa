package io.maas.network.edits;

import io.maas.model.Clock;
import io.maas.model.StudyWindow;
import io.maas.network.lines.Fare;
import io.maas.v1.Study;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** What the lines of some links are like on average. */
record LineRates(List<TransitLink> links, Study study) {
  /** In km/h; NaN if they do not show it. */
  double speed() {
    double minutes =
        sum(
            links.stream().filter(link -> link.getLength() > 0 || isDwell(link)).toList(),
            new Clock(study)::riding);
    return minutes > 0 ? 60 * km() / minutes : Double.NaN;
  }

  /** NaN if they do not show it. */
  double costPerHour() {
    double hours = sum(links, TransitOption::getVehicleHours);
    return hours > 0 ? sum(links, TransitOption::getOperatingCost) / hours : Double.NaN;
  }

  /** The median; infinite if they do not show it. */
  double vehicleCapacity() {
    Map<String, Double> departures = new HashMap<>();
    for (TransitLink link : links) {
      TransitOption option = link.getOptions(0);
      if (option.hasHeadwayMinutes()) {
        double span =
            option.hasSpanMinutes() ? option.getSpanMinutes() : 60 * StudyWindow.hours(study);
        departures.put(link.getPattern(), span / option.getHeadwayMinutes());
      }
    }
    double[] capacities =
        rides().stream()
            .filter(
                link ->
                    link.getOptions(0).hasCapacity() && departures.containsKey(link.getPattern()))
            .mapToDouble(
                link ->
                    link.getOptions(0).getCapacity()
                        / departures.getOrDefault(link.getPattern(), 1.0))
            .sorted()
            .toArray();
    return capacities.length > 0
        ? Math.max(1, Math.rint(capacities[capacities.length / 2]))
        : Double.POSITIVE_INFINITY;
  }

  boolean areCommon() {
    return links.stream().anyMatch(link -> link.getOptions(0).hasWaitCost());
  }

  /** Empty if they post none. {@code onStreet} tells a station from a paid area. */
  Optional<Fare> fare(String group, Predicate<String> onStreet) {
    double onBoard = rides().stream().mapToDouble(TransitLink::getPostedFare).sum();
    return links.stream().noneMatch(TransitLink::hasPostedFare)
        ? Optional.empty()
        : Optional.of(
            new Fare(
                group,
                boardingFare(onStreet).orElse(0),
                onBoard > 0 ? onBoard / km() : 0,
                boardingFare(onStreet.negate())));
  }

  private OptionalDouble boardingFare(Predicate<String> from) {
    return links.stream()
        .filter(link -> link.getBoarding() && link.hasPostedFare() && from.test(link.getFromNode()))
        .mapToDouble(TransitLink::getPostedFare)
        .average();
  }

  private static boolean isDwell(TransitLink link) {
    return link.hasPattern() && link.hasBoarding() && !link.getBoarding();
  }

  private List<TransitLink> rides() {
    return links.stream().filter(link -> link.getLength() > 0).toList();
  }

  private double km() {
    return links.stream().mapToDouble(TransitLink::getLength).sum();
  }

  private static double sum(List<TransitLink> links, ToDoubleFunction<TransitOption> value) {
    return links.stream().map(link -> link.getOptions(0)).mapToDouble(value).sum();
  }
}
