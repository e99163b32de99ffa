package io.maas.network.demand;

import static java.util.Comparator.comparing;

import io.maas.network.csv.Column;
import io.maas.network.gtfs.timetable.ServiceTime;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The day of a table's row, in the table's words. Each may be empty.
 *
 * @param name such as "Saturday" or "Weekday"
 * @param season its year and month
 */
record RowDay(String date, String name, String season) implements Comparable<RowDay> {
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4}|\\d\\d)");
  private static final Pattern DAY_NAME =
      Pattern.compile(
          "(average|avg|typical)?(week(day|end)s?(holidays?)?|wkdy|wknd|holidays?"
              + "|(mon|tues|wednes|thurs|fri|satur|sun)days?|mon|tue|wed|thu|fri|sat|sun)");
  private static final DateTimeFormatter WITH_MONTH_NAME =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendPattern("[d MMMM uuuu][d MMM uuuu][d MMM uu][MMMM d uuuu][MMM d uuuu]")
          .toFormatter(Locale.ENGLISH);

  /** A spreadsheet's date is a count of days from here, once it has lost its format. */
  private static final LocalDate EXCEL_EPOCH = LocalDate.of(1899, 12, 30);

  private static final Set<DayOfWeek> WEEKDAYS = EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY);

  static boolean looksLikeDate(String cell) {
    Matcher moment = RowPeriods.MOMENT.matcher(cell);
    String text = moment.matches() ? moment.group(1) : cell;
    // Ids may be eight digits, or three small numbers with dashes.
    return text.matches("(.*\\D)?(19|20)\\d\\d(\\D.*)?")
        && (parse(text, true).isPresent() || parse(text, false).isPresent());
  }

  static boolean looksLikeDayName(String cell) {
    return DAY_NAME.matcher(Column.key(cell)).matches();
  }

  private static Optional<LocalDate> parse(String text, boolean dayFirst) {
    Matcher yearLast = YEAR_LAST.matcher(text);
    if (yearLast.matches()) {
      String century = yearLast.group(3).length() == 2 ? "20" : "";
      return ServiceTime.date(century + yearLast.replaceFirst(dayFirst ? "$3-$2-$1" : "$3-$1-$2"));
    }
    if (text.matches("[45]\\d{4}")) {
      return Optional.of(EXCEL_EPOCH.plusDays(Integer.parseInt(text)));
    }
    return ServiceTime.date(text).or(() -> withMonthName(text));
  }

  private static Optional<LocalDate> withMonthName(String text) {
    try {
      return Optional.of(LocalDate.parse(text.replaceAll("[-/., ]+", " "), WITH_MONTH_NAME));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  String label() {
    return String.join(" ", Stream.of(season, date, name).filter(s -> !s.isEmpty()).toList());
  }

  @Override
  public int compareTo(RowDay other) {
    return comparing(RowDay::season)
        .thenComparing(RowDay::date)
        .thenComparing(RowDay::name)
        .compare(this, other);
  }

  /** Tells which of one table's days stand for the study's. */
  static final class Calendar {
    private final Optional<LocalDate> study;
    private final Map<RowDay, LocalDate> dates;

    /** Without a date, the study is of a weekday. */
    Calendar(Collection<RowDay> days, Optional<LocalDate> study) {
      this.study = study;
      // 01/02/2024 has two readings, and counts only if the table's other dates rule one out.
      Map<RowDay, LocalDate> dayFirst = dates(days, true);
      Map<RowDay, LocalDate> monthFirst = dates(days, false);
      dates =
          dayFirst.size() > monthFirst.size() || dayFirst.equals(monthFirst)
              ? dayFirst
              : monthFirst.size() > dayFirst.size() ? monthFirst : Map.of();
    }

    private static Map<RowDay, LocalDate> dates(Collection<RowDay> days, boolean dayFirst) {
      Map<RowDay, LocalDate> dates = new HashMap<>();
      for (RowDay day : days) {
        String text = day.date.isEmpty() ? day.name : day.date;
        parse(text, dayFirst)
            .or(() -> ServiceTime.date(day.season.replace(' ', '-') + "-" + day.name))
            .ifPresent(date -> dates.put(day, date));
      }
      return dates;
    }

    /** The weekdays, Saturdays or Sundays, as the study is; or all, if none is known to be. */
    Set<RowDay> likeTheStudy(Set<RowDay> days) {
      Set<DayOfWeek> wanted = wanted();
      return firstOf(
          days, List.of(day -> daysOfWeek(day).stream().anyMatch(wanted::contains), day -> true));
    }

    private Set<DayOfWeek> wanted() {
      DayOfWeek own = study.map(LocalDate::getDayOfWeek).orElse(DayOfWeek.WEDNESDAY);
      return WEEKDAYS.contains(own) ? WEEKDAYS : Set.of(own);
    }

    /** Whether both are known, and one is a weekend's day that the other is not. */
    boolean isUnlikeTheStudy(RowDay day) {
      // A month's rows are often stamped with its first day.
      return study.isPresent()
          && !(dates.containsKey(day) && dates.get(day).getDayOfMonth() == 1)
          && !daysOfWeek(day).isEmpty()
          && Collections.disjoint(daysOfWeek(day), wanted());
    }

    /** The study's own date if it is among them, else those like it. */
    Set<RowDay> bestOf(Set<RowDay> days, Set<RowDay> like) {
      return firstOf(
          days,
          List.of(day -> study.isPresent() && study.get().equals(dates.get(day)), like::contains));
    }

    private static Set<RowDay> firstOf(Set<RowDay> days, List<Predicate<RowDay>> choices) {
      Set<RowDay> found = new TreeSet<>();
      for (int i = 0; i < choices.size() && found.isEmpty(); i++) {
        days.stream().filter(choices.get(i)).forEach(found::add);
      }
      return found;
    }

    /** Its name goes first, since a Monday may be run as a Sunday. */
    private Set<DayOfWeek> daysOfWeek(RowDay day) {
      String word = Column.key(day.name).replaceFirst("^(average|avg|typical)", "");
      if (word.matches(
          "weekdays?|wk|wkdy|wkday|wd|workdays?|workingdays?|mf|mon(day)?(to)?fri(day)?")) {
        return WEEKDAYS;
      } else if (word.matches("weekends?(holidays?)?|wknd|satsun")) {
        return Set.of(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY);
      } else if (word.startsWith("hol")) {
        return Set.of(DayOfWeek.SUNDAY);
      }
      for (DayOfWeek each : DayOfWeek.values()) {
        String full = Column.key(each.name());
        if (word.length() > 1 && (full.startsWith(word) || word.startsWith(full.substring(0, 3)))) {
          return Set.of(each);
        }
      }
      LocalDate date = dates.get(day);
      return date == null ? Set.of() : Set.of(date.getDayOfWeek());
    }
  }
}
