package io.maas.orchestrator.quote;

import static java.util.stream.Collectors.joining;

import io.maas.model.Coordinates;
import io.maas.model.Network;
import io.maas.model.Periods;
import io.maas.model.Service;
import io.maas.model.Walking;
import io.maas.model.text.Labels;
import io.maas.network.input.NameIndex;
import io.maas.network.input.NameIndex.Kind;
import io.maas.network.input.NameIndex.Meaning;
import io.maas.v1.FeedStop;
import io.maas.v1.Node;
import io.maas.v1.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a trip's end: an id, {@code lon,lat}, a name or a code, in this order. */
final class Gazetteer {
  private static final String NUMBER =
      "\\s*([-+]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*";
  private static final Pattern POINT = Pattern.compile(NUMBER + "," + NUMBER);

  /** Longer text is not searched for numbers, nor repeated whole in an error. */
  private static final int LONGEST = 100;

  private static final int LISTED = 5;

  private final Map<String, Spot> byId = new LinkedHashMap<>();
  private final NameIndex names = new NameIndex("place");
  private final Set<String> spellings = new TreeSet<>();
  private final Speller speller;
  private final TimeOfDay times;
  private final double accessKm;

  /** Why nobody can walk from a point; empty if one can. */
  private final String noWalking;

  Gazetteer(Network network, Speller speller) {
    this.speller = speller;
    Scenario scenario = network.scenario();
    times = new TimeOfDay(scenario.getStudy());
    accessKm = new Walking(scenario.getStudy()).accessKm();
    Coordinates coordinates = Coordinates.of(scenario);
    // A feed is in degrees wherever it lies.
    boolean degrees =
        scenario.hasTimetable() || (coordinates.geographic() && !coordinates.points().isEmpty());
    if (!degrees) {
      noWalking = "The scenario's nodes have no longitudes and latitudes.";
    } else if (scenario.getStudy().getValueOfTime() <= 0) {
      noWalking = "The scenario's study has no valueOfTime, so a walk has no cost.";
    } else {
      noWalking = "";
    }
    addNodes(network, degrees);
    if (noWalking.isEmpty()) {
      addMergedStops(scenario);
    }
  }

  private void addNodes(Network network, boolean degrees) {
    Labels labels = new Labels(network.scenario());
    Periods periods = new Periods(network.scenario().getStudy());
    Map<String, Node> listed = new HashMap<>();
    network.scenario().getNodesList().forEach(node -> listed.put(node.getId(), node));
    long inLayers = network.services().stream().filter(Service::isZone).count();
    for (int node = 0; node < network.nodeIds().size() - inLayers; node++) {
      String id = network.nodeIds().get(node);
      Node.Builder point = listed.getOrDefault(id, Node.getDefaultInstance()).toBuilder().setId(id);
      labels.nameOf(id).ifPresent(point::setName);
      Spot spot =
          new Spot(
              node, (degrees ? point : point.clearX().clearY()).build(), periods.of(id).orElse(""));
      byId.put(id, spot);
      if (!point.hasStation()) {
        spellings.add(id);
        names.add(id, Kind.ID, periods.plain(id));
        addName(spot);
      }
    }
  }

  /** A feed's platforms and merged stops are points. A node's name is not theirs as well. */
  private void addMergedStops(Scenario scenario) {
    List<Spot> named = new ArrayList<>();
    for (FeedStop stop : scenario.getTimetable().getStopsList()) {
      Node.Builder point = Node.newBuilder().setId(stop.getId()).setName(stop.getName());
      Spot spot = new Spot(Network.NONE, point.setX(stop.getX()).setY(stop.getY()).build(), "");
      if (byId.putIfAbsent(stop.getId(), spot) == null
          && names.meanings(stop.getName(), "", Set.of(Kind.NAME)).isEmpty()) {
        named.add(spot);
      }
      names.add(stop.getId(), Kind.CODE, stop.getCode());
    }
    named.forEach(this::addName);
  }

