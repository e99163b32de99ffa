package io.maas.network.demand;

import static io.maas.network.input.Problem.quote;

import io.maas.network.demand.TripRows.Row;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Draft;
import io.maas.network.importing.Draft.Pair;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import io.maas.network.importing.TravelerGroups;
import io.maas.network.importing.Words;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Looks up the ids of a trip table, and adds its trips to the draft. */
final class TripEnds {
  private final TripRows table;
  private final Draft draft;
  private final Issues issues;
  private final Assumptions assumptions;
  private final TripPlaces places;

  private static final String BY_ID = "Write the id of the one that you mean.";
  private static final Pattern SHORTENED = Pattern.compile("(?i)\\d[.,]\\d+e\\+?\\d+");

  private final Margins margins;

  TripEnds(TripRows table, Assumptions assumptions, Draft draft, Issues issues) {
    this.table = table;
    this.assumptions = assumptions;
    this.draft = draft;
    this.issues = issues;
    places = new TripPlaces(table, assumptions, draft, issues);
    margins = new Margins(table.rows(), places::isKnown);
  }

  /** Whether its trips are known only once the study's date and window are. */
  boolean isDated() {
    return table.periods().isDated();
  }

  /** Tells the draft where the trips of any day and hour start and end. */
  void addSites() {
    table.rows().stream()
        .filter(this::joinsPlaces)
        .flatMap(row -> Stream.of(row.origin(), row.destination()))
        .distinct()
        .forEach(id -> draft.addSite(node(id)));
  }

  /** Whether it has trips, and none of them between two known places. */
  boolean isAstray() {
    return table.rows().stream().noneMatch(this::joinsPlaces) && firstStranger().isPresent();
  }

  private boolean joinsPlaces(Row row) {
    return row.trips() > 0
        && isKnown(row.origin())
        && isKnown(row.destination())
        && !node(row.origin()).equals(node(row.destination()));
  }

  private Optional<Row> firstStranger() {
    return table.rows().stream()
        .filter(row -> row.trips() > 0 && !(isKnown(row.origin()) && isKnown(row.destination())))
        .filter(row -> !margins.holds(row))
        .findFirst();
  }

  void add(TripLosses losses) {
    double factor = assumptions.number(Setting.DEMAND_FACTOR);
    IntToDoubleFunction shares =
        table
            .periods()
            .shares(assumptions.text(Setting.DATE), assumptions.text(Setting.TIME_WINDOW), issues);
    String stranger = "";
    Map<Pair, Double> kept = new HashMap<>();
    double all = 0;
    double unknown = 0;
    double within = 0;
    for (Row whole : table.rows()) {
      double share = shares.applyAsDouble(whole.line());
      if (share == 0) {
        continue;
      }
      Row row =
          share == 1
              ? whole
              : new Row(whole.origin(), whole.destination(), share * whole.trips(), whole.line());
      if (margins.holds(whole)) {
        issues.dropped(
            "TOTALS", table.file(), row.line(), "This row is taken for a sum of the others.");
        continue;
      }
      all += row.trips();
      places.reportMatch(row.origin(), row.line());
      places.reportMatch(row.destination(), row.line());
      if (row.trips() == 0) {
        drop("ZERO_TRIPS", row, "has no trips.");
      } else if (!isKnown(row.origin()) || !isKnown(row.destination())) {
        unknown += row.trips();
        String id = isKnown(row.origin()) ? row.destination() : row.origin();
        stranger = stranger.isEmpty() ? id : stranger;
        if (id.isEmpty()) {
          String reason = table.ids() == TripRows.Ids.POINTS ? "NO_COORDINATES" : "UNKNOWN_PLACE";
          issues.dropped(reason, table.file(), row.line(), "An end of these trips is blank.");
        } else if (places.ambiguity(id).isPresent()) {
          String text = places.ambiguity(id).get() + " Its trips are left out. " + BY_ID;
          issues.warning("AMBIGUOUS_PLACE", table.file(), row.line(), text);
        } else {
          drop("UNKNOWN_PLACE", row, "is left out: there is no " + noun() + " " + quote(id) + ".");
        }
      } else if (node(row.origin()).equals(node(row.destination()))) {
        within += row.trips();
        drop("WITHIN_ONE_ZONE", row, "stays within one zone.");
      } else {
        Pair pair = new Pair(node(row.origin()), node(row.destination()));
        if (kept.containsKey(pair)) {
          String text = named(row) + "has the ends of an earlier row, so their trips are added up.";
          issues.assumed("REPEATED_PAIR", table.file(), row.line(), text);
        }
        kept.merge(pair, row.trips(), Double::sum);
      }
    }
    // LODES has those who live in other states in a file of their own.
    if (kept.isEmpty() && unknown > 0 && table.ids() != TripRows.Ids.BLOCKS) {
      String text = "None of its trips joins two known places: " + cause(stranger) + ".";
      issues.warning("NO_KNOWN_PAIR", table.file(), Problem.NO_LINE, text);
    }
    kept.forEach(
        (pair, trips) -> draft.addTrips(pair.origin(), pair.destination(), factor * trips));
    report(kept.size(), all, within, unknown);
    losses.offer(factor * all);
    losses.add(factor * within, "stay within one zone");
    losses.add(
        factor * unknown,
        stranger.isEmpty()
            ? "have a blank end"
            : "name an unknown "
                + noun()
                + ", such as "
                + quote(stranger)
                + ": "
                + cause(stranger));
    if (factor != 1) {
      String text = "Its trips are multiplied by " + Problem.number(factor) + ".";
      issues.assumed("DEMAND_FACTOR", table.file(), Problem.NO_LINE, text);
    }
  }

