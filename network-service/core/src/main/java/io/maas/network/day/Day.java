package io.maas.network.day;

import static java.util.stream.Collectors.toSet;

import io.maas.model.Periods;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Scenario;
import io.maas.v1.Study;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Makes one scenario of a day's periods. No link joins two periods, so only limits tie them, and
 * the solver needs to know nothing of a day.
 */
public final class Day {
  private Day() {}

  /**
   * Joins the periods, and adds the limits on spans of service.
   *
   * @param whole the day as one window, which gives the study and the ids of lines and routes
   * @param parts one window each, in order, that do not overlap
   */
  public static Scenario join(Scenario whole, List<Scenario> parts) {
    Scenario.Builder day = Scenario.newBuilder().setName(whole.getName());
    DayTimetable timetable = new DayTimetable(whole.getTimetable());
    Study.Builder study = whole.getStudy().toBuilder();
    for (Scenario part : parts) {
      String period = part.getStudy().getTimeWindow();
      Scenario copy = inPeriod(part, period, timetable.lineIds(part.getTimetable()));
      day.mergeFrom(copy.toBuilder().clearStudy().clearTimetable().clearPolicy().build());
      timetable.add(copy.getTimetable(), period);
      study.addPeriods(period);
    }
    day.setStudy(study).setTimetable(timetable.build());
    if (whole.hasPolicy()) {
      day.setPolicy(whole.getPolicy());
    }
    return day.addAllLimits(SpanOfService.limits(day.build(), route -> true)).build();
  }

  /** With the period at the end of each id. {@code lines} gives some of them other ids first. */
  static Scenario inPeriod(Scenario part, String period, Map<String, String> lines) {
    Set<String> fleets =
        part.getOnDemandOperatorsList().stream().map(OnDemandOperator::getId).collect(toSet());
    return new Renaming(
            (kind, id) ->
                switch (kind) {
                  case LINE -> Periods.id(lines.getOrDefault(id, id), period);
                  case OPERATOR -> fleets.contains(id) ? Periods.id(id, period) : id;
                  case OTHER -> Periods.id(id, period);
                })
        .of(part);
  }
}
