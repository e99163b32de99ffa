package io.maas.network.demand;

import io.maas.network.demand.TripRows.Row;
import io.maas.network.importing.Tables;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Finds the sums among a table's trips, by their label or, whatever that is, by their numbers. */
final class Margins {
  /** Published cells and their sums are each rounded. */
  private static final double ROUNDING = 0.01;

  private final Predicate<String> isPlace;
  private final double sum;
  private final Set<String> origins;
  private final Set<String> destinations;

  Margins(List<Row> all, Predicate<String> isPlace) {
    this.isPlace = isPlace;
    sum = all.stream().mapToDouble(Row::trips).sum();
    boolean strangers =
        all.stream()
            .anyMatch(row -> !isPlace.test(row.origin()) || !isPlace.test(row.destination()));
    List<Row> rows =
        strangers
            ? all.stream().filter(row -> row.trips() > 0 && !isCalledSo(row)).toList()
            : List.of();
    origins = summing(rows, Row::origin, Row::destination);
    destinations = summing(rows, Row::destination, Row::origin);
  }

  /** The labels at one end that hold, for each of several other ends, half of all that it has. */
  private Set<String> summing(
      List<Row> rows, Function<Row, String> end, Function<Row, String> otherEnd) {
    Map<String, Double> sums = new HashMap<>();
    Map<String, Map<String, Double>> ofStrangers = new HashMap<>();
    Map<String, Double> ofPlaces = new HashMap<>();
    Set<String> labels = new HashSet<>();
    for (Row row : rows) {
      labels.add(end.apply(row));
      if (!otherEnd.apply(row).isEmpty()) {
        sums.merge(otherEnd.apply(row), row.trips(), Double::sum);
        if (!isPlace.test(end.apply(row))) {
          ofStrangers
              .computeIfAbsent(end.apply(row), first -> new HashMap<>())
              .merge(otherEnd.apply(row), row.trips(), Double::sum);
        } else {
          ofPlaces.merge(otherEnd.apply(row), row.trips(), Double::sum);
        }
      }
    }
    Set<String> found = new HashSet<>();
    ofStrangers.forEach(
        (label, own) -> {
          boolean ofAll =
              sums.entrySet().stream()
                  .allMatch(each -> isHalf(own.getOrDefault(each.getKey(), 0.0), each.getValue()));
          // Beside a second margin, it is no half.
          boolean ofAllPlaces =
              ofPlaces.size() > 1 && own.entrySet().containsAll(ofPlaces.entrySet());
          if (labels.size() > 2 && own.size() > 1 && (ofAll || ofAllPlaces)) {
            found.add(label);
          }
        });
    return found;
  }

  private static boolean isHalf(double part, double whole) {
    return Math.abs(2 * part - whole) <= Math.max(ROUNDING * whole, Math.min(2, whole / 10));
  }

  private boolean isCalledSo(Row row) {
    return isSum(row.origin()) || isSum(row.destination());
  }

  private boolean isSum(String label) {
    return !isPlace.test(label) && Tables.isSubtotal(label);
  }

  /** Whether it is a sum: of a row, of a column, or with no ends, of the whole table. */
  boolean holds(Row row) {
    if (row.origin().isEmpty() && row.destination().isEmpty()) {
      return origins.contains("")
          || destinations.contains("")
          || Math.abs(2 * row.trips() - sum) <= 1e-3 * sum;
    }
    return isCalledSo(row)
        || origins.contains(row.origin())
        || destinations.contains(row.destination());
  }
}
