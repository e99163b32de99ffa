package io.maas.network.ridership;

import io.maas.model.text.Labels;
import io.maas.v1.FeedPattern;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Where boardings are counted. An empty part stands for all lines, directions or stations. */
public record CountPlace(String line, String direction, String station) {
  /** The one place of each boarding link, by the link's id. */
  public static Map<String, CountPlace> ofLinks(Scenario scenario) {
    Map<String, String> directions = new HashMap<>();
    scenario
        .getTimetable()
        .getPatternsList()
        .forEach(each -> directions.put(each.getId(), direction(each)));
    Labels labels = new Labels(scenario);
    Map<String, CountPlace> places = new HashMap<>();
    for (TransitLink link : scenario.getTransitLinksList()) {
      if (link.getBoarding()) {
        places.put(
            link.getId(),
            new CountPlace(
                link.getLine(),
                directions.getOrDefault(link.getPattern(), "0"),
                labels.station(link.getToNode())));
      }
    }
    return places;
  }

  /** The feed's direction_id. Without one, 0 is the way of the line's first pattern. */
  public static String direction(FeedPattern pattern) {
    return String.valueOf(
        pattern.hasDirectionId() ? pattern.getDirectionId() : pattern.getReverse() ? 1 : 0);
  }

  /** This place, and each wider one whose count takes in its boardings. */
  public List<CountPlace> andWider() {
    return Stream.of(
            this,
            new CountPlace(line, direction, ""),
            new CountPlace(line, "", station),
            new CountPlace(line, "", ""),
            new CountPlace("", "", station))
        .filter(place -> !place.line.isEmpty() || !place.station.isEmpty())
        .distinct()
        .toList();
  }

  /** As it stands before a key of the settings: route.7, route.7>0, route.7>0@S or stop.S. */
  public String name() {
    String name =
        line.isEmpty()
            ? "stop." + station
            : "route."
                + line
                + (direction.isEmpty() ? "" : ">" + direction)
                + (station.isEmpty() ? "" : "@" + station);
    return name.toLowerCase(Locale.ROOT).replaceAll("[=#\\s\\h]", "_");
  }
}
