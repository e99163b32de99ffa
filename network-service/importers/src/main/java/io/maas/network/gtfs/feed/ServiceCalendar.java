package io.maas.network.gtfs.feed;

import static io.maas.network.input.Problem.quote;

import io.maas.network.gtfs.timetable.RowRef;
import io.maas.network.importing.KnownIds;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The days on which each service runs, from calendar.txt, calendar_dates.txt, or both. */
public final class ServiceCalendar {
  /** From the first day to the last, both included. */
  public record Span(LocalDate first, LocalDate last) {
    Span join(Span other) {
      return new Span(
          first.isBefore(other.first) ? first : other.first,
          last.isAfter(other.last) ? last : other.last);
    }

    public Stream<LocalDate> datesWithin(Span bounds) {
      return Stream.iterate(
          first.isAfter(bounds.first) ? first : bounds.first,
          date -> holds(date) && bounds.holds(date),
          date -> date.plusDays(1));
    }

    public boolean holds(LocalDate date) {
      return !date.isBefore(first) && !date.isAfter(last);
    }
  }

  record Week(Set<DayOfWeek> days, Span span) {}

  /** The days of one service. Equal for services that the feed describes alike. */
  public record Days(Optional<Week> week, Map<LocalDate, Boolean> exceptions) {
    public boolean has(LocalDate date) {
      Boolean exception = exceptions.get(date);
      return exception != null
          ? exception
          : week.filter(w -> w.days().contains(date.getDayOfWeek()) && w.span().holds(date))
              .isPresent();
    }

    /** None lies outside it. Empty if there are none. */
    public Optional<Span> span() {
      Stream<Span> weekly =
          week.stream()
              .filter(w -> !w.days().isEmpty() && w.span().holds(w.span().first()))
              .map(Week::span);
      Stream<Span> added =
          exceptions.entrySet().stream()
              .filter(Map.Entry::getValue)
              .map(entry -> new Span(entry.getKey(), entry.getKey()));
      return Stream.concat(weekly, added).reduce(Span::join);
    }
  }

  private final RowsById<Week> weeks = new RowsById<>("service_id");

  /** True adds a day to a service, and false removes it. */
  private final Map<String, Map<LocalDate, Boolean>> exceptions = new HashMap<>();

  /** The first row that names each service. */
  private final Map<String, RowRef> rows = new TreeMap<>();

  /** {@code used} has the ids that trips name. Where they name both 1 and 01, those are two. */
  ServiceCalendar(FeedFiles files, Set<String> used) {
    files.read(FeedTable.CALENDAR, this::addWeek);
    KnownIds weekly = new KnownIds(weeks.values().keySet(), files.issues());
    files.read(
        FeedTable.CALENDAR_DATES,
        row -> {
          String id = row.text("service_id");
          boolean apart = used.contains(id) && weekly.match(id).filter(used::contains).isPresent();
          addException(apart ? id : row.reference("service_id", weekly), row);
        });
  }

  Set<String> services() {
    return rows.keySet();
  }

  public Days days(String service) {
    return new Days(
        Optional.ofNullable(weeks.values().get(service)),
        exceptions.getOrDefault(service, Map.of()));
  }

  /** A misspelled id would otherwise lose a holiday unnoticed. */
  void reportUnused(Set<String> used) {
    rows.forEach(
        (service, row) -> {
          if (!used.contains(service)) {
            row.dropped("IDLE_SERVICE", "No trip has service_id " + quote(service) + ".");
          }
        });
  }

  private void addWeek(FeedRow row) {
    rows.putIfAbsent(row.text("service_id"), row.ref());
    Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
    for (DayOfWeek day : DayOfWeek.values()) {
      if (row.flag(day.name().toLowerCase(Locale.ROOT))) {
        days.add(day);
      }
    }
    weeks.add(row, new Week(days, new Span(row.date("start_date"), row.date("end_date"))));
  }

  private void addException(String service, FeedRow row) {
    rows.putIfAbsent(service, row.ref());
    LocalDate date = row.date("date");
    boolean adds = row.requiredInteger("exception_type", 1, 2) == 1;
    Boolean earlier =
        exceptions.computeIfAbsent(service, id -> new HashMap<>()).putIfAbsent(date, adds);
    if (earlier != null) {
      String text = "An earlier row has %s for service %s, and it holds.";
      row.ref()
          .dropped(
              earlier == adds ? "REPEATED_ID" : "CONFLICTING_ID",
              text.formatted(date, quote(service)));
    }
  }
}
