package io.maas.orchestrator.quote;

import io.maas.model.text.Labels;
import io.maas.v1.FeedPattern;
import io.maas.v1.Itinerary;
import io.maas.v1.Leg;
import io.maas.v1.Scenario;
import io.maas.v1.Stage;
import io.maas.v1.TransitLink;
import io.maas.v1.WalkLink;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Tells a path as a traveler sees it: one stage for each walk, line and on-demand trip. */
final class Stages {
  private record Link(String operator, String line, String from, String to, String headsign) {
    boolean isWalk() {
      return operator.isEmpty();
    }

    boolean continues(Link before) {
      return isWalk() ? before.isWalk() : !line.isEmpty() && line.equals(before.line);
    }
  }

  private final Map<String, Link> links = new HashMap<>();

  private final Labels labels;
  private final FeedStops stops;

  Stages(Scenario scenario) {
    labels = new Labels(scenario);
    stops = new FeedStops(scenario, labels);
    Map<String, String> headsigns = new HashMap<>();
    for (FeedPattern pattern : scenario.getTimetable().getPatternsList()) {
      headsigns.put(pattern.getId(), pattern.getHeadsign());
    }
    for (WalkLink link : scenario.getWalkLinksList()) {
      links.put(link.getId(), new Link("", "", link.getFromNode(), link.getToNode(), ""));
    }
    for (TransitLink link : scenario.getTransitLinksList()) {
      String headsign = headsigns.getOrDefault(link.getPattern(), "");
      links.put(
          link.getId(),
          new Link(
              link.getOperator(), link.getLine(), link.getFromNode(), link.getToNode(), headsign));
    }
  }

  List<Stage> of(List<Leg> legs) {
    List<Stage.Builder> stages = new ArrayList<>();
    Link before = null;
    boolean alighted = false;
    for (Leg leg : legs) {
      if (!leg.hasLink()) {
        stages.add(
            Stage.newBuilder().setOperator(leg.getOperator()).addAllNodes(leg.getZonesList()));
        before = null;
        continue;
      }
      Link link = Objects.requireNonNull(links.get(leg.getLink()), leg.getLink());
      if (stages.isEmpty() && isWithinStation(link)) {
        continue;
      }
      // Getting off is a walk link within a station, which nobody would call a walk.
      boolean alights = before != null && !before.isWalk() && isWithinStation(link);
      if (!alights && (before == null || alighted || !link.continues(before))) {
        stages.add(
            Stage.newBuilder()
                .setOperator(link.operator())
                .setLine(link.line())
                .setHeadsign(link.headsign())
                .addNodes(link.from()));
      }
      stages.get(stages.size() - 1).addLinks(leg.getLink()).addNodes(link.to());
      before = alights ? before : link;
      alighted = alights;
    }
    return stages.stream().map(this::named).toList();
  }

  private boolean isWithinStation(Link link) {
    return link.isWalk() && labels.station(link.from()).equals(labels.station(link.to()));
  }

  private Stage named(Stage.Builder stage) {
    String line = labels.line(stage.getLine());
    stage
        .setLineName(line.equals(stage.getLine()) ? "" : line)
        .setFromName(labels.nameOf(stage.getNodes(0)).orElse(""))
        .setToName(labels.nameOf(stage.getNodes(stage.getNodesCount() - 1)).orElse(""));
    if (!stage.getOperator().isEmpty()) {
      stops.boarding(stage.getNodesList()).ifPresent(stage::setFromStop);
      stops.alighting(stage.getNodesList()).ifPresent(stage::setToStop);
    }
    return stage
        .setFromName(either(stage.getFromStop().getName(), stage.getFromName()))
        .setToName(either(stage.getToStop().getName(), stage.getToName()))
        .build();
  }

  private static String either(String name, String other) {
    return name.isBlank() ? other : name;
  }

  /** Names each walk's ends after the stops of the rides beside it. */
  static void leadWalksToStops(Itinerary.Builder way) {
    for (int i = 1; i < way.getStagesCount(); i++) {
      Stage before = way.getStages(i - 1);
      Stage after = way.getStages(i);
      if (before.getOperator().isEmpty() && after.hasFromStop()) {
        way.getStagesBuilder(i - 1).setToName(after.getFromName());
      } else if (after.getOperator().isEmpty() && before.hasToStop()) {
        way.getStagesBuilder(i).setFromName(before.getToName());
      }
    }
  }
}
