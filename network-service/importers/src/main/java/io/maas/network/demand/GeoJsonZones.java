package io.maas.network.demand;

import static io.maas.network.importing.GeoJson.member;
import static io.maas.network.importing.GeoJson.shape;
import static io.maas.network.importing.GeoJson.value;
import static io.maas.network.input.Problem.NO_LINE;
import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparingDouble;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.google.protobuf.ByteString;
import io.maas.network.csv.Column;
import io.maas.network.importing.Earth;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Projection;
import io.maas.network.importing.Words;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.Node;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/**
 * Turns a GeoJSON layer into a table of zones, with a row for each feature. A polygon stands at its
 * centroid, or if that lies outside it, at a point within.
 */
final class GeoJsonZones {
  private static final Pattern FEATURES = Pattern.compile("\"(FeatureCollection|features)\"");
  private static final Pattern PLACES = Pattern.compile("\"(Multi)?(Point|Polygon)\"");

  /** The geometry gives these, so properties of their names must not. */
  private static final List<String> PLACE_COLUMNS = List.of("lon", "lat");

  private record Feature(Map<String, String> properties, Optional<Point> place, double area) {}

  /** Stands where a part was that has joined its zone. */
  private static final Feature JOINED = new Feature(Map.of(), Optional.empty(), -1);

  private final List<Feature> features = new ArrayList<>();
  private String crs = "";

  private GeoJsonZones() {}

  static boolean recognizes(InputFile file) {
    String opening = file.opening().strip();
    return opening.startsWith("{")
        && FEATURES.matcher(opening).find()
        && (PLACES.matcher(opening).find() || !opening.contains("LineString"));
  }

  static InputFile asTable(InputFile file, Column id, boolean mayBePlanar, Issues issues) {
    GeoJsonZones layer = new GeoJsonZones();
    try (JsonParser json = new JsonFactory().createParser(issues.decode(file))) {
      layer.read(json);
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? NO_LINE : e.getLocation().getLineNr();
      throw issues.fatal(
          Kind.BROKEN_SYNTAX,
          file.name(),
          line,
          "This is no valid JSON.",
          "Export the layer again.");
    } catch (IOException | IllegalArgumentException e) {
      String complaint = "Feature " + (layer.features.size() + 1) + " is no point or polygon.";
      throw issues.fatal(
          Kind.WRONG_TYPE,
          file.name(),
          NO_LINE,
          complaint,
          "Give each zone a point or a closed polygon.");
    }
    layer.joinParts(id, file.name(), issues);
    Optional<Projection> projection = Projection.named(layer.crs);
    boolean geographic = Projection.isGeographic(layer.crs);
    boolean planar =
        layer.features.stream()
            .flatMap(feature -> feature.place().stream())
            .anyMatch(point -> !Earth.holds(node(point)));
    if (projection.isEmpty() && !layer.crs.isEmpty() && (geographic || (planar && !mayBePlanar))) {
      String complaint =
          Projection.flaw(layer.crs)
              .orElse(
                  "Its coordinates are no degrees, and its system "
                      + quote(layer.crs)
                      + " is unknown.");
      throw issues.fatal(Kind.OUT_OF_RANGE, file.name(), NO_LINE, complaint, Projection.CONVERT);
    }
    return new InputFile(
        file.name(), ByteString.copyFromUtf8(layer.table(projection, geographic)), file.source());
  }

  private static Node node(Point point) {
    return Node.newBuilder().setX(point.getX()).setY(point.getY()).build();
  }

  /**
   * Polygons of one id are one zone, which stands in the largest of them. What clipping leaves of
   * it beside those, such as a point, joins them.
   */
  private void joinParts(Column id, String file, Issues issues) {
    List<String> names = propertyNames();
    Optional<String> property =
        id.names().stream()
            .flatMap(
                wanted ->
                    names.stream().filter(name -> Column.key(name).equals(Column.key(wanted))))
            .findFirst();
    if (property.isEmpty()) {
      return;
    }
    Map<String, List<Integer>> parts = new LinkedHashMap<>();
    for (int i = 0; i < features.size(); i++) {
      String zone = features.get(i).properties().getOrDefault(property.get(), "");
      parts.computeIfAbsent(zone, first -> new ArrayList<>()).add(i);
    }
    parts.remove("");
    parts.forEach(
        (zone, rows) -> {
          List<Feature> all = rows.stream().map(features::get).toList();
          Feature largest = Collections.max(all, comparingDouble(Feature::area));
          if (all.size() > 1 && largest.area() > 0) {
            int row = rows.get(0) + 2;
            String text =
                "Zone %s is in %s, and stands in the largest."
                    .formatted(quote(zone), Words.count(all.size(), "part"));
            issues.assumed("ZONE_IN_PARTS", file, row, text);
            Map<String, String> joined = new LinkedHashMap<>(largest.properties());
            joined.putAll(jointCounts(zone, all, file, row, issues));
            joined.put(property.get(), zone);
            rows.forEach(i -> features.set(i, JOINED));
            features.set(rows.get(0), new Feature(joined, largest.place(), largest.area()));
          }
        });
  }

