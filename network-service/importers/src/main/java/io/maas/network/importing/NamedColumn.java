package io.maas.network.importing;

import static io.maas.network.input.Problem.quote;

import io.maas.network.csv.Column;
import io.maas.network.csv.CsvRow;
import io.maas.network.csv.CsvTable;
import io.maas.network.importing.ColumnReading.Word;
import io.maas.network.input.NameIndex;
import io.maas.network.input.NameIndex.Meaning;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A table's column that names routes or stops, with the agency in a column beside it or not. */
public final class NamedColumn {
  /** Tells apart the routes of one number. Open the table with it. */
  public static final Column AGENCY =
      Column.optional("agency", "agency_id", "agency_name", "operator", "feed").asText();

  private final String file;
  private final Column column;
  private final NameIndex index;
  private final Issues issues;
  private final boolean byAgency;
  private final ColumnReading reading;

  public NamedColumn(CsvTable table, Column column, NameIndex index, Issues issues) {
    this.file = table.name();
    this.column = column;
    this.index = index;
    this.issues = issues;
    Set<Word> words = new HashSet<>();
    String title = "";
    for (CsvRow row : table) {
      title = row.title(column);
      if (row.has(column) && !Tables.isTotal(row.text(column))) {
        words.add(new Word(Tables.id(row.text(column)), row.text(AGENCY)));
      }
    }
    // A table of one agency may call it anything.
    List<String> agencies = words.stream().map(Word::owner).distinct().toList();
    boolean owned = agencies.size() > 1 || agencies.stream().anyMatch(index::isOwner);
    byAgency = owned;
    reading =
        new ColumnReading(
            index,
            title,
            words.stream()
                .map(word -> owned ? word : new Word(word.text(), ""))
                .collect(Collectors.toSet()));
  }

  /** The id of what the row names. Empty, with a warning, if it names nothing or several things. */
  public Optional<String> idOf(CsvRow row) {
    Word word = new Word(Tables.id(row.text(column)), byAgency ? row.text(AGENCY) : "");
    List<Meaning> own = reading.meanings(word);
    List<Meaning> found = own.isEmpty() && !reading.isTitled() ? reading.anyMeanings(word) : own;
    if (found.isEmpty()) {
      String of = word.owner().isEmpty() ? "" : " of " + quote(word.owner());
      String text = "%s%s names no %s of the scenario, so its row is left out.";
      warn("UNKNOWN_", row, text.formatted(quote(word.text()), of, index.noun()));
      return Optional.empty();
    }
    if (found.size() > 1) {
      String fix = " Its row is left out. Give the id, or add a column \"agency\".";
      warn("AMBIGUOUS_", row, index.describe(word.text(), found) + fix);
      return Optional.empty();
    }
    if (own.isEmpty()) {
      String text = " It is read so, though the rest of the column gives each " + index.noun();
      issues.assumed(
          "NAME_MATCHED",
          file,
          row.line(),
          index.describe(word.text(), found) + text + "'s " + reading.kind().words() + ".");
    }
    reading.reportDoubt(word, file, row.line(), issues);
    return Optional.of(found.get(0).id());
  }

  private void warn(String reason, CsvRow row, String text) {
    issues.warning(reason + index.noun().toUpperCase(Locale.ROOT), file, row.line(), text);
  }
}
