package io.maas.network.demand;

import static io.maas.network.input.Problem.NO_LINE;
import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparingLong;

import io.maas.network.importing.Draft;
import io.maas.network.importing.InputFile;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Words;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Tells which of an OMX file's lookups holds the ids. The others may be districts or areas. */
final class OmxLookups {
  static final int BOTH = -1;

  /** {@code dimension} is 0 for rows, 1 for columns, or {@link #BOTH}. */
  record Lookup(String name, int dimension, List<String> labels) {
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
    Optional<Lookup> best =
        fitting.stream()
            .filter(Lookup::tellsZonesApart)
            .max(comparingLong(this::places).thenComparingInt(Lookup::dimension));
    if (best.isPresent()) {
      assume("OMX_LOOKUP", "Ids are from the lookup " + quote(best.get().name()) + ".");
      return best.get().labels();
    }
    List<String> numbers = IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
    boolean numbered = numbers.stream().allMatch(isPlace);
    for (Lookup lookup : fitting) {
      String name = "The lookup " + quote(lookup.name());
      if (!numbered
          && draft.zones().size() != count
          && lookup.labels().stream().allMatch(isPlace)) {
        String text = " gives one id to several of the matrix's %s, so their trips are added up.";
        issues.warning(
            "OMX_LOOKUP", file.name(), NO_LINE, name + text.formatted(Words.count(count, "zone")));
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

  private void assume(String reason, String text) {
    issues.assumed(reason, file.name(), NO_LINE, text);
  }
}
