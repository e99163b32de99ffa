package io.maas.network.importing;

import io.maas.network.edits.OptOutClasses;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** A key of the settings file, with its default and the comment that is written above it. */
public enum Setting {
  NAME("", Type.TEXT, "The scenario's name."),
  CURRENCY("", Type.TEXT, "The code of all amounts, such as EUR. The defaults are in USD."),
  VALUE_OF_TIME("12", Type.POSITIVE, "What an hour of travel costs a traveler."),
  WALK_WEIGHT("2", Type.POSITIVE, "A minute of walking costs this many minutes of riding."),
  WAIT_WEIGHT("2", Type.POSITIVE, "A minute of waiting costs this many minutes of riding."),
  WAIT_EXPONENT(
      "0.55",
      Type.FRACTION,
      "Past timed_headway, the wait grows as this power of the headway. 1: always half."),
  TIMED_HEADWAY("15", Type.POSITIVE, "In minutes. Past this headway, riders time their arrival."),
  TRANSFER_PENALTY("5", Type.AMOUNT, "A change of vehicle costs this many minutes of riding."),
  WALK_SPEED("4.8", Type.POSITIVE, "In km/h."),
  DRIVE_SPEED("30", Type.POSITIVE, "In km/h, where the files give no driving time."),
  DETOUR_FACTOR("1.3", Type.POSITIVE, "Distance by street over distance in a straight line."),

  DATE("auto", Type.TEXT, "The day of GTFS service, such as 2024-01-31. auto: a typical weekday."),
  TIME_WINDOW("auto", Type.TEXT, "Its hours, such as 07:00-09:00. auto: the busiest two."),
  TIME_ZONE(
      "auto", Type.TEXT, "The window's clock, such as Europe/Rome. auto: that of the local feed."),
  TIMETABLES(
      "detailed",
      Type.TEXT,
      "detailed: with dwell, spans of service and in-seat transfers. plain: each trip by its start."),
  PERIODS(
      "", Type.TEXT, "In place of a window, the parts of a day, such as 06:00-09:00,09:00-15:00."),
  ZONE_WINDOW(
      "", Type.TEXT, "The hours near whose service zones stay fine. Empty: those of the study."),
  LINES(
      "routes",
      Type.TEXT,
      "routes: a route is one decision. patterns: each way is, with no layover."),
  COMMON_LINES(
      "auto",
      Type.TEXT,
      "Riders board the first suitable line that comes: on, off, or auto: where fares are posted."),
  HEADWAYS(
      "auto",
      Type.AUTO_NUMBERS,
      "In minutes, what a line may run at beside today's. auto: up to four clock-face ones."),
  FREQUENCY_FACTORS(
      "auto",
      Type.AUTO_NUMBERS,
      "In place of headways: a line's frequencies over today's, paid by the hour."),
  LAYOVER_SHARE("0.15", Type.AMOUNT, "A vehicle's rest after a trip, over the trip's time."),
  OUTSIDE_LINES(
      "keep", Type.TEXT, "Lines mostly outside the zones. keep: as today. free: like others."),
  FARE(
      "",
      Type.FARE,
      "A posted fare for a boarding, or feed. Empty: bargained. Also AGENCY.fare and route.ID.fare."),
  FARE_PER_KM("0", Type.AMOUNT, "A posted fare for each km on board."),
  TRANSFER_FARE(
      "", Type.OPTIONAL, "For a boarding after a ride with the same operator. Empty: the fare."),
  FARE_RULE(
      "distance",
      Type.TEXT,
      "The form of bargained fares. distance: a boarding fare and a rate. flat: no rate. link: one for each link."),
  FARE_STEP(
      "auto",
      Type.AUTO_POSITIVE,
      "Bargained fares are published in steps of this. auto: tariffs, in the currency's smallest unit."),
  IGNORE_FARES("", Type.TEXT, "With fare = feed: the ids of fares or products to leave out."),
  EXCHANGE_RATE("", Type.RATE, "What one unit of a feed's currency is in that of the settings."),
  TRANSFER_DISTANCE("0.3", Type.AMOUNT, "In km. Stops this close allow a transfer on foot."),
  ACCESS_DISTANCE("1", Type.AMOUNT, "In km. How far a stop may be from a trip's end or a road."),
  WALKS("single", Type.TEXT, "single: one walk before, between and after rides. chained: any."),
  STOP_MERGE_DISTANCE(
      "auto", Type.TEXT, "In km. Stops this close become one. auto: only in a large network."),
  BUS_COST_PER_HOUR("60", Type.AMOUNT, "What a bus costs its operator per hour, layover included."),
  BUS_CAPACITY("80", Type.POSITIVE, "The travelers that it carries."),
  TRAM_COST_PER_HOUR(
      "120", Type.AMOUNT, "What a tram costs its operator per hour, layover included."),
  TRAM_CAPACITY("200", Type.POSITIVE, "The travelers that it carries."),
  METRO_COST_PER_HOUR(
      "300", Type.AMOUNT, "What a metro train costs its operator per hour, layover included."),
  METRO_CAPACITY("900", Type.POSITIVE, "The travelers that it carries."),
  RAIL_COST_PER_HOUR(
      "400", Type.AMOUNT, "What a train costs its operator per hour, layover included."),
  RAIL_CAPACITY("800", Type.POSITIVE, "The travelers that it carries."),
  FERRY_COST_PER_HOUR(
      "300", Type.AMOUNT, "What a ferry costs its operator per hour, layover included."),
  FERRY_CAPACITY("250", Type.POSITIVE, "The travelers that it carries."),
  CABLE_COST_PER_HOUR(
      "30",
      Type.AMOUNT,
      "What a cable car or funicular costs its operator per hour, layover included."),
  CABLE_CAPACITY("30", Type.POSITIVE, "The travelers that it carries."),