  private static Map<String, String> jointCounts(
      String zone, List<Feature> parts, String file, int row, Issues issues) {
    Map<String, List<Double>> counts = new LinkedHashMap<>();
    for (Feature part : parts) {
      part.properties()
          .forEach(
              (name, value) -> {
                if (Words.toNumber(value) > 0
                    && (ZoneTables.isCount(name) || Populations.mayCount(name))) {
                  counts
                      .computeIfAbsent(name, first -> new ArrayList<>())
                      .add(Words.toNumber(value));
                }
              });
    }
    List<String> shared =
        counts.keySet().stream()
            .filter(
                name -> ZoneTables.isCount(name) && counts.getOrDefault(name, List.of()).size() > 1)
            .toList();
    // A zone that was split into its polygons repeats all of its counts in each.
    boolean repeated =
        counts.entrySet().stream()
            .filter(each -> shared.isEmpty() || shared.contains(each.getKey()))
            .allMatch(each -> Set.copyOf(each.getValue()).size() == 1);
    if (!shared.isEmpty()) {
      String how =
          repeated
              ? "the same counts, which are taken once."
              : "different counts, which are added up.";
      issues.warning(
          repeated ? "PARTS_COUNT_ONCE" : "PARTS_ADDED",
          file,
          row,
          "The parts of zone " + quote(zone) + " have " + how);
    }
    Map<String, String> joint = new LinkedHashMap<>();
    counts.forEach(
        (name, own) ->
            joint.put(
                name,
                Problem.number(repeated ? own.get(0) : own.stream().reduce(0.0, Double::sum))));
    return joint;
  }

  private List<String> propertyNames() {
    return features.stream()
        .flatMap(feature -> feature.properties().keySet().stream())
        .distinct()
        .toList();
  }

  /** One feature at a time, since polygons are large. */
  private void read(JsonParser json) throws IOException {
    json.nextToken();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      if (json.nextToken() == JsonToken.START_ARRAY && name.equals("features")) {
        while (json.nextToken() != JsonToken.END_ARRAY) {
          features.add(feature(value(json)));
        }
      } else if (name.equals("crs")) {
        Object system = member(value(json), "properties");
        crs = "" + member(system, "name") + member(system, "code");
      } else {
        json.skipChildren();
      }
    }
  }

  private static Feature feature(Object feature) {
    Map<String, String> properties = new LinkedHashMap<>();
    if (member(feature, "properties") instanceof Map<?, ?> given) {
      given.forEach(
          (name, value) -> {
            if (value instanceof String text
                && !PLACE_COLUMNS.contains(Column.key(name.toString()))) {
              properties.put(name.toString(), text.replaceAll("\\R", " "));
            }
          });
    }
    if (member(feature, "id") instanceof String id && !id.isEmpty()) {
      properties.put(ZoneTables.FEATURE_ID, id);
    }
    Geometry shape = shape(member(feature, "geometry"));
    return new Feature(
        properties,
        shape.isEmpty() ? Optional.empty() : Optional.of(place(shape)),
        shape.getArea());
  }

  private static Point place(Geometry shape) {
    Point centroid = shape.getCentroid();
    return SimplePointInAreaLocator.isContained(centroid.getCoordinate(), shape)
        ? centroid
        : shape.getInteriorPoint();
  }

  private String table(Optional<Projection> projection, boolean geographic) {
    List<String> names = propertyNames();
    StringBuilder table = new StringBuilder(row(PLACE_COLUMNS, names.stream()));
    for (Feature feature : features) {
      if (feature.equals(JOINED)) {
        // Each feature keeps its row.
        table.append('\n');
        continue;
      }
      List<String> place =
          feature
              .place()
              .map(GeoJsonZones::node)
              .map(
                  node ->
                      Earth.holds(node) && !geographic
                          ? node
                          : projection.map(each -> each.toDegrees(node)).orElse(node))
              .map(
                  node ->
                      Stream.of(node.getX(), node.getY())
                          .map(value -> String.format(Locale.ROOT, "%.7f", value))
                          .toList())
              .orElse(List.of("", ""));
      table.append(
          row(place, names.stream().map(name -> feature.properties().getOrDefault(name, ""))));
    }
    return table.toString();
  }

  private static String row(List<String> place, Stream<String> properties) {
    return CSVFormat.RFC4180.format(Stream.concat(place.stream(), properties).toArray()) + "\n";
  }
}
