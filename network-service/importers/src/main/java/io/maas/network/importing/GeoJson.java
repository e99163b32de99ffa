package io.maas.network.importing;

import static io.maas.network.input.Problem.NO_LINE;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.Node;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;

/** JSON as maps, lists and text, and the shapes of GeoJSON. */
public final class GeoJson {
  private static final GeometryFactory SHAPES = new GeometryFactory();

  private GeoJson() {}

  public static Object parse(InputFile file, Issues issues) {
    try (JsonParser json = new JsonFactory().createParser(issues.decode(file))) {
      return json.nextToken() == null ? "" : value(json);
    } catch (IOException e) {
      int line =
          e instanceof JsonProcessingException bad && bad.getLocation() != null
              ? bad.getLocation().getLineNr()
              : NO_LINE;
      throw issues.fatal(
          Kind.BROKEN_SYNTAX,
          file.name(),
          line,
          "This is no valid JSON.",
          "Save the file again, whole.");
    }
  }

  /** Empty if the member is absent, or is a list or an object. */
  public static String text(Object object, String name) {
    return member(object, name) instanceof String text ? text.strip() : "";
  }

  /** None if it is no list. */
  public static List<?> entries(Object value) {
    return value instanceof List<?> entries ? entries : List.of();
  }

  /** Tells the nodes in a feature's polygons. {@code what} names it in an error. */
  public static Predicate<Node> region(Object feature, String what, InputFile file, Issues issues) {
    Geometry shape;
    try {
      shape = shape(member(feature, "geometry"));
    } catch (IllegalArgumentException e) {
      shape = SHAPES.createPoint();
    }
    if (shape.getDimension() != 2) {
      throw issues.fatal(
          Kind.WRONG_TYPE,
          file.name(),
          NO_LINE,
          what + " is no polygon.",
          "Give it closed rings of longitude and latitude.");
    }
    IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(shape);
    return node -> locator.locate(new Coordinate(node.getX(), node.getY())) != Location.EXTERIOR;
  }

  /** A map, a list, or the text of anything else, which is empty for null. */
  public static Object value(JsonParser json) throws IOException {
    if (json.currentToken() == JsonToken.START_OBJECT) {
      Map<String, Object> members = new LinkedHashMap<>();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        json.nextToken();
        members.put(name, value(json));
      }
      return members;
    }
    if (json.currentToken() == JsonToken.START_ARRAY) {
      List<Object> entries = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        entries.add(value(json));
      }
      return entries;
    }
    return json.currentToken() == JsonToken.VALUE_NULL ? "" : json.getText();
  }

  public static Object member(Object object, String name) {
    return object instanceof Map<?, ?> members
        ? Objects.requireNonNullElse(members.get(name), "")
        : "";
  }

  private static List<?> list(Object value) {
    if (value instanceof List<?> entries && !entries.isEmpty()) {
      return entries;
    }
    throw new IllegalArgumentException();
  }

  /** RFC 7946 lets empty coordinates stand for no geometry. A line places no zone either. */
  public static Geometry shape(Object geometry) {
    String type = member(geometry, "type").toString();
    Object parts =
        member(geometry, type.equals("GeometryCollection") ? "geometries" : "coordinates");
    if (geometry.equals("") || isEmpty(parts)) {
      return SHAPES.createPoint();
    }
    return switch (type) {
      case "Point" -> SHAPES.createPoint(coordinate(parts));
      case "MultiPoint" -> SHAPES.createMultiPointFromCoords(coordinates(parts));
      case "Polygon" -> polygon(parts);
      case "MultiPolygon" ->
          SHAPES.buildGeometry(
              list(parts).stream().filter(part -> !isEmpty(part)).map(GeoJson::polygon).toList());
      case "LineString", "MultiLineString" -> SHAPES.createPoint();
      case "GeometryCollection" -> collection(list(parts));
      default -> throw new IllegalArgumentException();
    };
  }

  private static boolean isEmpty(Object parts) {
    return parts instanceof List<?> entries && entries.stream().allMatch(GeoJson::isEmpty);
  }

  /** Clipping leaves lines and points beside a zone's polygons, and they count for nothing. */
  private static Geometry collection(List<?> members) {
    List<Geometry> shapes =
        members.stream().map(GeoJson::shape).filter(shape -> !shape.isEmpty()).toList();
    return SHAPES.buildGeometry(shapes);
  }

  private static Geometry polygon(Object rings) {
    LinearRing[] all =
        list(rings).stream()
            .filter(ring -> !isEmpty(ring))
            .map(ring -> SHAPES.createLinearRing(coordinates(ring)))
            .toArray(LinearRing[]::new);
    return SHAPES.createPolygon(all[0], Arrays.copyOfRange(all, 1, all.length));
  }

  private static Coordinate[] coordinates(Object points) {
    return list(points).stream().map(GeoJson::coordinate).toArray(Coordinate[]::new);
  }

  private static Coordinate coordinate(Object point) {
    double[] values =
        list(point).stream().mapToDouble(value -> Double.parseDouble(value.toString())).toArray();
    if (values.length < 2 || !Double.isFinite(values[0] + values[1])) {
      throw new IllegalArgumentException();
    }
    return new Coordinate(values[0], values[1]);
  }
}