  OPT_OUT_BASE_COST(
      "4", Type.AMOUNT, "Opting out costs this, the time to drive, and a cost per km."),
  OPT_OUT_COST_PER_KM("0.5", Type.AMOUNT, "That cost per km."),
  OPT_OUT_CONSTANT("0", Type.SIGNED, "Added to each opt-out cost. maas calibrate fits it."),
  OPT_OUT_CLASSES(
      "auto",
      Type.CLASSES,
      "The classes of a pair's travelers. auto: 5 with posted fares or riders, else 1."),
  OPT_OUT_SPREAD(
      "auto",
      Type.AUTO_POSITIVE,
      "The logistic scale of their opt-out costs. auto: by fare_elasticity with riders, else 10 minutes' worth."),
  UTILITY_FACTOR("1.2", Type.FACTOR, "A trip's utility over its opt-out cost."),

  ROAD_ACCESS_DISTANCE(
      "2", Type.AMOUNT, "In km. How far a zone or a trip's end may be from the roads."),
  TRIP_FILES(
      "",
      Type.TEXT,
      "The inputs that are trip tables, such as od.xlsx/AM. Empty: those that look so."),
  ZONE_FILES("", Type.TEXT, "Likewise for zones."),
  LINK_FILES("", Type.TEXT, "Likewise for a table of road links."),
  IGNORE_FILES("", Type.TEXT, "The inputs to leave out, such as *.pdf."),
  TRIPS_COLUMN(
      "", Type.TEXT, "The column, or the OMX matrix, that counts trips. Empty: by its name."),
  TABLE_ROWS(
      "auto",
      Type.TEXT,
      "The rows of trips and counts to read. auto: the study's day and hours. Or all, or period=AM."),
  ZONE_ID_COLUMN("", Type.TEXT, "The column or property with the zones' ids. Empty: by its name."),
  POPULATION_COLUMNS(
      "auto",
      Type.TEXT,
      "The zones' columns that count parts of their residents, or none. auto: those that can."),
  FREQUENT_HEADWAY(
      "15", Type.POSITIVE, "In minutes. Reports call a route frequent up to this headway."),
  ACCESS_MINUTES("45", Type.POSITIVE, "Reports count the jobs within a trip of this many minutes."),
  EQUITY_THRESHOLD(
      "5",
      Type.AMOUNT,
      "In percentage points. Reports flag a population that fares worse than its share by more."),
  CRS("", Type.TEXT, "The system of coordinates that are no degrees, such as EPSG:32632."),
  ROAD_LENGTH_UNIT("auto", Type.TEXT, "Of GMNS and TNTP links: auto, km, m, mi or ft."),
  ROAD_SPEED_UNIT("auto", Type.TEXT, "Of GMNS links: auto, km/h or mph."),
  ROAD_TIME_UNIT("auto", Type.TEXT, "Of free-flow times: auto, h, min or s."),

  DEMAND_IDS("auto", Type.TEXT, "What the ids of a trip table name: auto, zones or nodes."),
  DEMAND_IS(
      "trips",
      Type.TEXT,
      "What a trip table holds. trips: those by any means. riders: today's riders."),
  RIDER_SHARE("0.5", Type.SHARE, "With riders: their share of all whom the network could win."),
  FARE_ELASTICITY(
      "-0.4", Type.NEGATIVE, "The change in riders over the change in fares, both in percent."),
  FREQUENCY_ELASTICITY(
      "0.5",
      Type.RATE,
      "The same for the lines' frequencies. Empty: maas calibrate leaves the waits as they are."),
  NO_CAR_SHARE(
      "auto",
      Type.AUTO_SHARE,
      "The share of today's riders with no car. auto: none, until maas calibrate takes 0.3."),
  NO_CAR_TOLERANCE(
      "60", Type.POSITIVE, "They stay until their trip is worse by this many minutes of riding."),
  FITTED_TO(
      "nothing", Type.TEXT, "What maas calibrate met: nothing, elasticities, riders or counts."),
  TRIP_FACTOR(
      "1",
      Type.POSITIVE,
      "Multiplies the riders of today's lines. For those on one: route.ID.trip_factor."),
  DEMAND_FACTOR("1", Type.POSITIVE, "Multiplies all trips."),
  GRAVITY_TRIP_RATE("0.08", Type.POSITIVE, "With no trip table: trips per resident and hour."),
  GRAVITY_DISTANCE("5", Type.POSITIVE, "In km. Over this distance, a job's pull falls to 37%."),
  MAX_ZONES("auto", Type.LIMIT, "Merge zones down to this many. 0: no limit."),
  MAX_PAIRS("auto", Type.LIMIT, "Thin the pairs down to this many. 0: no limit."),
  THINNING(
      "sample",
      Type.TEXT,
      "sample: keep every trip, and detail near service. largest: keep the largest pairs."),

