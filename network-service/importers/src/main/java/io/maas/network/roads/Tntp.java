package io.maas.network.roads;

import static io.maas.network.input.Problem.quote;

import io.maas.network.importing.FileSet;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Tables;
import io.maas.network.importing.TntpText;
import io.maas.network.importing.TntpText.Line;
import io.maas.network.importing.Words;
import io.maas.network.input.Problem;
import io.maas.network.roads.RoadFiles.Link;
import io.maas.v1.Node;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the network and node files of Transportation Networks for Research. */
final class Tntp {
  private static final Pattern LINK_TAG =
      Pattern.compile("(?i)<\\s*+(NUMBER\\s++OF\\s++LINKS|FIRST\\s++THRU\\s++NODE)\\s*+>");
  private static final Pattern NODE_HEADER =
      Pattern.compile("(?im)^[~\\h]*+node\\w*+\\h++x\\w*+\\h++y\\w*+[\\h;]*+$");
  private static final Pattern COLUMN_NAMES = Pattern.compile("(?i)\\D*capacity\\D*");
  private static final Pattern SEPARATOR = Pattern.compile("[ ;]+");
  private static final Pattern LENGTH_UNIT = Pattern.compile("length\\h*+\\((\\w++)\\)");
  private static final Pattern TIME_UNIT = Pattern.compile("(?:time|fftt)\\h*+\\((\\w++)\\)");

  // The format fixes the order of columns: the ends, capacity, length, free-flow time, and more.
  private static final int LENGTH = 3;
  private static final int TIME = 4;
  private static final int SPEED_LIMIT = 7;

  private Tntp() {}

  static boolean hasLinks(InputFile file) {
    return LINK_TAG.matcher(file.opening()).find() || file.baseName().endsWith("net.tntp");
  }

  private static boolean hasNodes(InputFile file) {
    return NODE_HEADER.matcher(file.opening()).find() || file.baseName().matches(".*nodes?\\.tntp");
  }

  static void own(InputFile links, FileSet files) {
    files.own(links, "a TNTP network", other -> hasNodes(other) || TntpText.holdsTrips(other));
  }

  static RoadFiles read(InputFile file, FileSet files, Issues issues) {
    TntpText text = new TntpText(file, issues);
    RoadFiles roads = new RoadFiles(file.name());
    roads.lengthUnit = unit(LENGTH_UNIT, text);
    roads.timeUnit = unit(TIME_UNIT, text);
    text.rows().forEach(line -> readLink(text, line, roads));
    text.compare(
        "NUMBER OF LINKS",
        (double)
            text.rows().stream()
                .filter(line -> !COLUMN_NAMES.matcher(line.text()).matches())
                .count(),
        0);

    for (InputFile nodes :
        files.takeAll(other -> files.owner(other).isEmpty() && hasNodes(other))) {
      readNodes(new TntpText(nodes, issues), roads, issues);
    }
    double zones = text.tag("NUMBER OF ZONES").orElse(0);
    double firstThrough = text.tag("FIRST THRU NODE").orElse(0);
    issues.problems().throwIfErrors();
    for (Node node : List.copyOf(roads.nodes.values())) {
      long number = Long.parseLong(node.getId());
      roads.nodes.put(node.getId(), node.toBuilder().setNoThrough(number < firstThrough).build());
      if (number <= zones) {
        roads.addToZone(node.getId(), node.getId());
      }
    }
    report(roads, firstThrough, issues);
    return roads;
  }

  private static void report(RoadFiles roads, double firstThrough, Issues issues) {
    long instant = roads.links.stream().filter(link -> link.time() == 0).count();
    issues.read(
        "TNTP_NETWORK",
        roads.file,
        Words.count(roads.links.size(), "link")
            + (instant > 0 ? " (" + Words.amount(instant) + " of no time), " : ", ")
            + Words.count(roads.nodes.size(), "node")
            + " and "
            + Words.count(roads.zones.size(), "zone")
            + (firstThrough > 1
                ? ". The first through node is " + Problem.number(firstThrough)
                : "")
            + ".");
  }

  private static String unit(Pattern pattern, TntpText text) {
    Matcher unit = pattern.matcher(String.join("\n", text.headings()));
    return unit.find() ? unit.group(1) : "";
  }

  private static void readLink(TntpText text, Line line, RoadFiles roads) {
    List<String> words = words(line);
    if (roads.links.isEmpty() && COLUMN_NAMES.matcher(line.text()).matches()) {
      return;
    }
    if (words.size() <= TIME) {
      text.error(
          line,
          quote(line.text()) + " is no link.",
          "Give two nodes, capacity, length and free-flow time, or put ~ before a comment.");
      return;
    }
    String from = roads.node(text.id(line, words.get(0))).getId();
    String to = roads.node(text.id(line, words.get(1))).getId();
    if (Tables.isInfinite(words.get(LENGTH))) {
      text.dropped(line, "ENDLESS_LINK", "A link of infinite length is no link.");
      return;
    }
    double length = text.amount(line, "The length", words.get(LENGTH));
    boolean drivable = !Tables.isInfinite(words.get(TIME));
    double time =
        drivable ? text.amount(line, "The free-flow time", words.get(TIME)) : RoadFiles.NOT_GIVEN;
    if (!drivable) {
      text.dropped(line, "NO_DRIVING", "A link whose time is infinite is only walked.");
    }
    // The limit is only evidence of the units, since a link's time is given.
    double limit =
        words.size() > SPEED_LIMIT ? Words.toNumber(words.get(SPEED_LIMIT)) : RoadFiles.NOT_GIVEN;
    roads.limits.add(new RoadFiles.Limit(limit, length, time));
    roads.links.add(
        new Link(
            from + "-" + to,
            from,
            to,
            length,
            time,
            RoadFiles.NOT_GIVEN,
            RoadFiles.Measured.NONE,
            true,
            drivable,
            line.number()));
  }

  private static void readNodes(TntpText text, RoadFiles roads, Issues issues) {
    Set<String> placed = new HashSet<>();
    for (Line line : text.rows()) {
      List<String> words = words(line);
      if (placed.isEmpty() && Character.isLetter(line.text().charAt(0))) {
        // The names of the columns.
        continue;
      }
      double x = words.size() < 3 ? Double.NaN : Words.toNumber(words.get(1).replace(',', '.'));
      double y = words.size() < 3 ? Double.NaN : Words.toNumber(words.get(2).replace(',', '.'));
      if (Double.isNaN(x) || Double.isNaN(y)) {
        text.error(line, quote(line.text()) + " is no node.", "Give its number, x and y.");
        continue;
      }
      String id = text.id(line, words.get(0));
      if (!placed.add(id) || roads.node(id).hasX()) {
        text.error(line, "Node " + quote(id) + " is placed twice.", "Keep one row.");
      }
      roads.nodes.put(id, roads.node(id).toBuilder().setX(x).setY(y).build());
    }
    issues.read(
        "TNTP_NODES", text.file(), "Coordinates of " + Words.count(placed.size(), "node") + ".");
  }

  private static List<String> words(Line line) {
    return SEPARATOR.splitAsStream(line.text()).toList();
  }
}
