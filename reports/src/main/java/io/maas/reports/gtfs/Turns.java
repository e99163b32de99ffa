package io.maas.reports.gtfs;

import io.maas.model.GreatCircle;
import io.maas.v1.FeedRoute;
import io.maas.v1.FeedStop;
import io.maas.v1.Node;
import io.maas.v1.Scenario;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How soon a vehicle can run another trip, by the rules that a line's cost follows. */
final class Turns {
  /** In km. Terminals this near are one place to turn. */
  private static final double SAME_TERMINAL = 0.4;

  private final double layoverShare;
  private final Map<String, Node> places = new HashMap<>();
  private final Map<String, String> stations = new HashMap<>();
  private final Map<String, FeedRoute> routes = new HashMap<>();

  Turns(Scenario scenario) {
    layoverShare = scenario.getStudy().getLayoverShare();
    for (FeedStop stop : scenario.getTimetable().getStopsList()) {
      places.put(stop.getId(), Node.newBuilder().setX(stop.getX()).setY(stop.getY()).build());
      stations.put(stop.getId(), stop.hasParent() ? stop.getParent() : stop.getId());
    }
    scenario.getTimetable().getRoutesList().forEach(route -> routes.put(route.getId(), route));
  }

  String station(String stop) {
    return stations.getOrDefault(stop, stop);
  }

  /** Trips may share a vehicle if this is equal: their agency and their type of route. */
  List<Object> fleet(Run run) {
    FeedRoute route = routes.getOrDefault(run.signs().getRoute(), FeedRoute.getDefaultInstance());
    return List.of(route.getAgency(), route.getType());
  }

  /** When its layover is over. */
  int ready(Run run) {
    return run.end() + (int) Math.round(layoverShare * (run.end() - run.begin()));
  }

  /** The seconds that a km takes on this trip, in straight lines between its stops. */
  double pace(Run run) {
    double km = 0;
    for (int i = 1; i < run.calls().size(); i++) {
      km += km(run.calls().get(i - 1).getStop(), run.calls().get(i).getStop());
    }
    return (run.end() - run.begin()) / Math.max(km, SAME_TERMINAL);
  }

  /** The length of an empty run, in a straight line. */
  double deadheadKm(String from, String to) {
    double km = km(from, to);
    return km > SAME_TERMINAL ? km : 0;
  }

  private double km(String from, String to) {
    Node nowhere = Node.getDefaultInstance();
    return GreatCircle.km(places.getOrDefault(from, nowhere), places.getOrDefault(to, nowhere));
  }
}
