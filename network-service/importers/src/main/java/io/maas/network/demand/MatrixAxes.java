package io.maas.network.demand;

import io.maas.network.csv.Column;
import io.maas.network.csv.CsvTable;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Tells from a matrix's corner and titles which way its trips go. Rows are origins otherwise. */
final class MatrixAxes {
  private static final Pattern DESTINATION_CORNER =
      Pattern.compile("(destinations?|dest|to|d|exit)(origins?|orig|from|o|entry)|destinations?");
  private static final Pattern ORIGIN_CORNER = Pattern.compile("(origin|orig|from|entry).*|od?");

  private static final String PLACES = "(?: (?:zone|station|stop)s?)?";
  private static final String ORIGINS = "(?:origins?|entry)" + PLACES;
  private static final String DESTINATIONS = "(?:destinations?|exits?)" + PLACES;
  private static final String ARE = "(?: (?:are|is|show|hold)| ?[:=]) ?(?:the )?";
  private static final String IN = " (?:are )?(?:in|by|as|on|down|across) (?:the )?";

  /** In "origins in rows: destinations in columns", each word belongs to its first phrase. */
  private static final Pattern AXIS =
      Pattern.compile(
          "(?i)\\b(?:(?:rows?|columns?)%1$s(?:%3$s|%4$s)|(?:%3$s|%4$s)(?:%2$s| \\()(?:rows?|columns?)\\)?)"
              .formatted(ARE, IN, ORIGINS, DESTINATIONS));

  /** A title that spans the columns, and so stands to the right of the corner. */
  private static final Pattern ORIGINS_ABOVE =
      Pattern.compile("(?i)[,;\\t|]\"?((?:from|" + ORIGINS + "))\\W*$");

  private MatrixAxes() {}

  /** The words that make the rows destinations, if the file that opens so has any. */
  static Optional<String> wordsForRowsOfDestinations(CsvTable table, String opening) {
    String corner = table.header().get(0);
    if (DESTINATION_CORNER.matcher(Column.key(corner)).matches()) {
      return Optional.of(corner);
    }
    List<String> titles =
        opening.lines().limit(table.headerLine() - 1L).filter(line -> !line.isBlank()).toList();
    if (titles.isEmpty() || ORIGIN_CORNER.matcher(Column.key(corner)).matches()) {
      return Optional.empty();
    }
    return AXIS.matcher(String.join("\n", titles))
        .results()
        .map(MatchResult::group)
        .findFirst()
        .filter(MatrixAxes::makesRowsDestinations)
        .or(
            () ->
                ORIGINS_ABOVE
                    .matcher(titles.get(titles.size() - 1))
                    .results()
                    .map(above -> above.group(1))
                    .findFirst());
  }

  private static boolean makesRowsDestinations(String phrase) {
    String key = Column.key(phrase);
    return key.contains("column") == (key.contains("origin") || key.contains("entry"));
  }
}
