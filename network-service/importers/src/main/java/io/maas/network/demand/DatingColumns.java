package io.maas.network.demand;

import io.maas.network.csv.Column;
import io.maas.network.csv.CsvRow;
import io.maas.network.csv.CsvTable;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Tables;
import io.maas.network.importing.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The columns that say when a table's rows are, by their titles or else by what they hold. */
final class DatingColumns {
  private static final int SAMPLED_ROWS = 500;
  private static final int NONE = -1;

  // Each lists titles without case and punctuation, the likeliest first.
  private static final String DATES = "date servicedate traveldate tripdate operatingdate";
  private static final String DAYS =
      "daytype typeofday dayofweek dayname dow day serviceday weekday";
  private static final String TIMES =
      "hour hr hourofday starthour departurehour hourbeginning timeperhour stunde hora heure ora uur"
          + " timestamp datetime pickupdatetime startedat starttime departuretime timeperiod period"
          + " timeofday tod timeband timeslot timewindow interval time";
  private static final String ENDS = "endtime endhour timeend timeto totime periodend intervalend";

  /** Of columns whose dates and times are not those of travel. */
  private static final Pattern NO_START =
      Pattern.compile(
          ".*(creat|updat|modif|export|load|valid|duration|travel(ing)?time|triptime|runtime|wait"
              + "|headway|dwell|arriv|dropoff|exit).*|end.*|.*end");

  final int date;
  final int day;
  final int month;
  final int year;
  final int time;

  /** Where each row's span of time ends. */
  final int end;

  private final List<String> header;
  private final List<String> keys;
  private final List<CsvRow> sample = new ArrayList<>();

  /** A column that the table lacks has a negative index, at which every row is blank. */
  DatingColumns(CsvTable table, Assumptions assumptions) {
    header = table.header();
    String counting = Column.key(assumptions.text(Setting.TRIPS_COLUMN));
    keys = header.stream().map(Column::key).map(key -> key.equals(counting) ? "" : key).toList();
    for (Iterator<CsvRow> rows = table.iterator();
        sample.size() < SAMPLED_ROWS && rows.hasNext(); ) {
      sample.add(rows.next());
    }
    date = find(DATES, RowDay::looksLikeDate);
    int named = find(DAYS, RowDay::looksLikeDayName);
    day = named != NONE && holdsCounts(named) ? NONE : named;
    month = titled("month yearmonth");
    year = titled("year");
    int found = find(TIMES, RowTimes::looksLikeTime);
    time = found != NONE && RowTimes.areDurations(title(found), cells(found)) ? NONE : found;
    end = time != NONE && endsSpans(titled(ENDS)) ? titled(ENDS) : NONE;
  }

  private int titled(String titles) {
    return Pattern.compile(" ")
        .splitAsStream(titles)
        .mapToInt(keys::indexOf)
        .filter(index -> index >= 0)
        .findFirst()
        .orElse(NONE);
  }

  private int find(String titles, Predicate<String> looksRight) {
    int titled = titled(titles);
    return titled != NONE
        ? titled
        : IntStream.range(0, keys.size())
            .filter(i -> !keys.get(i).isEmpty() && !NO_START.matcher(keys.get(i)).matches())
            .filter(i -> !cells(i).isEmpty() && cells(i).stream().allMatch(looksRight))
            .findFirst()
            .orElse(NONE);
  }

  private Set<String> cells(int column) {
    Set<String> cells = new HashSet<>();
    sample.forEach(row -> cells.add(row.text(column)));
    cells.removeIf(cell -> Tables.isBlank(cell) || Tables.isTotal(cell));
    return cells;
  }

  /** "Weekday" may stand beside "Saturday", each with its day's counts. */
  private boolean holdsCounts(int column) {
    return (keys.get(column).equals("weekday") && titled("saturday sunday weekend") != NONE)
        || cells(column).stream()
            .anyMatch(cell -> Words.toNumberOfAnyLocale(cell) > 31 && !cell.matches("\\d{8}"));
  }

  /** A list of single trips has ends too, but no one end for each start. */
  private boolean endsSpans(int column) {
    Map<String, String> ends = new HashMap<>();
    return column != NONE
        && cells(column).stream().allMatch(cell -> cell.matches("\\d\\d?(:\\d[0459].*)?"))
        && sample.stream()
            .allMatch(
                row ->
                    ends.computeIfAbsent(row.text(time), first -> row.text(column))
                        .equals(row.text(column)));
  }

  String title(int column) {
    return column == NONE ? "" : header.get(column);
  }

  List<Column> all() {
    return IntStream.of(date, day, month, year, time, end)
        .filter(index -> index != NONE)
        .mapToObj(index -> Column.optional(title(index)).asText())
        .toList();
  }
}
