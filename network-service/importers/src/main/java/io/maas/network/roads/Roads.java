package io.maas.network.roads;

import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparing;

import io.maas.model.Walking;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Draft;
import io.maas.network.importing.Draft.Road;
import io.maas.network.importing.FileSet;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import io.maas.network.importing.StudyFacts;
import io.maas.network.importing.Words;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.roads.RoadFiles.Link;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Adds a road network to a draft: as walk links, and as roads that time rides and opting out. */
public final class Roads {
  /** Decides which of two links keeps an id that they share, whatever the order of rows. */
  private static final Comparator<Link> ORDER =
      comparing(Link::id)
          .thenComparing(Link::from)
          .thenComparing(Link::to)
          .thenComparingDouble(Link::length)
          .thenComparingDouble(Link::time);

  /**
   * In km. Connectors are short and have made-up lengths and times, so only longer links are
   * judged.
   */
  private static final double FAR_OFF = 2;

  private static final double ABSURD_SPEED = 300;

  private final RoadFiles roads;
  private final RoadCoordinates coordinates;
  private final RoadUnits units;
  private final Assumptions assumptions;
  private final Walking walking;
  private final Issues issues;

  /** A column of zeros is one that nobody filled in. */
  private final boolean hasLengths;

  private Roads(RoadFiles roads, Assumptions assumptions, Issues issues) {
    this.roads = roads;
    this.assumptions = assumptions;
    this.issues = issues;
    walking = new Walking(StudyFacts.rates(assumptions));
    hasLengths =
        roads.links.stream().anyMatch(link -> link.length() > 0 || link.measured().km() > 0);
    coordinates = new RoadCoordinates(roads, assumptions, issues);
    units = new RoadUnits(roads, coordinates, assumptions, issues);
  }

  /** Takes the one GMNS or TNTP network, if there is one. */
  public static void read(FileSet files, Assumptions assumptions, Draft draft, Issues issues) {
    List<InputFile> tntp =
        files.takeAll(file -> files.owner(file).isEmpty() && Tntp.hasLinks(file));
    tntp.forEach(file -> Tntp.own(file, files));
    List<InputFile> networks =
        Stream.concat(tntp.stream(), Gmns.linkTables(files).stream()).toList();
    if (networks.isEmpty()) {
      networks =
          Gmns.plainTables(
              files,
              files.unread().stream().noneMatch(file -> file.baseName().startsWith("stop_times.")));
    }
    if (networks.isEmpty()) {
      return;
    }
    InputFile links = networks.get(0);
    if (networks.size() > 1) {
      String complaint = "This is a second road network, after " + links.name() + ".";
      String fix = "Name the files of one.";
      throw issues.fatal(Kind.CONFLICT, networks.get(1).name(), Problem.NO_LINE, complaint, fix);
    }
    files.take(links);
    issues.progress("Reading " + links.name());
    RoadFiles roads =
        tntp.contains(links) ? Tntp.read(links, files, issues) : Gmns.read(links, files, issues);
    issues.problems().throwIfErrors();
    if (roads.links.isEmpty()) {
      throw issues.fatal(
          Kind.MISSING, roads.file, Problem.NO_LINE, "There are no links.", "Check the file.");
    }
    new Roads(roads, assumptions, issues).addTo(draft);
  }

  private void addTo(Draft draft) {
    boolean anyWalkable = roads.links.stream().anyMatch(Link::walkable);
    if (!anyWalkable) {
      String text = "No link allows walking, so all are taken to have a sidewalk.";
      issues.assumed("SIDEWALKS", roads.file, Problem.NO_LINE, text);
    }
    Map<String, Integer> uses = new HashMap<>();
    Set<String> ids = new HashSet<>();
    for (Link link : roads.links.stream().sorted(ORDER).toList()) {
      boolean walkable = link.walkable() || !anyWalkable;
      if (link.from().equals(link.to())) {
        drop(link, "LOOP", "ends where it starts.");
      } else if (!walkable && !link.drivable()) {
        drop(link, "OTHER_MODE", "allows neither walking nor cars.");
      } else {
        String id = link.id();
        while (!ids.add(id)) {
          id = link.id() + "#" + (1 + uses.merge(link.id(), 1, Integer::sum));
        }
        add(id, link, walkable, draft);
      }
    }
    coordinates.settle(link -> hasLengths ? units.km(link) : driven(link), draft);
    roads.nodes.values().forEach(draft::putNode);
    warnOfLoneNodes();
    roads.zones.forEach((zone, nodes) -> nodes.forEach(node -> draft.addToZone(zone, node)));
    issues.assumed(
        "ROADS_ARE_WALKED",
        roads.file,
        Problem.NO_LINE,
        "Travelers walk the links, in their direction, at %s km/h. Cars drive at free flow; road capacities and tolls are not used."
            .formatted(Words.amount(assumptions.number(Setting.WALK_SPEED))));
  }

