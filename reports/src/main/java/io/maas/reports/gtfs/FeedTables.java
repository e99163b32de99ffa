package io.maas.reports.gtfs;

import static io.maas.reports.gtfs.Table.given;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import io.maas.model.text.Polyline;
import io.maas.v1.FeedAgency;
import io.maas.v1.FeedCall;
import io.maas.v1.FeedRoute;
import io.maas.v1.FeedShape;
import io.maas.v1.FeedStop;
import io.maas.v1.FeedTrip;
import io.maas.v1.Study;
import io.maas.v1.Timetable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The tables of a feed. Each holds only the rows that a trip refers to. */
final class FeedTables {
  private static final String SERVICE = "plan";

  /** A trip, and the number of its block. */
  private record Duty(Run run, int block) {}

  private final Timetable timetable;
  private final Study study;
  private final List<Duty> duties = new ArrayList<>();
  private final Map<String, Table> tables = new LinkedHashMap<>();
  private final Set<String> shapes = new HashSet<>();

  FeedTables(Timetable timetable, Study study, List<List<Run>> blocks) {
    this.timetable = timetable;
    this.study = study;
    for (int i = 0; i < blocks.size(); i++) {
      for (Run run : blocks.get(i)) {
        duties.add(new Duty(run, i + 1));
      }
    }
    duties.sort(
        Comparator.comparing((Duty duty) -> duty.run().signs().getRoute())
            .thenComparingInt(duty -> duty.run().signs().getDirectionId())
            .thenComparingInt(duty -> duty.run().start()));
  }

  /** The text of each file, by name. */
  Map<String, String> all() {
    routes();
    stops();
    shapes();
    trips();
    table("calendar_dates", "service_id date exception_type", "")
        .row(SERVICE, study.getDate().replace("-", ""), 1);
    Map<String, String> texts = new LinkedHashMap<>();
    tables.forEach((name, table) -> texts.put(name + ".txt", table.text()));
    return texts;
  }

  private Table table(String name, String required, String optional) {
    return tables.computeIfAbsent(name, first -> new Table(required, optional));
  }

  private Set<String> used(Function<FeedTrip, String> id) {
    return duties.stream().map(duty -> id.apply(duty.run().signs())).collect(toSet());
  }

  private void routes() {
    Table agencies =
        table(
            "agency",
            "agency_id agency_name agency_url agency_timezone",
            "agency_lang agency_phone agency_fare_url agency_email");
    Table routes =
        table(
            "routes",
            "route_id agency_id route_short_name route_long_name route_type route_color route_text_color",
            "route_desc route_url route_sort_order continuous_pickup continuous_drop_off");
    Set<String> ids = used(FeedTrip::getRoute);
    Set<String> owners = new HashSet<>();
    for (FeedRoute route : timetable.getRoutesList()) {
      if (ids.contains(route.getId())) {
        owners.add(route.getAgency());
        routes.row(
            route.getId(),
            route.getAgency(),
            route.getShortName(),
            route.getLongName(),
            route.getType(),
            route.getColor(),
            route.getTextColor(),
            route.getDescription(),
            route.getUrl(),
            given(route.hasSortOrder(), route.getSortOrder()),
            given(route.hasContinuousPickup(), route.getContinuousPickup()),
            given(route.hasContinuousDropOff(), route.getContinuousDropOff()));
      }
    }
    // A feed has one time zone, and the import read all times as local.
    String zone =
        timetable.getAgenciesList().stream()
            .map(FeedAgency::getTimezone)
            .filter(name -> !name.isEmpty())
            .findFirst()
            .orElse("");
    for (FeedAgency agency : timetable.getAgenciesList()) {
      if (owners.contains(agency.getId())) {
        agencies.row(
            agency.getId(),
            agency.getName(),
            agency.getUrl(),
            zone,
            agency.getLang(),
            agency.getPhone(),
            agency.getFareUrl(),
            agency.getEmail());
      }
    }
  }