  ON_DEMAND_OPERATORS(
      "",
      Type.TEXT,
      "Names, such as: taxi, shuttle. To set a key below for one alone: taxi.on_demand_zones = ..."),
  ON_DEMAND_ZONES("", Type.TEXT, "The zones or nodes that it may serve. Empty: the busiest."),
  ON_DEMAND_ZONE_COUNT("20", Type.COUNT, "How many of the busiest."),
  ON_DEMAND_FLEET_SIZES(
      "auto", Type.AUTO_NUMBERS, "The fleets to choose from. auto: by the trips at its zones."),
  ON_DEMAND_COST_PER_HOUR("25", Type.AMOUNT, "What a vehicle costs the operator per hour."),
  ON_DEMAND_SEATS("4", Type.POSITIVE, "The riders that it holds at once."),
  ON_DEMAND_EMPTY_SHARE(
      "0.4",
      Type.SHARE_OR_OFF,
      "The share of its time without riders. off: a fleet is never full."),
  ON_DEMAND_FARE("", Type.OPTIONAL, "A posted fare for a boarding. Empty: bargained."),
  ON_DEMAND_FARE_PER_MINUTE("0", Type.AMOUNT, "A posted fare for each minute on board."),
  ON_DEMAND_OPENING_COST("20", Type.AMOUNT, "What serving a zone costs the operator."),
  ON_DEMAND_WAIT_COST("10", Type.AMOUNT, "A wait costs this * a zone's boardings / fleet."),
  ON_DEMAND_RIDE_COST("1", Type.AMOUNT, "A rider costs the operator this * fleet ^ exponent."),
  ON_DEMAND_RIDE_COST_EXPONENT("0", Type.EXPONENT, "That exponent."),
  ON_DEMAND_TIME_FACTOR("1.2", Type.POSITIVE, "The time of a ride over the time to drive."),
  FEED_FLEETS("on", Type.TEXT, "on: GTFS-Flex and GBFS give fleets. off: they are left out."),
  FEED_FLEET_ZONES("60", Type.COUNT, "The most zones of such a fleet."),
  SHARED_VEHICLES(
      "auto", Type.AUTO_POSITIVE, "The vehicles of a GBFS system. auto: those that it lists."),
  SHARED_SPEED(
      "auto",
      Type.AUTO_POSITIVE,
      "In km/h. auto: 12 by pedal, 15 with a motor, drive_speed for cars and mopeds."),
  SHARED_COST_PER_HOUR("0.5", Type.AMOUNT, "What a shared vehicle costs its operator per hour."),
  SHARED_IDLE_SHARE(
      "0.75",
      Type.SHARE_OR_OFF,
      "The least share of its time that it stands. off: a fleet is never full."),
  SHARED_PRICING_PLANS(
      "", Type.TEXT, "The plan_id of a single ride, for each system. Empty: the vehicles' own.");

  /** Leaves a value to the import. */
  public static final String AUTO = "auto";

  static final String OFF = "off";

  /** The keys that may be set for one agency of a feed. */
  static final Set<Setting> OF_AGENCY = EnumSet.of(FARE, FARE_PER_KM, TRANSFER_FARE, EXCHANGE_RATE);

  /** The values that a key takes. */
  enum Type {
    TEXT("text"),
    AMOUNT("a number, 0 or more"),
    POSITIVE("a number above 0"),
    FACTOR("a number, 1 or more"),
    EXPONENT("a number from 0 to 4"),
    COUNT("a whole number, 0 or more"),
    LIMIT("auto, or a whole number, 0 or more"),
    SIGNED("a number"),
    NEGATIVE("a number below 0"),
    SHARE("a number above 0 and below 1"),
    FRACTION("a number above 0, and at most 1"),
    AUTO_SHARE("auto, or a number from 0 to below 1"),
    SHARE_OR_OFF("a number from 0 to below 1, or off"),
    OPTIONAL("a number, 0 or more, or nothing"),
    RATE("a number above 0, or nothing"),
    FARE("a number, 0 or more, or feed, or bargained"),
    CLASSES("auto, or a whole number from 1 to " + OptOutClasses.MOST),
    AUTO_POSITIVE("auto, or a number above 0"),
    AUTO_NUMBERS("auto, or numbers above 0, each once, with commas between them"),
    NUMBERS("numbers above 0, each once, with commas between them");

    final String wanted;

    Type(String wanted) {
      this.wanted = wanted;
    }
  }

  final String standard;
  final Type type;
  final String comment;

  Setting(String standard, Type type, String comment) {
    this.standard = standard;
    this.type = type;
    this.comment = comment;
  }

  /** Its default, as {@code key=value}. */
  public String atDefault() {
    return key() + "=" + standard;
  }

  /** As the file spells it. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
