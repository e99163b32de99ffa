package io.maas.network.gtfs.feed;

import io.maas.network.importing.Tables;
import io.maas.v1.FeedAgency;
import io.maas.v1.FeedCall;
import io.maas.v1.FeedRoute;
import io.maas.v1.FeedStop;
import io.maas.v1.FeedTrip;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * Reads the columns that no study needs, but that a written feed must repeat. A value that GTFS
 * does not allow is left out.
 */
final class RowNotes {
  static final String OF_AGENCY = "agency_lang agency_phone agency_fare_url agency_email";
  static final String OF_STOP =
      "stop_code stop_desc stop_url stop_timezone wheelchair_boarding platform_code tts_stop_name";
  static final String OF_ROUTE =
      "route_desc route_url route_sort_order continuous_pickup continuous_drop_off";
  static final String OF_TRIP = "trip_short_name block_id wheelchair_accessible bikes_allowed";
  static final String OF_CALL = "stop_headsign timepoint continuous_pickup continuous_drop_off";

  /** A large feed has millions of calls, and few kinds of them. */
  private final Map<FeedCall, FeedCall> kinds = new HashMap<>();

  static FeedAgency ofAgency(FeedRow row) {
    FeedAgency.Builder agency = FeedAgency.newBuilder();
    text(row, "agency_lang", agency::setLang);
    text(row, "agency_phone", agency::setPhone);
    text(row, "agency_fare_url", agency::setFareUrl);
    text(row, "agency_email", agency::setEmail);
    return agency.build();
  }

  static FeedStop ofStop(FeedRow row) {
    FeedStop.Builder stop = FeedStop.newBuilder();
    text(row, "stop_code", stop::setCode);
    text(row, "stop_desc", stop::setDescription);
    text(row, "zone_id", stop::setZone);
    text(row, "stop_url", stop::setUrl);
    text(row, "stop_timezone", stop::setTimezone);
    text(row, "platform_code", stop::setPlatformCode);
    text(row, "tts_stop_name", stop::setSpokenName);
    whole(row, "wheelchair_boarding", 0, 2, stop::setWheelchairBoarding);
    return stop.build();
  }

  static FeedRoute.Builder ofRoute(FeedRow row) {
    FeedRoute.Builder route = FeedRoute.newBuilder();
    text(row, "route_desc", route::setDescription);
    text(row, "route_url", route::setUrl);
    whole(row, "route_sort_order", 0, Integer.MAX_VALUE, route::setSortOrder);
    whole(row, "continuous_pickup", 0, 3, route::setContinuousPickup);
    whole(row, "continuous_drop_off", 0, 3, route::setContinuousDropOff);
    return route;
  }

  static FeedTrip ofTrip(FeedRow row) {
    FeedTrip.Builder trip = FeedTrip.newBuilder();
    text(row, "trip_short_name", trip::setShortName);
    text(row, "block_id", trip::setBlock);
    whole(row, "wheelchair_accessible", 0, 2, trip::setWheelchairAccessible);
    whole(row, "bikes_allowed", 0, 2, trip::setBikesAllowed);
    return trip.build();
  }

  FeedCall ofCall(FeedRow row, boolean untimed) {
    FeedCall.Builder call = FeedCall.newBuilder();
    text(row, "stop_headsign", call::setHeadsign);
    whole(row, "pickup_type", 2, 3, call::setPickupType);
    whole(row, "drop_off_type", 2, 3, call::setDropOffType);
    whole(row, "continuous_pickup", 0, 3, call::setContinuousPickup);
    whole(row, "continuous_drop_off", 0, 3, call::setContinuousDropOff);
    if (untimed || row.hint("timepoint") == 0) {
      call.setApproximate(true);
    }
    return kinds.computeIfAbsent(call.build(), first -> first);
  }

  private static void text(FeedRow row, String column, Consumer<String> field) {
    String text = row.text(column);
    if (!text.isEmpty()) {
      field.accept(Tables.name(text));
    }
  }

  private static void whole(FeedRow row, String column, int least, int most, IntConsumer field) {
    double value = row.hasColumn(column) ? row.hint(column) : Double.NaN;
    if (value >= least && value <= most && value == (int) value) {
      field.accept((int) value);
    }
  }
}
