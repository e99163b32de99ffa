package io.maas.network.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The tables that a solve writes, which readers skip. A test beside their writers holds the names.
 */
public final class OutputTables {
  private static final List<String> OF_RESULT =
      files(
          """
          summary open_links fleets paths path_legs barred stable_fares payoffs tariffs
          operator_accounts group_service link_loads zone_loads other_designs
          other_design_open_links other_design_fleets other_design_operators history checks notes
          unproven_ranges routes stops fleet_service zone_service segment_service
          changes day_routes coverage population_equity fleet_loads hold_operators hold_pairs
          grants settlements settlement_shares subsidy_reasons subsidy_reason_legs equity limit_uses
          """);
  private static final List<String> OF_FIVE_TABLE_FORMAT =
      files(
          """
          fixed_route_operation_decisions MOD_operation_decisions link_flows_od path_flows_od
          fares user_surplus
          """);

  /** How each GeoJSON file of a result starts. Its name may also be that of a user's own. */
  public static final String GEOJSON_OPENING =
      "{\"type\":\"FeatureCollection\",\"note\":\"The scenario's x and y are ";

  private OutputTables() {}

  /**
   * Whether a file beside a result.json is one of its tables or layers, its scenario or its feed.
   */
  public static boolean goesWithResult(Path file) {
    String name = String.valueOf(file.getFileName());
    if (!name.endsWith(".geojson")) {
      return includes(name) || name.equals("solved_scenario.json") || name.equals("plan.zip");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(GEOJSON_OPENING.length()), UTF_8).equals(GEOJSON_OPENING);
    } catch (IOException e) {
      // Whoever reads it next reports that.
      return false;
    }
  }

  public static boolean includes(String fileName) {
    return OF_RESULT.contains(fileName)
        || OF_FIVE_TABLE_FORMAT.stream().anyMatch(fileName::equalsIgnoreCase);
  }

  private static List<String> files(String stems) {
    return Stream.of(stems.split("\\s+")).map(stem -> stem + ".csv").toList();
  }
}
