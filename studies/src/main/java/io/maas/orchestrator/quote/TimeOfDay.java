package io.maas.orchestrator.quote;

import io.maas.model.Periods;
import io.maas.model.StudyWindow;
import io.maas.v1.Study;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the period of a day in which a trip starts. */
final class TimeOfDay {
  /** A local time, perhaps after a date and before its offset. One in UTC is not local. */
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:[-\\d./]{8,10}[T ])?(\\d{1,2}):([0-5]\\d)(?::\\d\\d(?:\\.\\d{1,9})?)?"
              + "(?: ?([ap])m|[-+]\\d\\d(?::?\\d\\d)?)?");

  private static final int DAY_MINUTES = 24 * 60;

  private record Span(String period, long from, long to) {}

  private final Periods periods;
  private final List<Span> spans;

  TimeOfDay(Study study) {
    periods = new Periods(study);
    spans = study.getPeriodsList().stream().map(this::span).toList();
  }

  private Span span(String period) {
    Study own = periods.only(period);
    long from = Math.round(60 * StudyWindow.start(own).orElse(0));
    return new Span(period, from, from + Math.round(60 * StudyWindow.hours(own)));
  }

  /** Empty for a study of one window, which answers for any time. An id may name its period. */
  String period(String time, String origin) {
    if (!periods.isDay()) {
      return "";
    } else if (time.isBlank()) {
      return periods.of(origin).orElseThrow(() -> refusal("The plan is for a day."));
    }
    Matcher parts = TIME.matcher(time.strip());
    if (!parts.matches()) {
      throw refusal(Gazetteer.quoted(time) + " is no local time.");
    }
    int hour = Integer.parseInt(parts.group(1));
    if (parts.group(3) != null) {
      hour = hour % 12 + (parts.group(3).equalsIgnoreCase("p") ? 12 : 0);
    }
    int minute = 60 * hour + Integer.parseInt(parts.group(2));
    for (int at : new int[] {minute, minute + DAY_MINUTES}) {
      for (Span span : spans) {
        if (span.from <= at && at < span.to) {
          return span.period;
        }
      }
    }
    throw refusal("The plan has no period at " + Gazetteer.quoted(time) + ".");
  }

  private QuoteException refusal(String complaint) {
    return QuoteException.invalid(
        "time", complaint + " Give HH:MM within " + String.join(", ", periods.all()) + ".");
  }
}
