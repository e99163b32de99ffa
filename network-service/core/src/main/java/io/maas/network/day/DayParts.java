package io.maas.network.day;

import static java.util.stream.Collectors.toSet;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.maas.model.Periods;
import io.maas.v1.FeedPattern;
import io.maas.v1.Limit;
import io.maas.v1.Measure;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Pin;
import io.maas.v1.Scenario;
import io.maas.v1.Timetable;
import io.maas.v1.TransitLink;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Takes a day apart into scenarios of one window, and puts changed ones back. */
public final class DayParts {
  private final Scenario day;
  private final Periods periods;

  public DayParts(Scenario day) {
    this.day = day;
    periods = new Periods(day.getStudy());
  }

  /**
   * One period with plain ids, and without what ties it to others: the policy and the day's limits.
   */
  public Scenario of(String period) {
    Scenario own =
        having(Optional.of(period))
            .clearPolicy()
            .clearBaseFares()
            .setStudy(periods.only(period))
            .build();
    return new Renaming((kind, id) -> periods.plain(id)).of(own);
  }

  /** The day with these in place of its periods. {@code parts} must have them all. */
  public Scenario with(Function<String, Scenario> parts) {
    Scenario.Builder joined = having(Optional.empty());
    Timetable.Builder timetable = joined.getTimetableBuilder();
    for (String period : periods.all()) {
      Scenario part = Day.inPeriod(narrowed(parts.apply(period)), period, Map.of());
      joined.mergeFrom(part.toBuilder().clearStudy().clearTimetable().build());
      Timetable own = part.getTimetable();
      timetable
          .addAllPatterns(own.getPatternsList())
          .addAllAgencies(beyond(timetable.getAgenciesList(), own.getAgenciesList()))
          .addAllRoutes(beyond(timetable.getRoutesList(), own.getRoutesList()))
          .addAllStops(beyond(timetable.getStopsList(), own.getStopsList()));
    }
    Set<String> held =
        day.getTransitLinksList().stream()
            .map(link -> periods.plain(link.getLine()))
            .collect(toSet());
    return joined
        .addAllLimits(SpanOfService.limits(joined.build(), route -> !held.contains(route)))
        .build();
  }

  private static <T extends Message> List<T> beyond(List<T> known, List<T> more) {
    Set<String> ids = known.stream().map(DayParts::id).collect(toSet());
    return more.stream().filter(row -> !ids.contains(id(row))).toList();
  }

  /** With only the entries of one period, or of none. */
  private Scenario.Builder having(Optional<String> period) {
    Predicate<Message> kept = entry -> periods.of(id(entry)).equals(period);
    Scenario.Builder part = day.toBuilder();
    for (FieldDescriptor field : Scenario.getDescriptor().getFields()) {
      if (field.isRepeated() && field.getNumber() != Scenario.BASE_FARES_FIELD_NUMBER) {
        List<?> entries = (List<?>) day.getField(field);
        part.setField(field, entries.stream().map(Message.class::cast).filter(kept).toList());
      }
    }
    List<FeedPattern> patterns =
        day.getTimetable().getPatternsList().stream().filter(kept).toList();
    part.getTimetableBuilder().clearPatterns().addAllPatterns(patterns);
    return part;
  }

  /** The id that tells an entry's period. */
  private static String id(Message entry) {
    if (entry instanceof Pin pin) {
      return pin.hasOperator() ? pin.getOperator() : pin.hasLine() ? pin.getLine() : pin.getLink();
    } else if (entry instanceof Limit limit) {
      return limit.getName();
    }
    FieldDescriptor id = entry.getDescriptorForType().findFieldByName("id");
    return id == null ? "" : (String) entry.getField(id);
  }

  /** In a day, a limit on an operator or on everything would hold all periods. */
  private static Scenario narrowed(Scenario part) {
    Scenario.Builder narrowed = part.toBuilder();
    List<String> fleets =
        part.getOnDemandOperatorsList().stream().map(OnDemandOperator::getId).toList();
    for (Limit.Builder limit : narrowed.getLimitsBuilderList()) {
      List<String> named = List.copyOf(limit.getOperatorsList());
      boolean all =
          limit.getMeasure() != Measure.MEASURE_TERMS
              && Stream.of(named, limit.getLinesList(), limit.getLinksList(), limit.getZonesList())
                  .allMatch(List::isEmpty);
      Set<String> lines = new LinkedHashSet<>(limit.getLinesList());
      for (TransitLink link : part.getTransitLinksList()) {
        if (all || named.contains(link.getOperator())) {
          if (link.getLine().isEmpty()) {
            limit.addLinks(link.getId());
          } else {
            lines.add(link.getLine());
          }
        }
      }
      limit
          .clearLines()
          .addAllLines(lines)
          .clearOperators()
          .addAllOperators(fleets.stream().filter(id -> all || named.contains(id)).toList());
    }
    return narrowed.build();
  }
}
