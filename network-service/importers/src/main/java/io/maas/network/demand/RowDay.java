package io.maas.network.demand;

import static java.util.Comparator.comparing;

import io.maas.network.csv.Column;
import io.maas.network.gtfs.timetable.ServiceTime;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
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
  private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4})");
  private static final Set<DayOfWeek> WEEKDAYS = EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY);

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
      Map<RowDay, LocalDate> dayFirst = dates(days, "$3-$2-$1");
      Map<RowDay, LocalDate> monthFirst = dates(days, "$3-$1-$2");
      dates =
          dayFirst.size() > monthFirst.size() || dayFirst.equals(monthFirst)
              ? dayFirst
              : monthFirst.size() > dayFirst.size() ? monthFirst : Map.of();
    }

    private static Map<RowDay, LocalDate> dates(Collection<RowDay> days, String yearFirst) {
      Map<RowDay, LocalDate> dates = new HashMap<>();
      for (RowDay day : days) {
        String text = day.date.isEmpty() ? day.name : day.date;
        Matcher yearLast = YEAR_LAST.matcher(text);
        ServiceTime.date(yearLast.matches() ? yearLast.replaceFirst(yearFirst) : text)
            .or(() -> ServiceTime.date(day.season.replace(' ', '-') + "-" + day.name))
            .ifPresent(date -> dates.put(day, date));
      }
      return dates;
    }

    /** The weekdays, Saturdays or Sundays, as the study is; or all, if none is known to be. */
    Set<RowDay> likeTheStudy(Set<RowDay> days) {
      DayOfWeek own = study.map(LocalDate::getDayOfWeek).orElse(DayOfWeek.WEDNESDAY);
      Set<DayOfWeek> wanted = WEEKDAYS.contains(own) ? WEEKDAYS : Set.of(own);
      return firstOf(
          days, List.of(day -> daysOfWeek(day).stream().anyMatch(wanted::contains), day -> true));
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
      } else if (word.matches("weekends?|wknd|satsun")) {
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
