package io.maas.orchestrator.quote;

import io.maas.model.text.Labels;
import io.maas.v1.FeedPattern;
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

  Stages(Scenario scenario) {
    labels = new Labels(scenario);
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
    return stage
        .setLineName(line.equals(stage.getLine()) ? "" : line)
        .setFromName(labels.nameOf(stage.getNodes(0)).orElse(""))
        .setToName(labels.nameOf(stage.getNodes(stage.getNodesCount() - 1)).orElse(""))
        .build();
  }
}
