package io.maas.pricing.verify.market;

import static io.maas.pricing.verify.errors.Unreadable.require;
import static io.maas.pricing.verify.errors.WorstError.named;
import static io.maas.pricing.verify.errors.WorstError.number;

import io.maas.pricing.verify.errors.Tables;
import io.maas.pricing.verify.errors.Tolerances;
import io.maas.pricing.verify.errors.Unreadable;
import io.maas.pricing.verify.errors.WorstError;
import io.maas.v1.Limit;
import io.maas.v1.LimitTerm;
import io.maas.v1.LimitUse;
import io.maas.v1.Measure;
import io.maas.v1.OperatorZone;
import io.maas.v1.TransitLink;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** Checks that a readable design keeps the scenario's limits, and that their uses are as told. */
public final class LimitChecks {

  /**
   * Something that runs: a line, a link without one, a zone or a fleet.
   *
   * @param key what names it in a selection, beside its operator
   * @param option of a line or link, the one that runs
   */
  private record Item(
      String operator, List<String> key, int option, double cost, double vehicles, int count) {

    Item plus(Item link) {
      return new Item(operator, key, option, cost + link.cost, vehicles + link.vehicles, count);
    }
  }

  private final Map<String, Limit> limits = new LinkedHashMap<>();
  private final Map<String, List<String>> keysOfLinks = new HashMap<>();
  private final List<Item> items = new ArrayList<>();

  public LimitChecks(Market market, Supply supply) {
    market.scenario.getLimitsList().forEach(limit -> limits.put(limit.getName(), limit));
    Map<List<String>, Item> lines = new LinkedHashMap<>();
    for (TransitLink link : market.scenario.getTransitLinksList()) {
      List<String> key =
          link.getLine().isEmpty()
              ? List.of("link", link.getId())
              : List.of("line", link.getLine());
      keysOfLinks.put(link.getId(), key);
      Edge open = supply.links.get(link.getId());
      if (open != null) {
        int option = Objects.requireNonNull(market.transitOptions.get(link.getId())).indexOf(open);
        double vehicles = link.getOptions(option).getVehicles();
        lines.merge(
            key, new Item(open.operator(), key, option, open.fixedCost(), vehicles, 1), Item::plus);
      }
    }
    items.addAll(lines.values());
    for (Edge zone : supply.services) {
      if (zone.kind() == Edge.Kind.ACCESS) {
        List<String> key = List.of("zone", zone.operator(), zone.name());
        items.add(new Item(zone.operator(), key, 0, zone.fixedCost(), 0, 1));
      }
    }
    supply.running.forEach(
        (id, fleet) ->
            items.add(new Item(id, List.of(), 0, fleet.vehicleCost(), fleet.fleetSize(), 0)));
  }

  public WorstError run(List<LimitUse> uses) {
    WorstError worst = new WorstError("limits", Tolerances.MONEY);
    for (Limit limit : limits.values()) {
      double used = use(limit, item -> true);
      String takes = named("limit", limit.getName()) + ": the design takes " + number(used);
      worst.excess(
          limit.hasAtLeast() ? limit.getAtLeast() - used : 0,
          slack(limit.getAtLeast()),
          () -> takes + ", under its atLeast of " + number(limit.getAtLeast()));
      worst.excess(
          limit.hasAtMost() ? used - limit.getAtMost() : 0,
          slack(limit.getAtMost()),
          () -> takes + ", over its atMost of " + number(limit.getAtMost()));
    }
    Tables.check("limitUses", uses, limits.keySet().stream(), worst, use -> checkUse(use, worst));
    return worst;
  }

  /** Whether some limit would be broken without all that the operator runs. */
  boolean needs(String operator) {
    for (Limit limit : limits.values()) {
      double without = use(limit, item -> !item.operator.equals(operator));
      boolean rises = without > use(limit, item -> true);
      if ((limit.hasAtLeast() && without < limit.getAtLeast())
          || (limit.hasAtMost() && rises && without > limit.getAtMost())) {
        return true;
      }
    }
    return false;
  }

  private static double slack(double bound) {
    return Tolerances.share(Tolerances.LIMIT + Tolerances.SUMMED, bound);
  }

  private String checkUse(LimitUse row, WorstError worst) throws Unreadable {
    Limit limit = Unreadable.find(limits, "limit", row.getLimit(), Market.UNKNOWN);
    require(
        row.getMeasure() == limit.getMeasure()
            && row.getAtLeast() == limit.getAtLeast()
            && (row.hasAtLeast() == limit.hasAtLeast() || !byTerms(limit))
            && row.hasAtMost() == limit.hasAtMost()
            && row.getAtMost() == limit.getAtMost(),
        "its measure or bounds are not the scenario's");
    worst.compareSum(
        row.getUsed(), use(limit, item -> true), () -> named("limit", limit.getName()) + ": used");
    return limit.getName();
  }

  /** Only such a sum can be negative, so only there does a floor of 0 differ from none. */
  private static boolean byTerms(Limit limit) {
    return limit.getMeasure() == Measure.MEASURE_TERMS;
  }

  private double use(Limit limit, Predicate<Item> counts) {
    return byTerms(limit) ? sumOfTerms(limit, counts) : sumOfSelection(limit, counts);
  }

  private double sumOfTerms(Limit limit, Predicate<Item> counts) {
    Map<List<String>, Integer> options = new HashMap<>();
    items.stream().filter(counts).forEach(item -> options.put(item.key, item.option));
    double sum = 0;
    for (LimitTerm term : limit.getTermsList()) {
      List<String> key =
          term.hasLink() ? keysOfLinks.get(term.getLink()) : List.of("line", term.getLine());
      sum += options.getOrDefault(key, -1) == term.getOption() ? term.getWeight() : 0;
    }
    return sum;
  }

  private double sumOfSelection(Limit limit, Predicate<Item> counts) {
    Set<List<String>> keys = new HashSet<>();
    limit.getLinesList().forEach(line -> keys.add(List.of("line", line)));
    limit.getLinksList().forEach(link -> keys.add(Objects.requireNonNull(keysOfLinks.get(link))));
    for (OperatorZone zone : limit.getZonesList()) {
      keys.add(List.of("zone", zone.getOperator(), zone.getZone()));
    }
    boolean everything = keys.isEmpty() && limit.getOperatorsCount() == 0;
    return items.stream()
        .filter(counts)
        .filter(
            item ->
                everything
                    || keys.contains(item.key)
                    || limit.getOperatorsList().contains(item.operator))
        .mapToDouble(
            item ->
                switch (limit.getMeasure()) {
                  case MEASURE_COST -> item.cost;
                  case MEASURE_VEHICLES -> item.vehicles;
                  default -> item.count;
                })
        .sum();
  }
}
