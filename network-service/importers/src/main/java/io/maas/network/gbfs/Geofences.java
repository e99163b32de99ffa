package io.maas.network.gbfs;

import static io.maas.network.importing.GeoJson.entries;
import static io.maas.network.importing.GeoJson.member;
import static io.maas.network.importing.GeoJson.text;
import static io.maas.network.input.Problem.NO_LINE;
import static java.util.Objects.requireNonNull;

import io.maas.network.importing.GeoJson;
import io.maas.network.importing.InputFile;
import io.maas.v1.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Where a ride may start or end away from a station, by geofencing_zones.json. */
final class Geofences {
  static final String START = "ride_start_allowed";
  static final String END = "ride_end_allowed";
  private static final String FILE = "geofencing_zones";

  private record Fence(Predicate<Node> region, List<?> rules) {}

  /** In their order of precedence. */
  private final List<Fence> fences = new ArrayList<>();

  private final List<?> globalRules;

  Geofences(GbfsFiles files) {
    Object data = files.data(FILE);
    globalRules = entries(member(data, "global_rules"));
    List<?> features = entries(member(member(data, FILE), "features"));
    for (int i = 0; i < features.size(); i++) {
      Object properties = member(features.get(i), "properties");
      if (text(properties, "end").isEmpty()) {
        InputFile file = requireNonNull(files.files().get(FILE));
        fences.add(
            new Fence(
                GeoJson.region(features.get(i), "Zone " + (i + 1), file, files.issues()),
                entries(member(properties, "rules"))));
      }
    }
    if (!features.isEmpty()) {
      String text =
          "The zones say where rides start and end. Their speed limits and bans on riding through are left out%s.";
      files
          .issues()
          .dropped(
              "GEOFENCE_RULES",
              files.name(FILE),
              NO_LINE,
              text.formatted(
                  features.size() > fences.size() ? ", as are the zones with an end date" : ""));
    }
  }

  /**
   * The first rule for the type in the first zone that has one counts, and else the global one. No
   * ban is no proof of service, so outside all zones the place must also be {@code nearVehicles}.
   *
   * @param what {@link #START} or {@link #END}
   */
  Predicate<Node> allowing(String what, String type, Predicate<Node> nearVehicles) {
    return place ->
        fences.stream()
            .filter(fence -> fence.region().test(place))
            .flatMap(fence -> rule(fence.rules(), type).stream())
            .findFirst()
            .map(rule -> allows(rule, what))
            .orElseGet(
                () ->
                    rule(globalRules, type).map(rule -> allows(rule, what)).orElse(true)
                        && nearVehicles.test(place));
  }

  /** GBFS 2 has one permission for both ends. */
  private static boolean allows(Object rule, String what) {
    return GbfsFiles.flag(rule, what, GbfsFiles.flag(rule, "ride_allowed", true))
        && !GbfsFiles.flag(rule, "station_parking", false);
  }

  private static Optional<?> rule(List<?> rules, String type) {
    return rules.stream()
        .filter(
            rule -> {
              List<?> types =
                  Stream.of("vehicle_type_ids", "vehicle_type_id")
                      .flatMap(key -> entries(member(rule, key)).stream())
                      .toList();
              return types.isEmpty() || types.contains(type);
            })
        .findFirst();
  }
}
