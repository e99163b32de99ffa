package io.maas.reports.plan;

import static io.maas.model.text.Numbers.amount;
import static io.maas.model.text.Numbers.count;
import static io.maas.model.text.Numbers.people;
import static java.util.stream.Collectors.joining;

import io.maas.model.text.Numbers;
import io.maas.reports.text.Names;
import io.maas.v1.Fit;
import io.maas.v1.Study;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A change in the few sentences that open a report, a summary or a comparison. */
public record ChangeWords(Change change) {
  /** Fewer travelers than this round to nobody. */
  static final double SOMEBODY = 0.5;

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
    int shorterHours = 0;
    for (String id : change.ids(of -> of.wholeRoutes)) {
      RouteService then = Change.wholeRoute(base, id);
      RouteService now = Change.wholeRoute(plan, id);
      counts.merge(RouteChange.between(then, now), 1, Integer::sum);
      if (now.runs()
          && then.parts.keySet().stream()
              .anyMatch(period -> then.in(period).runs() && !now.in(period).runs())) {
        shorterHours++;
      }
    }
    List<String> changes = new ArrayList<>();
    add(changes, counts.get(RouteChange.CLOSED), "closes", "close");
    add(changes, counts.get(RouteChange.LESS_OFTEN), "runs less often", "run less often");
    add(changes, counts.get(RouteChange.MORE_OFTEN), "runs more often", "run more often");
    add(changes, counts.get(RouteChange.OTHER_OPTION), "changes option", "change option");
    add(
        changes,
        counts.get(RouteChange.MIXED),
        "runs more at some hours and less at others",
        "run more at some hours and less at others");
    String all =
        (change.baseName().equals(Change.TODAY) ? "today's " : "the ")
            + count(before, "route", "routes");
    List<String> sentences = new ArrayList<>();
    if (!changes.isEmpty()) {
      sentences.add("Of " + all + ", " + Names.listed(changes) + ".");
    } else if (before > 0) {
      sentences.add("There is no change to " + all + ".");
    }
    if (shorterHours > 0) {
      sentences.add(
          "Of those that stay, " + count(shorterHours, "has", "have") + " shorter hours.");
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
    String opening = base.periods.of(id).map(period -> "In " + period + ", the").orElse("The");
    return Optional.of(opening + " fleet of " + base.periods.plain(id) + " " + what + ".");
  }

  private static String size(FleetService fleet) {
    return amount(fleet.vehicles)
        + (fleet.vehicles == 1 ? " vehicle in " : " vehicles in ")
        + count(fleet.zones, "zone", "zones");
  }

  /** The amount saved, and whether the model was ever fitted; empty if nothing is compared. */
  public String conclusion() {
    boolean unfitted =
        !change.isBase() && change.plan().scenario().getStudy().getFit() == Fit.FIT_NONE;
    String caution =
        unfitted
            ? " This model was never fitted to today's riders, so its plan is only a sketch."
            : "";
    return (Conclusion.of(change) + caution).strip();
  }

  /**
   * The stops and residents that lose service, the populations that fare worse, and who loses
   * money.
   */
  public List<String> places() {
    List<String> sentences = new ArrayList<>();
    if (!change.isBase() && change.base().isPresent()) {
      sentences.addAll(new PeopleWords(change).sentences());
    }
    Map<String, Double> deficits = Headline.deficits(change.plan());
    if (!deficits.isEmpty() && (deficits.size() > 1 || Headline.of(change.plan()).surplus() > 0)) {
      sentences.add(
          "Fares do not cover the costs of %s."
              .formatted(
                  largest(deficits, (id, gap) -> id + " (" + Numbers.rough(gap) + " short)")));
    }
    return sentences;
  }

  /** Who is worse and better off for whatever reason, and then what changes in their trips. */
  public List<String> travelers() {
    if (change.isBase() || change.base().isEmpty()) {
      return List.of();
    }
    Shift all = change.everyone;
    List<String> sentences = new ArrayList<>();
    sentences.add(
        side(all.losers, all.losses, "worse")
            + zones(shift -> shift.losers, " The most start in %s."));
    sentences.add(side(all.gainers, all.gains, "better"));
    List<String> trips = new ArrayList<>();
    add(trips, all.slower, "rider has", "riders have", " a slower trip");
    add(trips, all.quicker, "rider has", "riders have", " a quicker trip");
    add(trips, all.stopping, "traveler stops", "travelers stop", " riding");
    add(trips, all.starting, "traveler starts", "travelers start", " riding");
    if (!trips.isEmpty()) {
      sentences.add("In their travel, " + Names.listed(trips) + ".");
    }
    if (all.stranded >= SOMEBODY) {
      sentences.add(
          "Of those who stop, %s all service at one end of their trip%s."
              .formatted(
                  who(all.stranded, "loses", "lose"),
                  zones(shift -> shift.stranded, ", most from %s")));
    }
    if (all.payingMore >= SOMEBODY || all.payingLess >= SOMEBODY) {
      sentences.add(
          "Of those who keep riding, %s%s."
              .formatted(
                  paying(all), bargains() ? ", since fares are bargained anew for each plan" : ""));
    }
    return sentences;
  }

  private static String side(double travelers, double sum, String way) {
    return travelers < SOMEBODY
        ? "Nobody is " + way + " off."
        : "%s %s off, by %s each on average."
            .formatted(
                who(travelers, "traveler is", "travelers are"), way, amount(sum / travelers));
  }

  private static void add(
      List<String> parts, double travelers, String one, String many, String what) {
    if (travelers >= SOMEBODY) {
      parts.add(who(travelers, one, many) + what);
    }
  }

  /** The zones with the most such travelers, in a template; empty if none has anybody. */
  private String zones(ToDoubleFunction<Shift> figure, String template) {
    Map<String, Double> counts = new HashMap<>();
    change
        .zoneNames()
        .forEach(
            (id, name) ->
                counts.put(
                    name, figure.applyAsDouble(change.byZone.getOrDefault(id, new Shift()))));
    counts.values().removeIf(count -> count < SOMEBODY);
    return counts.isEmpty()
        ? ""
        : template.formatted(largest(counts, (name, count) -> name + " (" + people(count) + ")"));
  }

  private static String largest(
      Map<String, Double> amounts, BiFunction<String, Double, String> words) {
    return Names.listed(
        amounts.entrySet().stream()
            .sorted(
                Map.Entry.<String, Double>comparingByValue()
                    .reversed()
                    .thenComparing(Map.Entry.comparingByKey()))
            .limit(Names.MOST_NAMED)
            .map(each -> words.apply(each.getKey(), each.getValue()))
            .toList());
  }

  private static String paying(Shift all) {
    if (all.payingMore < SOMEBODY) {
      return who(all.payingLess, "pays", "pay") + " less in fares";
    }
    return who(all.payingMore, "pays", "pay")
        + " more in fares"
        + (all.payingLess < SOMEBODY ? "" : " and " + people(all.payingLess) + " less");
  }

  static String who(double travelers, String one, String many) {
    return people(travelers) + " " + (Math.round(travelers) == 1 ? one : many);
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

  /** What stands above a page's title. */
  public static String heading(String kind, Study study) {
    return period(study).isEmpty() ? kind : kind + ": " + period(study);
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