  private void warnOfLoneNodes() {
    Set<String> lone = new TreeSet<>(roads.nodes.keySet());
    roads.links.forEach(link -> List.of(link.from(), link.to()).forEach(lone::remove));
    lone.forEach(
        id -> issues.warningOfAKind("LONE_NODE", "No road link touches node " + quote(id) + "."));
  }

  private void add(String id, Link link, boolean walkable, Draft draft) {
    double km = km(link);
    if (!id.equals(link.id())) {
      String text = "A second link " + quote(link.id()) + " is called " + quote(id) + ".";
      issues.assumed("LINK_RENAMED", roads.file, link.row(), text);
    }
    if (walkable) {
      draft.addWalkLink(walking.link(id, link.from(), link.to(), assumptions.walkMinutes(km)));
      draft.addRoadNodes(link.from(), link.to());
    } else {
      issues.dropped("NO_WALKING", roads.file, link.row(), named(link) + "serves cars alone.");
    }
    double minutes = link.drivable() ? minutes(link, km) : Double.NaN;
    if (link.drivable()) {
      draft.addRoad(new Road(link.from(), link.to(), km, minutes));
    }
    warnIfAbsurd(link, km, minutes);
  }

  private void warnIfAbsurd(Link link, double km, double minutes) {
    double straight = coordinates.straightKm(link);
    if (straight > FAR_OFF + RoadCoordinates.MOST_DETOUR * km) {
      String text = "is %s km long, but its nodes are %s km apart. Check their places.";
      issues.warning(
          "ABSURD_LINK",
          roads.file,
          link.row(),
          named(link) + text.formatted(Words.amount(km), Words.amount(straight)));
    } else if (km > FAR_OFF && minutes > 0 && 60 * km / minutes > ABSURD_SPEED) {
      String text =
          "takes %s minutes for %s km, which is %s km/h. Check it, and the places of its nodes.";
      issues.warning(
          "ABSURD_LINK",
          roads.file,
          link.row(),
          named(link)
              + text.formatted(
                  Words.amount(minutes),
                  Words.amount(km),
                  Words.amount(Math.rint(60 * km / minutes))));
    }
  }

  /** The km that its time stands for. */
  private double driven(Link link) {
    return units.minutes(link) * assumptions.number(Setting.DRIVE_SPEED) / 60;
  }

  private double km(Link link) {
    if (hasLengths && !Double.isNaN(units.km(link))) {
      return units.km(link);
    }
    double km = coordinates.straightKm(link);
    String basis = "the straight line";
    if (Double.isNaN(km)) {
      km = driven(link);
      basis = "its time at drive_speed";
    }
    if (Double.isNaN(km)) {
      String fix = "Give a length or a time, or its nodes in longitude and latitude.";
      issues.error(Kind.MISSING, roads.file, link.row(), named(link) + "has no length.", fix);
      return 0;
    }
    issues.assumed(
        "LENGTH",
        roads.file,
        link.row(),
        named(link) + "has no length, so " + basis + " gives it.");
    return km;
  }

  private double minutes(Link link, double km) {
    if (!Double.isNaN(units.minutes(link))) {
      return units.minutes(link);
    }
    if (units.kmPerHour(link) > 0) {
      return 60 * km / units.kmPerHour(link);
    }
    issues.assumed(
        "SPEED", roads.file, link.row(), named(link) + "has no speed, so drive_speed holds.");
    return 60 * km / assumptions.number(Setting.DRIVE_SPEED);
  }

  private void drop(Link link, String reason, String why) {
    issues.dropped(reason, roads.file, link.row(), named(link) + why);
  }

  private static String named(Link link) {
    return "Link " + quote(link.id()) + " ";
  }
}