  private String cause(String id) {
    if (places.ambiguity(id).isPresent()) {
      return "that word means several, so write ids";
    }
    if (SHORTENED.matcher(id).matches()) {
      return "a spreadsheet has shortened such ids, so export them again as text";
    }
    Set<String> candidates =
        places.areZones() || !draft.zones().isEmpty() ? draft.zones().keySet() : draft.nodeIds();
    return candidates.stream()
        .min(TravelerGroups.ID_ORDER)
        .map(
            example ->
                "the known ids are like "
                    + quote(example)
                    + ", so the table may be of other zones or a wider area")
        .orElse("no place is known");
  }

  private void report(int pairs, double all, double within, double unknown) {
    String text =
        "%s in %s, by %s."
            .formatted(
                Words.count(all - within - unknown, "trip"), Words.count(pairs, "pair"), noun());
    if (within + unknown > 0) {
      text +=
          " That is %s of the file's %s."
              .formatted(Words.percent(1 - (within + unknown) / all), Words.amount(all));
    }
    issues.read("TRIPS", table.file(), text);
  }

  /** Notes the error of a table that is astray. */
  void refuse() {
    Row row = firstStranger().orElseThrow();
    Optional<String> ambiguity =
        places.ambiguity(isKnown(row.origin()) ? row.destination() : row.origin());
    if (ambiguity.isPresent()) {
      issues.error(Kind.CONFLICT, table.file(), row.line(), ambiguity.get(), BY_ID);
      return;
    }
    issues.error(
        Kind.UNKNOWN_NODE,
        table.file(),
        row.line(),
        "No trip joins two known places: there is no %s %s."
            .formatted(noun(), quote(isKnown(row.origin()) ? row.destination() : row.origin())),
        draft.zones().isEmpty()
            ? "Add the network or the table of zones that these ids belong to."
            : "Check the ids: "
                + cause(isKnown(row.origin()) ? row.destination() : row.origin())
                + ".");
  }

  private boolean isKnown(String id) {
    return places.isKnown(id);
  }

  private String node(String id) {
    return places.node(id);
  }

  private String noun() {
    return places.areZones() ? "zone" : table.ids() == TripRows.Ids.POINTS ? "point" : "node";
  }

  private void drop(String reason, Row row, String why) {
    issues.dropped(reason, table.file(), row.line(), named(row) + why);
  }

  private static String named(Row row) {
    return quote(row.origin()) + " to " + quote(row.destination()) + " ";
  }
}
