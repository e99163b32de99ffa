package io.maas.model;

import io.maas.v1.Study;
import java.util.List;
import java.util.Optional;

/**
 * The periods of a study. A day has a copy of the network and travelers for each, whose ids end in
 * a space and the period. A study of one window is its only period, and its ids are plain.
 */
public record Periods(Study study) {
  public boolean isDay() {
    return study.getPeriodsCount() > 0;
  }

  /** In order, each as 09:00-15:00. */
  public List<String> all() {
    return isDay() ? study.getPeriodsList() : List.of(study.getTimeWindow());
  }

  /** What a thing is called in one period of a day. */
  public static String id(String plain, String period) {
    return plain + " " + period;
  }

  /** The period that an id ends in. */
  public Optional<String> of(String id) {
    String end = isDay() ? id.substring(id.lastIndexOf(' ') + 1) : "";
    return end.length() < id.length() && study.getPeriodsList().contains(end)
        ? Optional.of(end)
        : Optional.empty();
  }

  /** The id without its period. */
  public String plain(String id) {
    return of(id).map(period -> id.substring(0, id.length() - period.length() - 1)).orElse(id);
  }

  /** The hours that a thing is for: its period, or else the study's window. */
  public String window(String id) {
    return of(id).orElse(study.getTimeWindow());
  }

  /** The clock of those hours. */
  public Clock clock(String id) {
    return new Clock(isDay() ? only(window(id)) : study);
  }

  /** The study of one period alone. */
  public Study only(String period) {
    return study.toBuilder().clearPeriods().setTimeWindow(period).build();
  }
}
