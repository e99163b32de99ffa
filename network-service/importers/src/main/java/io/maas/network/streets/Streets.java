package io.maas.network.streets;

import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.joining;

import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Earth;
import io.maas.network.importing.FileSet;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Words;
import io.maas.network.input.Problem;
import io.maas.network.streets.StreetGraph.Spot;
import io.maas.v1.Node;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * How far it is on foot: along the streets between places that lie on them, and else in a straight
 * line with a detour. Each change of origin starts a search, so ask origin by origin.
 */
public final class Streets {
  /** In km. A place that is further from a street is not joined to it. */
  private static final double NEAR = 0.3;

  /** In km. Streets are read this far around the stops and zones, which no walk's detour passes. */
  private static final double MARGIN = 3;

  private static final int NAMED = 5;

  private final List<InputFile> files;
  private final StreetGraph graph;
  private final double detour;
  private final Map<Coordinate, Optional<Spot>> spots = new HashMap<>();

  /** The last search, by its start. */
  private final Map<Spot, StreetGraph.Search> search = new HashMap<>();

  /** Reads those streets of the extracts that are around these places. There may be no extract. */
  public Streets(
      List<InputFile> files, Collection<Node> places, Assumptions assumptions, Issues issues) {
    this.files = files;
    detour = assumptions.number(Setting.DETOUR_FACTOR);
    Envelope area = new Envelope();
    if (!files.isEmpty()) {
      issues.progress("Reading the streets");
      places.stream()
          .filter(Earth::holds)
          .forEach(place -> area.expandToInclude(StreetGraph.around(coordinate(place), MARGIN)));
    }
    graph = StreetReader.read(files, area, issues);
    if (files.isEmpty()) {
      return;
    }
    String name = files.get(0).name();
    if (graph.km() == 0) {
      throw issues.fatal(
          Problem.Kind.MISSING,
          name,
          Problem.NO_LINE,
          "This file has no street to walk on near the stops and zones.",
          "Download the whole extract of the study's area again, or leave it out.");
    }
    String text = "Walks follow %s km of streets and paths. Map data: OpenStreetMap contributors.";
    issues.read("STREETS", name, text.formatted(Words.amount(Math.rint(graph.km()))));
  }

  /** Takes the extracts out of the files. */
  public static List<InputFile> take(FileSet files) {
    return files.takeAll(OsmFile::recognizes);
  }

  /** Whether the walk between two places follows the streets. */
  public boolean join(Node from, Node to) {
    return spot(from).isPresent() && spot(to).isPresent();
  }

  /**
   * The km walked. Infinite if the streets make it longer than a straight line of {@code reach} km
   * with the usual detour.
   */
  public double km(Node from, Node to, double reach) {
    double straight = Earth.km(from, to);
    if (!join(from, to)) {
      return detour * straight;
    }
    Spot start = spot(from).orElseThrow();
    Spot end = spot(to).orElseThrow();
    // No street between them is nearer than the ones that they would walk to.
    if (straight <= Math.max(start.away(), end.away())) {
      return detour * straight;
    }
    if (!search.containsKey(start)) {
      search.clear();
    }
    double off = start.away() + end.away();
    return off
        + search
            .computeIfAbsent(start, first -> graph.new Search(start))
            .kmTo(end, detour * reach - off);
  }

  /** Warns of the places that lie on no street. {@code kind} is a noun, such as "stop". */
  public void reportApart(Collection<Node> places, String kind, String reason, Issues issues) {
    List<Node> apart =
        files.isEmpty() ? List.of() : places.stream().filter(each -> spot(each).isEmpty()).toList();
    if (!apart.isEmpty()) {
      issues.warning(
          reason,
          files.get(0).name(),
          Problem.NO_LINE,
          "No street is within %s km of %s of %s: %s%s. Their walks are straight lines. Check that the extract covers them."
              .formatted(
                  Words.amount(NEAR),
                  Words.amount(apart.size()),
                  Words.count(places.size(), kind),
                  apart.stream()
                      .limit(NAMED)
                      .map(each -> quote(each.getId()))
                      .collect(joining(", ")),
                  apart.size() > NAMED ? " and others" : ""));
    }
  }

  private Optional<Spot> spot(Node place) {
    return files.isEmpty()
        ? Optional.empty()
        : spots.computeIfAbsent(coordinate(place), point -> graph.nearest(point, NEAR));
  }

  private static Coordinate coordinate(Node place) {
    return new Coordinate(place.getX(), place.getY());
  }
}
