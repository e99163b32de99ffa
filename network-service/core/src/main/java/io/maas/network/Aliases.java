package io.maas.network;

import static io.maas.network.input.Problem.quote;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.maas.network.input.NameIndex;
import io.maas.network.input.NameIndex.Kind;
import io.maas.network.input.NameIndex.Meaning;
import io.maas.network.input.Problem;
import io.maas.network.input.Problems;
import io.maas.v1.FeedAgency;
import io.maas.v1.FeedPattern;
import io.maas.v1.FeedRoute;
import io.maas.v1.FeedStop;
import io.maas.v1.Scenario;
import io.maas.v1.SupplyChange;
import io.maas.v1.Timetable;
import io.maas.v1.TransitLine;
import io.maas.v1.TransitLink;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The names of a scenario's lines, stops and operators, as pins, limits, edits and counts give
 * them. An id wins over another name, and another name of two things names neither.
 */
public final class Aliases {
  private static final Set<String> LINE_FIELDS = Set.of("line", "lines");
  private static final Set<String> OPERATOR_FIELDS =
      Set.of("operator", "operators", "remove_operator");

  private final Scenario scenario;
  private final NameIndex lines = new NameIndex("route");
  private final Set<String> lineIds = new HashSet<>();
  private final Map<String, String> lineOfPattern = new HashMap<>();
  private final Map<String, Set<String>> operators = new HashMap<>();

  public Aliases(Scenario scenario) {
    this.scenario = scenario;
    Map<String, String> operatorOfLine = new HashMap<>();
    for (TransitLink link : scenario.getTransitLinksList()) {
      operatorOfLine.putIfAbsent(link.getLine(), link.getOperator());
      lineOfPattern.putIfAbsent(link.getPattern(), link.getLine());
    }
    lineIds.addAll(operatorOfLine.keySet());
    lineOfPattern.keySet().removeIf(pattern -> pattern.isEmpty() || lineIds.contains(pattern));
    lineOfPattern.forEach((pattern, line) -> lines.add(line, Kind.ID, pattern));
    operatorOfLine.forEach(
        (line, operator) -> {
          lines.add(line, Kind.ID, line);
          lines.addOwner(line, operator);
        });
    for (TransitLine line : scenario.getTransitLinesList()) {
      lines.addNames(line.getId(), Kind.SHORT_NAME, line.getName(), line.getLongName());
    }
    addTimetable(scenario.getTimetable());
    scenario.getTransitLinksList().forEach(link -> operators.remove(link.getOperator()));
    scenario.getOnDemandOperatorsList().forEach(fleet -> operators.remove(fleet.getId()));
  }

  private void addTimetable(Timetable timetable) {
    for (FeedAgency agency : timetable.getAgenciesList()) {
      if (!agency.getId().isEmpty()) {
        operators
            .computeIfAbsent(agency.getId(), first -> new HashSet<>())
            .add(agency.getOperator());
      }
    }
    Map<String, FeedRoute> routes = new HashMap<>();
    timetable.getRoutesList().forEach(route -> routes.put(route.getId(), route));
    for (FeedPattern pattern : timetable.getPatternsList()) {
      FeedRoute route = routes.getOrDefault(pattern.getRoute(), FeedRoute.getDefaultInstance());
      lines.addFeedId(pattern.getLine(), pattern.getRoute());
      lines.addNames(pattern.getLine(), Kind.SHORT_NAME, route.getShortName(), route.getLongName());
      lines.addOwner(pattern.getLine(), route.getAgency());
    }
  }

  /** With ids in its pins, limits and policy. A name of two lines is an error. */
  static Scenario resolveIn(Scenario scenario, Problems problems) {
    if (scenario.getPinsCount() + scenario.getTodayCount() + scenario.getLimitsCount() == 0
        && !scenario.hasPolicy()) {
      return scenario;
    }
    Scenario.Builder named =
        Scenario.newBuilder()
            .addAllPins(scenario.getPinsList())
            .addAllToday(scenario.getTodayList())
            .addAllLimits(scenario.getLimitsList());
    if (scenario.hasPolicy()) {
      named.setPolicy(scenario.getPolicy());
    }
    // Programs write a scenario's ids, so one that is also another line's name is no doubt here.
    new Aliases(scenario)
        .resolve(
            named,
            doubt -> {
              if (!doubt.kind().isWarning()) {
                problems.add(doubt);
              }
            });
    return scenario.toBuilder()
        .clearPins()
        .clearToday()
        .clearLimits()
        .clearPolicy()
        .mergeFrom(named.build())
        .build();
  }

