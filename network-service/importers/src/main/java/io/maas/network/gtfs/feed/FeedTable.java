package io.maas.network.gtfs.feed;

import io.maas.network.csv.Column;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The tables of a feed that an import uses, with their required and optional columns. */
enum FeedTable {
  AGENCY("", "agency_id agency_name agency_url agency_timezone " + RowNotes.OF_AGENCY),
  STOPS("stop_id stop_lat stop_lon", "parent_station stop_name zone_id " + RowNotes.OF_STOP),
  ROUTES(
      "route_id route_type",
      "agency_id route_short_name route_long_name route_color route_text_color network_id "
          + RowNotes.OF_ROUTE),
  TRIPS("route_id service_id trip_id", "direction_id trip_headsign shape_id " + RowNotes.OF_TRIP),
  STOP_TIMES(
      "trip_id stop_id stop_sequence",
      "arrival_time departure_time pickup_type drop_off_type shape_dist_traveled start_pickup_drop_off_window "
          + RowNotes.OF_CALL),
  CALENDAR(
      "service_id monday tuesday wednesday thursday friday saturday sunday start_date end_date",
      ""),
  CALENDAR_DATES("service_id date exception_type", ""),
  FREQUENCIES("trip_id start_time end_time headway_secs", "exact_times"),
  TRANSFERS(
      "transfer_type",
      "from_stop_id to_stop_id min_transfer_time from_route_id to_route_id from_trip_id to_trip_id"),
  SHAPES("shape_id shape_pt_lat shape_pt_lon shape_pt_sequence", ""),
  FARE_ATTRIBUTES("fare_id price", "currency_type transfers transfer_duration agency_id"),
  FARE_RULES("fare_id", "route_id origin_id destination_id contains_id"),
  FARE_PRODUCTS(
      "fare_product_id amount", "fare_product_name currency rider_category_id duration_amount"),
  FARE_LEG_RULES(
      "fare_product_id",
      "leg_group_id network_id from_area_id to_area_id from_timeframe_group_id to_timeframe_group_id rule_priority"),
  FARE_LEG_JOIN_RULES("", "from_network_id to_network_id from_stop_id to_stop_id"),
  FARE_TRANSFER_RULES(
      "fare_transfer_type",
      "from_leg_group_id to_leg_group_id fare_product_id transfer_count duration_limit duration_limit_type"),
  TIMEFRAMES("timeframe_group_id service_id", "start_time end_time"),
  RIDER_CATEGORIES("", "rider_category_id rider_category_name is_default_fare_category"),
  ROUTE_NETWORKS("network_id route_id", ""),
  STOP_AREAS("area_id stop_id", "");

  private final String required;
  private final String optional;

  FeedTable(String required, String optional) {
    this.required = required;
    this.optional = optional;
  }

  /** Whether one of its rows is a small part of the service. */
  boolean isOfDetails() {
    return this != AGENCY
        && this != ROUTES
        && this != CALENDAR
        && this != CALENDAR_DATES
        && this != TIMEFRAMES;
  }

  /** By name. */
  Map<String, Column> columns() {
    Map<String, Column> columns = new LinkedHashMap<>();
    List.of(required.split(" ")).forEach(name -> columns.put(name, Column.required(name)));
    List.of(optional.split(" ")).forEach(name -> columns.put(name, Column.optional(name)));
    columns.remove("");
    return columns;
  }

  /** Its file's name without ".txt". */
  String stem() {
    return name().toLowerCase(Locale.ROOT);
  }
}
