package io.maas.network.importing;

import io.maas.network.csv.Column;
import io.maas.network.input.NameIndex;
import io.maas.network.input.NameIndex.Kind;
import io.maas.network.input.NameIndex.Meaning;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads the words of one column alike, as ids, short names, codes or names: as its title says, or
 * else as most of them fit. A tie means ids.
 */
public final class ColumnReading {
  /** The owner is an agency or a feed, or empty for any. */
  public record Word(String text, String owner) {}

  private final NameIndex index;
  private final Map<Kind, Long> fits = new EnumMap<>(Kind.class);
  private final Kind kind;
  private final boolean titled;
  private final boolean tied;

  public ColumnReading(NameIndex index, String title, Collection<Word> words) {
    this.index = index;
    for (Kind each : Kind.values()) {
      fits.put(each, words.stream().filter(word -> !as(word, Set.of(each)).isEmpty()).count());
    }
    long most = Collections.max(fits.values());
    List<Kind> best = Stream.of(Kind.values()).filter(each -> fit(each) == most).toList();
    // Counters' exports often say route_id, and hold the numbers that riders see.
    Optional<Kind> said = saidBy(Column.key(title)).filter(each -> 2 * fit(each) > most);
    kind = said.orElse(best.get(0));
    titled = said.isPresent();
    tied = best.size() > 1;
  }

  private static Optional<Kind> saidBy(String title) {
    if (title.matches(".*(shortname|number|no|num|nr)")) {
      return Optional.of(title.matches(".*(stop|station).*") ? Kind.CODE : Kind.SHORT_NAME);
    }
    return Stream.of(Kind.CODE, Kind.NAME, Kind.ID)
        .filter(each -> title.endsWith(each.words()))
        .findFirst();
  }

  public Kind kind() {
    return kind;
  }

  /** How many of the words mean something when read so. */
  public long fit(Kind as) {
    return fits.getOrDefault(as, 0L);
  }

  /**
   * What the word means as the column's kind, or else as a name. It is never taken for a number of
   * another kind: a closed stop's id may well be another stop's code.
   */
  public List<Meaning> meanings(Word word) {
    List<Meaning> own = as(word, Set.of(kind));
    return own.isEmpty() ? as(word, Set.of(Kind.NAME)) : own;
  }

  /** What it would mean in a column of any kind. */
  public List<Meaning> anyMeanings(Word word) {
    return as(word, EnumSet.allOf(Kind.class));
  }

  /** Whether the column's title says its kind. */
  public boolean isTitled() {
    return titled;
  }

  /** Names both things that a word could mean, unless the column's title decides. */
  public void reportDoubt(Word word, String file, int row, Issues issues) {
    List<Meaning> any = titled ? List.of() : anyMeanings(word);
    if (any.size() > 1) {
      String text =
          "%s It is read as the %s%s. To decide, end the column's title in _id or _%s."
              .formatted(
                  index.describe(word.text(), any),
                  kind.words(),
                  tied ? "" : ", which most of the column fits",
                  index.noun().equals("route") ? "short_name" : "code");
      if (tied) {
        issues.warning("TWO_MEANINGS", file, row, text);
      } else {
        issues.assumed("TWO_MEANINGS", file, row, text);
      }
    }
  }

  private List<Meaning> as(Word word, Set<Kind> kinds) {
    return index.meanings(word.text(), word.owner(), kinds);
  }
}
