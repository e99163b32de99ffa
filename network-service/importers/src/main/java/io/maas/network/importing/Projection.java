package io.maas.network.importing;

import io.maas.v1.Node;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/** Turns the coordinates of an EPSG system into longitude and latitude. */
public final class Projection {
  /** The way out of a system that is refused. */
  public static final String CONVERT =
      "Convert the file to degrees, as with ogr2ogr -t_srs EPSG:4326.";

  private static final Pattern CODE = Pattern.compile("(?i)(?:.*epsg\\D*(?:[\\d.]+:)?)?(\\d{4,6})");

  /**
   * Systems that proj4j 1.4.1 puts far from where PROJ does, found by converting points of each
   * EPSG system's area with both: over a kilometer at one point, or over 250 m at each.
   */
  private static final Set<String> MISPLACED =
      Set.of(
          "2040", "2042", "2065", "2155", "2164", "2194", "3140", "3148", "3167", "3303", "3388",
          "3909", "3973", "3974", "3975", "3994", "4055", "4142", "4220", "4287", "4675", "4688",
          "4718", "4731", "5513", "6316", "6996", "6997", "8044", "8045", "22032", "22033", "22092",
          "23946", "26193", "26194", "26591", "26592", "29220", "29871", "29872", "29873", "31281",
          "31282", "31283", "31288", "31289", "31290", "31291", "31292", "31293");

  private static final Pattern TIED_TO_WGS84 =
      Pattern.compile(
          "\\+(towgs84|datum|nadgrids)=|\\+ellps=(GRS80|WGS84|WGS72)|\\+a=(\\d+) \\+b=\\3 ");

  private final CoordinateTransform transform;

  private Projection(CoordinateReferenceSystem system) {
    transform =
        new CoordinateTransformFactory()
            .createTransform(system, new CRSFactory().createFromName("EPSG:4326"));
  }

  private static Optional<CoordinateReferenceSystem> system(String name) {
    Matcher code = CODE.matcher(name.strip());
    try {
      return code.matches()
          ? Optional.of(new CRSFactory().createFromName("EPSG:" + code.group(1)))
          : Optional.empty();
    } catch (Proj4jException e) {
      return Optional.empty();
    }
  }

  /** Of "EPSG:32632", "32632" or its URN. Empty if there is no such system, or it has a flaw. */
  public static Optional<Projection> named(String name) {
    return system(name).filter(system -> flaw(system).isEmpty()).map(Projection::new);
  }

  /** A sentence on why a known system cannot be converted rightly. */
  public static Optional<String> flaw(String name) {
    return system(name).flatMap(Projection::flaw);
  }

  private static Optional<String> flaw(CoordinateReferenceSystem system) {
    String definition = system.getParameterString();
    String cannot = system.getName() + " cannot be converted rightly here: ";
    // Its degrees may be grads, which the definition does not say.
    boolean ownMeridian = system.isGeographic() && definition.contains("+pm=");
    if (ownMeridian
        || definition.contains("+proj=poly")
        || MISPLACED.contains(system.getName().substring("EPSG:".length()))) {
      return Optional.of(cannot + "places would be hundreds of meters or more off.");
    }
    return TIED_TO_WGS84.matcher(definition).find()
        ? Optional.empty()
        : Optional.of(cannot + "the shift of its datum is unknown, and may be hundreds of meters.");
  }

  /** Whether it is a known system of degrees, which may yet lie beside those of WGS 84. */
  public static boolean isGeographic(String name) {
    return system(name).filter(CoordinateReferenceSystem::isGeographic).isPresent();
  }

  /** The one that is set, if any. */
  public static Optional<Projection> of(Assumptions assumptions) {
    String name = assumptions.text(Setting.CRS);
    return name.isEmpty()
        ? Optional.empty()
        : Optional.of(
            named(name)
                .orElseThrow(
                    () ->
                        assumptions.refuse(
                            Setting.CRS,
                            flaw(name)
                                .map(why -> why + " " + CONVERT)
                                .orElse("Give a known EPSG code, such as EPSG:32632."))));
  }

  /** The node in degrees, to a centimeter; or as it is, if it lies outside the system. */
  public Node toDegrees(Node node) {
    try {
      ProjCoordinate place =
          transform.transform(new ProjCoordinate(node.getX(), node.getY()), new ProjCoordinate());
      Node moved =
          node.toBuilder()
              .setX(Math.rint(place.x * 1e7) / 1e7)
              .setY(Math.rint(place.y * 1e7) / 1e7)
              .build();
      return node.hasX() && Earth.holds(moved) ? moved : node;
    } catch (Proj4jException | IllegalStateException e) {
      return node;
    }
  }
}