  private void addName(Spot spot) {
    String name = spot.point().getName();
    if (!name.isBlank()) {
      names.add(spot.point().getId(), Kind.NAME, name);
      spellings.add(name);
    }
  }

  int size() {
    return byId.size();
  }

  boolean canWalk() {
    return noWalking.isEmpty();
  }

  /** See {@link TimeOfDay#period}. */
  String period(String time, String origin) {
    return times.period(time, origin);
  }

  Spot node(String id) {
    return Objects.requireNonNull(byId.get(id), id);
  }

  /**
   * The stop at which a node on board calls; any other node itself. A fleet's zone is its place.
   */
  Spot station(String id) {
    Spot node = node(id);
    return node.point().hasStation() ? byId.getOrDefault(node.point().getStation(), node) : node;
  }

  /** The nodes that lie in no station. */
  List<Spot> offBoard() {
    return byId.values().stream()
        .filter(spot -> spot.isNode() && !spot.point().hasStation())
        .toList();
  }

  /** One spot, or several of one name that lie together. */
  List<Spot> find(String field, String text, String period) {
    return find(field, text, period, speller);
  }

  /** The same without a hint for a misspelled name, which takes a look at every name. */
  List<Spot> findQuickly(String field, String text, String period) {
    return find(field, text, period, (given, all) -> Optional.empty());
  }

  private List<Spot> find(String field, String text, String period, Speller speller) {
    Spot known = period.isEmpty() ? null : byId.get(Periods.id(text, period));
    known = known == null ? byId.get(text) : known;
    if (known != null) {
      return List.of(known.in(period));
    }
    Matcher numbers = POINT.matcher(text);
    if (text.length() <= LONGEST && numbers.matches()) {
      return List.of(
          point(field, Double.parseDouble(numbers.group(1)), Double.parseDouble(numbers.group(2)))
              .in(period));
    }
    // A name stands before a code, or an id that is spelled otherwise.
    List<Meaning> meant = names.meanings(text, "", Set.of(Kind.NAME));
    List<Spot> named =
        (meant.isEmpty() ? names.meanings(text) : meant)
            .stream().map(each -> node(each.id())).toList();
    if (named.isEmpty()) {
      throw QuoteException.notFound(
          field,
          "The scenario has no place "
              + quoted(text)
              + speller
                  .nearest(text, spellings)
                  .map(near -> ". Did you mean " + quoted(near) + "?")
                  .orElse(". Give a node's id or name" + (canWalk() ? ", or lon,lat." : ".")));
    }
    named = during(period, named);
    Spot first = named.get(0);
    if (named.stream().skip(1).anyMatch(other -> first.km(other) > accessKm)) {
      throw QuoteException.invalid(
          field,
          "%d places are called %s. Give the id of one: %s%s."
              .formatted(
                  named.size(),
                  quoted(text),
                  named.stream().limit(LISTED).map(Gazetteer::describe).collect(joining(", ")),
                  named.size() > LISTED ? ", and more" : ""));
    }
    return named;
  }

  /** A place that is no node in this period is still a point. */
  private List<Spot> during(String period, List<Spot> named) {
    List<Spot> then =
        named.stream()
            .map(spot -> spot.in(period))
            .filter(spot -> spot.period().equals(period))
            .toList();
    Spot first = named.get(0);
    if (!then.isEmpty()) {
      return then;
    }
    return List.of(
        canWalk() && first.isLocated() ? new Spot(Network.NONE, first.point(), period) : first);
  }

  private Spot point(String field, double longitude, double latitude) {
    Spot spot = Spot.at(longitude, latitude);
    if (!canWalk()) {
      throw QuoteException.invalid(field, noWalking + " Give a node's id or name.");
    } else if (!spot.isLocated()) {
      throw QuoteException.invalid(
          field, "Give the longitude first, from -180 to 180, then the latitude, from -90 to 90.");
    }
    return spot;
  }

  private static String describe(Spot spot) {
    return quoted(spot.point().getId()) + (spot.isLocated() ? " at " + spot.coordinates() : "");
  }

  static String quoted(String text) {
    return "\"" + (text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text) + "\"";
  }
}
