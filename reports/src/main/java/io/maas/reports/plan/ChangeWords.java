package io.maas.reports.plan;

import static io.maas.model.text.Numbers.amount;
import static io.maas.model.text.Numbers.count;
import static io.maas.model.text.Numbers.people;
import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.joining;

import io.maas.reports.text.Names;
import io.maas.v1.Study;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A change in the few sentences that open a report, a summary or a comparison. */
public record ChangeWords(Change change) {
  /** Fewer travelers than this round to nobody. */
  private static final double SOMEBODY = 0.5;

  /** Routes closed, added, and run more or less often; then fleets. */
  public String services() {
    Plan plan = change.plan();
    Plan base = change.base().orElse(plan);
    int before = Headline.of(base).routes();
    if (change.isBase()) {
      return "This is today's network: %s carry %s of %s travelers."
          .formatted(
              count(before, "route", "routes")
                  + (plan.result().getFleetsCount() > 0 ? " and on-demand rides" : ""),
              people(plan.everyone.riders),
              people(plan.everyone.travelers));
    }
    Map<RouteChange, Integer> counts = new EnumMap<>(RouteChange.class);
    for (String id : change.ids(of -> of.routes)) {
      counts.merge(
          RouteChange.between(Change.route(base, id), Change.route(plan, id)), 1, Integer::sum);
    }
    List<String> changes = new ArrayList<>();
    add(changes, counts.get(RouteChange.CLOSED), "closes", "close");
    add(changes, counts.get(RouteChange.LESS_OFTEN), "runs less often", "run less often");
    add(changes, counts.get(RouteChange.MORE_OFTEN), "runs more often", "run more often");
    add(changes, counts.get(RouteChange.OTHER_OPTION), "changes option", "change option");
    String all =
        (change.baseName().equals(Change.TODAY) ? "today's " : "the ")
            + count(before, "route", "routes");
    List<String> sentences = new ArrayList<>();
    if (!changes.isEmpty()) {
      sentences.add("Of " + all + ", " + Names.listed(changes) + ".");
    } else if (before > 0) {
      sentences.add("There is no change to " + all + ".");
    }
    if (counts.containsKey(RouteChange.ADDED)) {
      sentences.add(count(counts.get(RouteChange.ADDED), "route is", "routes are") + " added.");
    }
    change.ids(of -> of.fleets).forEach(id -> fleet(id, base).ifPresent(sentences::add));
    return sentences.isEmpty() ? "The same services run." : String.join(" ", sentences);
  }

  private static void add(List<String> parts, @Nullable Integer number, String one, String many) {
    if (number != null) {
      parts.add(count(number, one, many));
    }
  }

  private Optional<String> fleet(String id, Plan base) {
    FleetService now = change.plan().fleets.getOrDefault(id, new FleetService());
    FleetService then = base.fleets.getOrDefault(id, new FleetService());
    if (now.zones == then.zones && now.vehicles == then.vehicles) {
      return Optional.empty();
    }
    String what =
        now.zones == 0
            ? "stops"
            : then.zones == 0
                ? "starts, with " + size(now)
                : "goes from " + size(then) + " to " + size(now);
    return Optional.of("The fleet of " + id + " " + what + ".");
  }

  private static String size(FleetService fleet) {
    return amount(fleet.vehicles)
        + (fleet.vehicles == 1 ? " vehicle in " : " vehicles in ")
        + count(fleet.zones, "zone", "zones");
  }

  /** Who loses and who gains by how they travel, and apart from that by fares. */
  public List<String> travelers() {
    if (change.isBase() || change.base().isEmpty()) {
      return List.of();
    }
    Shift all = change.everyone;
    List<String> sentences = new ArrayList<>();
    sentences.add(
        side("Losing", all.slower, "a slower trip", all.stopping, "stop")
            .orElse("Nobody has a slower trip or stops riding."));
    if (all.stranded >= SOMEBODY) {
      sentences.add(
          "%s all service at one end of their trip, most from %s."
              .formatted(who(all.stranded, "of them loses", "of them lose"), strandedZones()));
    }
    side("Gaining", all.quicker, "a quicker trip", all.starting, "start").ifPresent(sentences::add);
    if (all.payingMore >= SOMEBODY || all.payingLess >= SOMEBODY) {
      sentences.add(
          "Apart from that, %s%s."
              .formatted(
                  paying(all), bargains() ? ", since fares are bargained anew for each plan" : ""));
    }
    return sentences;
  }

  private static String paying(Shift all) {
    if (all.payingMore < SOMEBODY) {
      return who(all.payingLess, "rider pays", "riders pay") + " less in fares";
    }
    return who(all.payingMore, "rider pays", "riders pay")
        + " more in fares"
        + (all.payingLess < SOMEBODY ? "" : " and " + people(all.payingLess) + " less");
  }

  private static Optional<String> side(
      String title, double riding, String trip, double switching, String verb) {
    List<String> parts = new ArrayList<>();
    if (riding >= SOMEBODY) {
      parts.add(who(riding, "rider has ", "riders have ") + trip);
    }
    if (switching >= SOMEBODY) {
      parts.add(who(switching, "traveler " + verb + "s", "travelers " + verb) + " riding");
    }
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of(title + ": " + String.join(", and ", parts) + ".");
  }

  private static String who(double travelers, String one, String many) {
    return people(travelers) + " " + (Math.round(travelers) == 1 ? one : many);
  }

  private String strandedZones() {
    return Names.listed(
        change.byZone.entrySet().stream()
            .filter(zone -> zone.getValue().stranded > 0)
            .sorted(comparingDouble(zone -> -zone.getValue().stranded))
            .limit(Names.MOST_NAMED)
            .map(zone -> change.plan().labels.node(zone.getKey()))
            .toList());
  }

  /** Whether every route's fare is the solver's, not a posted one. */
  private boolean bargains() {
    return change.plan().offers.posting().isEmpty()
        && change.base().orElse(change.plan()).offers.posting().isEmpty();
  }

  /** Such as "Wednesday 2019-05-29, 13:00-15:00, in BRL"; empty if the study says none of that. */
  public static String period(Study study) {
    String currency = study.getCurrency().isEmpty() ? "" : "in " + study.getCurrency();
    return Stream.of(day(study.getDate()), study.getTimeWindow(), currency)
        .filter(part -> !part.isEmpty())
        .collect(joining(", "));
  }

  private static String day(String date) {
    try {
      String day = LocalDate.parse(date).getDayOfWeek().name();
      return day.charAt(0) + day.substring(1).toLowerCase(Locale.ROOT) + " " + date;
    } catch (DateTimeParseException e) {
      return date;
    }
  }
}