  /** Each meaning is a line's id. */
  public NameIndex lines() {
    return lines;
  }

  /** Each meaning is the id of one of the timetable's stops. */
  public NameIndex stops() {
    return ofStops(scenario.getTimetable().getStopsList());
  }

  /** A name or code that a station shares with its platforms means the station. */
  public static NameIndex ofStops(List<FeedStop> stops) {
    NameIndex index = new NameIndex("stop");
    Map<String, FeedStop> byId = new HashMap<>();
    stops.forEach(stop -> byId.put(stop.getId(), stop));
    for (FeedStop stop : stops) {
      FeedStop parent = byId.getOrDefault(stop.getParent(), FeedStop.getDefaultInstance());
      index.addFeedId(stop.getId(), stop.getId());
      String name = stop.getName().equals(parent.getName()) ? "" : stop.getName();
      index.addNames(
          stop.getId(),
          Kind.CODE,
          stop.getCode().equals(parent.getCode()) ? "" : stop.getCode(),
          name);
      index.add(stop.getId(), Kind.NAME, name.isEmpty() ? "" : stop.getId() + " " + name);
    }
    return index;
  }

  /** The line's id; the name itself if it is no alias. */
  public String line(String name) {
    if (lineIds.contains(name) || isPattern(name)) {
      return lineOfPattern.getOrDefault(name, name);
    }
    List<Meaning> found = linesCalled(name);
    return found.size() == 1 ? found.get(0).id() : name;
  }

  /** A long name counts only where no id or short name fits. */
  private List<Meaning> linesCalled(String name) {
    // An id in another case is more likely a slip than a habit.
    List<Meaning> found =
        lines.meanings(name).stream()
            .filter(
                each ->
                    each.kind() != Kind.ID
                        || each.id().equals(name)
                        || !each.id().equalsIgnoreCase(name))
            .toList();
    List<Meaning> brief = found.stream().filter(each -> each.kind() != Kind.NAME).toList();
    return brief.isEmpty() ? found : brief;
  }

  /** Whether it names only a part of a line. */
  public boolean isPattern(String name) {
    return lineOfPattern.containsKey(name);
  }

  /** Puts ids in all fields, at any depth, that name a line or an operator. */
  public void resolve(Message.Builder message) {
    resolve(message, doubt -> {});
  }

  /** The same, telling of each word that could mean two lines, with its path in the message. */
  public void resolve(Message.Builder message, Consumer<Problem> doubts) {
    resolve(message, "", doubts);
  }

  private void resolve(Message.Builder message, String path, Consumer<Problem> doubts) {
    message
        .getAllFields()
        .forEach(
            (field, value) -> {
              String at = path + field.getName();
              if (value instanceof List<?> entries) {
                for (int i = 0; i < entries.size(); i++) {
                  message.setRepeatedField(
                      field, i, resolved(field, entries.get(i), at + "[" + i + "]", doubts));
                }
              } else {
                message.setField(field, resolved(field, value, at, doubts));
              }
            });
  }

  private Object resolved(
      FieldDescriptor field, Object value, String path, Consumer<Problem> doubts) {
    if (value instanceof Message child) {
      Message.Builder builder = child.toBuilder();
      resolve(builder, path + ".", doubts);
      return builder.build();
    }
    if (value instanceof String name && LINE_FIELDS.contains(field.getName())) {
      doubt(name, path).ifPresent(doubts);
      // Costs and capacities may differ by pattern, so a change of those keeps to the one named.
      return isPattern(name) && field.getContainingType().equals(SupplyChange.getDescriptor())
          ? name
          : line(name);
    }
    if (value instanceof String name && OPERATOR_FIELDS.contains(field.getName())) {
      Set<String> found = operators.getOrDefault(name, Set.of());
      return found.size() == 1 ? found.iterator().next() : name;
    }
    return value;
  }

  private Optional<Problem> doubt(String name, String path) {
    boolean isId = lineIds.contains(name);
    // A route that is split into lines shares its id with them, and that is no other name.
    List<Meaning> found =
        linesCalled(name).stream()
            .filter(each -> !isId || each.kind() != Kind.ID || each.id().equals(name))
            .toList();
    if (found.size() < 2 || isPattern(name)) {
      return Optional.empty();
    }
    String other = quote(found.get(1).id());
    return Optional.of(
        new Problem(
            isId ? Problem.Kind.SIDE_EFFECT : Problem.Kind.CONFLICT,
            path,
            Problem.NO_LINE,
            name,
            lines.describe(name, found),
            isId
                ? "It is read as the id. For the other, write " + other + "."
                : "Give the id of the one that you mean, such as " + other + "."));
  }
}