  private void stops() {
    Set<String> called =
        duties.stream()
            .flatMap(duty -> duty.run().calls().stream())
            .map(FeedCall::getStop)
            .collect(toSet());
    Set<String> stations =
        timetable.getStopsList().stream()
            .filter(stop -> stop.hasParent() && called.contains(stop.getId()))
            .map(FeedStop::getParent)
            .filter(parent -> !called.contains(parent))
            .collect(toSet());
    Table table =
        table(
            "stops",
            "stop_id stop_name stop_lat stop_lon location_type parent_station",
            "stop_code stop_desc zone_id stop_url stop_timezone wheelchair_boarding platform_code tts_stop_name");
    for (FeedStop stop : timetable.getStopsList()) {
      boolean station = stations.contains(stop.getId());
      if (station || called.contains(stop.getId())) {
        table.row(
            stop.getId(),
            stop.getName(),
            stop.getY(),
            stop.getX(),
            station ? 1 : 0,
            !station && stations.contains(stop.getParent()) ? stop.getParent() : "",
            stop.getCode(),
            stop.getDescription(),
            stop.getZone(),
            stop.getUrl(),
            stop.getTimezone(),
            given(stop.hasWheelchairBoarding(), stop.getWheelchairBoarding()),
            stop.getPlatformCode(),
            stop.getSpokenName());
      }
    }
  }

  private void shapes() {
    Set<String> ids = used(FeedTrip::getShape);
    for (FeedShape shape : timetable.getShapesList()) {
      List<Polyline.Point> points =
          ids.contains(shape.getId()) ? Polyline.decode(shape.getPolyline()) : List.of();
      if (points.size() > 1 && shapes.add(shape.getId())) {
        Table table = table("shapes", "shape_id shape_pt_lat shape_pt_lon shape_pt_sequence", "");
        for (int i = 0; i < points.size(); i++) {
          table.row(shape.getId(), points.get(i).y(), points.get(i).x(), i + 1);
        }
      }
    }
  }

  /** A trip of the source keeps its id if no other has it. The rest are numbered, as in 7/1:2. */
  private void trips() {
    Table trips =
        table(
            "trips",
            "route_id service_id trip_id trip_headsign direction_id shape_id block_id",
            "trip_short_name wheelchair_accessible bikes_allowed");
    Map<String, Long> uses =
        duties.stream().collect(groupingBy(duty -> duty.run().signs().getId(), counting()));
    Map<String, Integer> numbers = new HashMap<>();
    boolean timepoints =
        duties.stream()
            .anyMatch(duty -> duty.run().calls().stream().anyMatch(FeedCall::getApproximate));
    for (Duty duty : duties) {
      FeedTrip signs = duty.run().signs();
      String id = signs.getId();
      if (uses.getOrDefault(id, 0L) > 1 || signs.getSeconds().isEmpty()) {
        while (uses.containsKey(id)) {
          id = signs.getId() + ":" + numbers.merge(signs.getId(), 1, Integer::sum);
        }
      }
      trips.row(
          signs.getRoute(),
          SERVICE,
          id,
          signs.getHeadsign(),
          given(signs.hasDirectionId(), signs.getDirectionId()),
          shapes.contains(signs.getShape()) ? signs.getShape() : "",
          duty.block(),
          signs.getShortName(),
          given(signs.hasWheelchairAccessible(), signs.getWheelchairAccessible()),
          given(signs.hasBikesAllowed(), signs.getBikesAllowed()));
      stopTimes(id, duty.run(), timepoints);
    }
  }

  private void stopTimes(String id, Run run, boolean timepoints) {
    Table times =
        table(
            "stop_times",
            "trip_id arrival_time departure_time stop_id stop_sequence pickup_type drop_off_type",
            "stop_headsign timepoint continuous_pickup continuous_drop_off");
    for (int i = 0; i < run.calls().size(); i++) {
      FeedCall call = run.calls().get(i);
      times.row(
          id,
          time(run.start() + run.times().get(i).arrival()),
          time(run.start() + run.times().get(i).departure()),
          call.getStop(),
          i + 1,
          call.getNoPickup() ? 1 : call.getPickupType(),
          call.getNoDropOff() ? 1 : call.getDropOffType(),
          call.getHeadsign(),
          given(timepoints, call.getApproximate() ? 0 : 1),
          given(call.hasContinuousPickup(), call.getContinuousPickup()),
          given(call.hasContinuousDropOff(), call.getContinuousDropOff()));
    }
  }

  /** Past midnight, the hours go on from 24. */
  private static String time(int second) {
    int since = Math.max(0, second);
    return digits(since / 3600) + ":" + digits(since / 60 % 60) + ":" + digits(since % 60);
  }

  private static String digits(int number) {
    return (number < 10 ? "0" : "") + number;
  }
}
