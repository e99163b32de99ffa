package io.maas.network.gbfs;

import static io.maas.network.importing.GeoJson.entries;
import static io.maas.network.importing.GeoJson.member;
import static io.maas.network.importing.GeoJson.text;
import static io.maas.network.input.Problem.NO_LINE;
import static io.maas.network.input.Problem.quote;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.maas.network.Limits;
import io.maas.network.fleets.Price;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Costs;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import io.maas.network.importing.StudyFacts;
import io.maas.network.importing.Words;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What a single ride costs by system_pricing_plans.json. */
final class PricingPlans {
  private static final String FILE = "system_pricing_plans";

  /** The rate is due at the start, and at each interval after it that begins before the end. */
  private record Segment(double start, double rate, double interval, double end) {
    double charge(double used) {
      double covered = Math.min(used, end) - start;
      return covered <= 0 ? 0 : interval == 0 ? rate : rate * Math.ceil(covered / interval);
    }

    boolean isForEachMinute() {
      return start == 0 && interval == 1 && end == Limits.AMOUNT && rate >= 0;
    }
  }

  private final GbfsFiles files;
  private final Assumptions assumptions;
  private final Issues issues;
  private final Map<String, Object> plans = new TreeMap<>();

  PricingPlans(GbfsFiles files, Assumptions assumptions) {
    this.files = files;
    this.assumptions = assumptions;
    issues = files.issues();
    files.list(FILE, "plans").forEach(plan -> plans.putIfAbsent(text(plan, "plan_id"), plan));
  }

  boolean has(String id) {
    return plans.containsKey(id);
  }

  /** By the plan that the settings name, else the first of {@code named}, else the only one. */
  Optional<Price> price(String fleet, List<String> named) {
    if (plans.isEmpty()) {
      if (assumptions.fleetPrice().isEmpty()) {
        String text =
            "%s has no pricing plan, so its fares are bargained. To post them, set on_demand_fare and on_demand_fare_per_minute.";
        issues.warning("NO_FEED_FARE", files.folder(), NO_LINE, text.formatted(quote(fleet)));
      }
      return assumptions.fleetPrice();
    }
    String id =
        Stream.of(
                assumptions.list(Setting.SHARED_PRICING_PLANS),
                named,
                plans.size() == 1 ? plans.keySet() : List.<String>of())
            .flatMap(Collection::stream)
            .filter(plans::containsKey)
            .findFirst()
            .orElseThrow(
                () ->
                    issues.fatal(
                        Kind.MISSING,
                        files.name(FILE),
                        NO_LINE,
                        "Nothing says which plan prices a single ride of " + quote(fleet) + ".",
                        "Set shared_pricing_plans to one of "
                            + plans.entrySet().stream()
                                .map(
                                    plan ->
                                        plan.getKey()
                                            + " ("
                                            + GbfsFiles.title(plan.getValue())
                                            + ")")
                                .collect(joining(", "))
                            + "."));
    return Optional.of(read(fleet, id, requireNonNull(plans.get(id))));
  }

  private Price read(String fleet, String id, Object plan) {
    double exchange =
        StudyFacts.exchangeRate(text(plan, "currency"), files.folder(), assumptions, issues);
    double boarding = exchange * files.number(FILE, plan, "price", Double.NaN, 0, Limits.AMOUNT);
    List<Segment> byTime = segments(plan, "per_min_pricing");
    List<Segment> byKm = segments(plan, "per_km_pricing");
    // A later segment may be a discount on the first, so only a lone one stands as a rate.
    boolean even = byTime.size() == 1 && byTime.get(0).isForEachMinute();
    double perMinute = even ? exchange * byTime.get(0).rate() : 0;
    List<Segment> stepped = even ? List.of() : byTime;
    issues.read(
        "PRICING_PLAN",
        files.name(FILE),
        "%s posts plan %s: %s to unlock%s%s."
            .formatted(
                quote(fleet),
                quote(id),
                Words.amount(boarding),
                even
                    ? " and "
                        + Problem.number(Costs.round(perMinute))
                        + " a minute, not rounded up to whole minutes"
                    : "",
                stepped.isEmpty() && byKm.isEmpty()
                    ? ""
                    : ", and steps by time or distance for each ride"));
    String left =
        Stream.of(
                "is_taxable",
                "surge_pricing",
                "fare_capping",
                "reservation_price_per_min",
                "reservation_price_flat_rate")
            .filter(key -> !Set.of("", "false", "0").contains(member(plan, key).toString()))
            .collect(joining(", "));
    if (!left.isEmpty()) {
      issues.warning(
          "PRICING_TERMS",
          files.name(FILE),
          NO_LINE,
          "Plan " + quote(id) + " has " + left + ", which the price leaves out.");
    }
    return new Price(
        boarding,
        perMinute,
        (minutes, km) -> exchange * (charge(stepped, minutes) + charge(byKm, km)));
  }

  private static double charge(List<Segment> segments, double used) {
    return segments.stream().mapToDouble(segment -> segment.charge(used)).sum();
  }

  private List<Segment> segments(Object plan, String list) {
    return entries(member(plan, list)).stream()
        .map(
            entry ->
                new Segment(
                    files.number(FILE, entry, "start", Double.NaN, 0, Limits.AMOUNT),
                    files.number(FILE, entry, "rate", Double.NaN, -Limits.AMOUNT, Limits.AMOUNT),
                    files.number(FILE, entry, "interval", Double.NaN, 0, Limits.AMOUNT),
                    files.number(FILE, entry, "end", Limits.AMOUNT, 0, Limits.AMOUNT)))
        .toList();
  }
}
