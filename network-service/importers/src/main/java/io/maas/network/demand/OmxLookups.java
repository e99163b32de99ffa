package io.maas.network.demand;

import static io.maas.network.input.Problem.NO_LINE;
import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparingLong;

import io.maas.network.csv.Column;
import io.maas.network.importing.Draft;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Tells which of an OMX file's lookups holds the ids. The others may be districts or areas. */
final class OmxLookups {
  static final int BOTH = -1;

  /** {@code dimension} is 0 for rows, 1 for columns, or {@link #BOTH}. */
  record Lookup(String name, int dimension, List<String> labels) {
    boolean isCalledZones() {
      return Column.key(name).matches("(.*(zone|taz|centroid)s?|)(ids?|no|nums?|numbers?)?");
    }

    boolean tellsZonesApart() {
      return Set.copyOf(labels).size() == labels.size()
          && labels.stream().noneMatch(label -> label.matches("-?\\d+\\.\\d+"));
    }
  }

  private final List<Lookup> lookups;
  private final InputFile file;
  private final Draft draft;
  private final Issues issues;
  private final Predicate<String> isPlace;

  OmxLookups(List<Lookup> lookups, InputFile file, Draft draft, Issues issues) {
    this.lookups = lookups;
    this.file = file;
    this.draft = draft;
    this.issues = issues;
    isPlace = TripMatrix.places(draft, issues);
  }

  /** By the lookup that names the most places. Without one, ids count from 1, as OMX has it. */
  List<String> ids(int dimension, int count) {
    List<Lookup> fitting =
        lookups.stream()
            .filter(each -> each.dimension() == dimension || each.dimension() == BOTH)
            .filter(each -> each.labels().size() == count)
            .toList();
    Comparator<Lookup> byFit =
        comparingLong(this::places)
            .thenComparingInt(Lookup::dimension)
            .thenComparing(Lookup::isCalledZones);
    List<Lookup> ranked =
        fitting.stream().filter(Lookup::tellsZonesApart).sorted(byFit.reversed()).toList();
    List<String> numbers = IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
    if (!ranked.isEmpty()) {
      Lookup best = ranked.get(0);
      String name = "the lookup " + quote(best.name());
      if (places(best) < numbers.stream().filter(isPlace).count()) {
        String text = "The numbers 1 to %d name more zones than %s does. ".formatted(count, name);
        warn(
            text
                + (best.isCalledZones()
                    ? "Check that its ids are the zones'."
                    : "So they are the ids."));
        return best.isCalledZones() ? best.labels() : numbers;
      }
      ranked.stream()
          .filter(other -> byFit.compare(other, best) == 0 && !other.labels().equals(best.labels()))
          .findFirst()
          .ifPresentOrElse(
              other ->
                  warn(
                      "Ids are from %s, though %s fits as well. Keep the one that holds the ids."
                          .formatted(name, quote(other.name()))),
              () -> assume("OMX_LOOKUP", "Ids are from " + name + "."));
      return best.labels();
    }
    boolean numbered = numbers.stream().allMatch(isPlace);
    for (Lookup lookup : fitting) {
      String name = "The lookup " + quote(lookup.name());
      if (!numbered
          && draft.zones().size() != count
          && lookup.labels().stream().allMatch(isPlace)) {
        String text = " gives one id to several of the matrix's %s, so their trips are added up.";
        warn(name + text.formatted(Words.count(count, "zone")));
        return lookup.labels();
      }
      assume("OMX_LOOKUP", name + " repeats its values or has fractions, so it holds no ids.");
    }
    if (draft.zones().size() == count && !numbered) {
      return BareMatrix.zonesInOrder(file, draft, issues);
    }
    assume("MATRIX_ORDER", "The matrix has no lookup of ids, so its zones are 1 to " + count + ".");
    return numbers;
  }

  private long places(Lookup lookup) {
    return lookup.labels().stream().filter(isPlace).count();
  }

  private void warn(String text) {
    issues.warning("OMX_LOOKUP", file.name(), NO_LINE, text);
  }

  private void assume(String reason, String text) {
    issues.assumed(reason, file.name(), NO_LINE, text);
  }
}
