package io.maas.network.gtfs.feed;

import static io.maas.network.input.Problem.quote;

import io.maas.network.gtfs.timetable.Mode;
import io.maas.network.gtfs.timetable.Route;
import io.maas.network.gtfs.timetable.RowRef;
import io.maas.network.importing.KnownIds;
import io.maas.network.importing.Tables;
import io.maas.network.input.Problem;
import io.maas.v1.FeedAgency;
import io.maas.v1.FeedRoute;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads routes.txt and agency.txt. An agency's name is the id of its operator. */
final class RouteReader {
  private static final Pattern COLOR = Pattern.compile("#?(\\p{XDigit}{6})");

  private record Entry(String agency, int type, FeedRoute label, String network) {}

  private static final int BUS_TYPE = 3;

  private RouteReader() {}

  static Map<String, Route> read(FeedFiles files) {
    Map<String, FeedAgency> agencies = agencies(files);
    KnownIds agencyIds = new KnownIds(agencies.keySet(), files.issues());
    RowsById<Entry> entries = new RowsById<>("route_id");
    files.read(
        FeedTable.ROUTES,
        row ->
            entries.add(
                row,
                new Entry(
                    row.reference("agency_id", agencyIds),
                    row.integer("route_type", 0, Integer.MAX_VALUE),
                    label(row),
                    row.text("network_id"))));
    Map<String, Route> routes = new TreeMap<>();
    entries
        .values()
        .forEach(
            (id, entry) -> {
              RowRef row = entries.row(id);
              FeedAgency agency = agency(entry.agency(), agencies, files.name(), row);
              FeedRoute label =
                  entry.label().toBuilder()
                      .setType(entry.type() == FeedRow.NONE ? BUS_TYPE : entry.type())
                      .build();
              routes.put(
                  id,
                  new Route(
                      files.name(), label, agency, mode(entry.type(), row), entry.network(), row));
            });
    return routes;
  }

  private static FeedRoute label(FeedRow row) {
    return RowNotes.ofRoute(row)
        .setId(row.text("route_id"))
        .setShortName(Tables.name(row.text("route_short_name")))
        .setLongName(Tables.name(row.text("route_long_name")))
        .setColor(color(row.text("route_color")))
        .setTextColor(color(row.text("route_text_color")))
        .build();
  }

  private static String color(String text) {
    Matcher color = COLOR.matcher(text);
    return color.matches() ? color.group(1) : "";
  }

  private static FeedAgency.Builder named(String id, String name) {
    return FeedAgency.newBuilder().setId(id.isEmpty() ? name : id).setOperator(name).setName(name);
  }

  private static Map<String, FeedAgency> agencies(FeedFiles files) {
    RowsById<FeedAgency> names = new RowsById<>("agency_id");
    files.read(
        FeedTable.AGENCY,
        row -> {
          String id = row.text("agency_id");
          String name = row.text("agency_name");
          names.add(
              id,
              row.ref(),
              named(id, name.isEmpty() ? nameless(id, files.name()) : name)
                  .mergeFrom(RowNotes.ofAgency(row))
                  .setUrl(row.text("agency_url"))
                  .setTimezone(row.text("agency_timezone"))
                  .build());
        });
    if (names.values().isEmpty()) {
      String text = "No agency is named, so the operator is named after the feed.";
      files.issues().assumed("NO_AGENCY", files.folder(), Problem.NO_LINE, text);
    }
    return names.values();
  }

  private static FeedAgency agency(
      String id, Map<String, FeedAgency> agencies, String feed, RowRef row) {
    if (agencies.size() == 1 && (id.isEmpty() || agencies.containsKey(""))) {
      return agencies.values().iterator().next();
    }
    FeedAgency agency = agencies.getOrDefault(id, named(id, nameless(id, feed)).build());
    if (!agencies.isEmpty() && !agencies.containsKey(id)) {
      String text = "agency_id %s is not in agency.txt, so the operator is %s.";
      row.assumed("UNKNOWN_AGENCY", text.formatted(quote(id), quote(agency.getOperator())));
    }
    return agency;
  }

  private static String nameless(String id, String feed) {
    return id.isEmpty() ? feed : feed + ":" + id;
  }

  private static Mode mode(int type, RowRef row) {
    Optional<Mode> mode = Mode.of(type);
    if (mode.isEmpty()) {
      String given = type == FeedRow.NONE ? "A blank route_type" : "route_type " + type;
      row.assumed("UNKNOWN_MODE", given + " counts as a bus.");
    }
    return mode.orElse(Mode.BUS);
  }
}
