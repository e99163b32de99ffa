package io.maas.cli.text;

import static io.maas.cli.text.Table.largestFirst;
import static io.maas.model.text.Numbers.amount;
import static io.maas.model.text.Numbers.people;
import static java.util.stream.Collectors.toSet;

import io.maas.model.text.Numbers;
import io.maas.reports.text.Names;
import io.maas.reports.text.PlatformWords;
import io.maas.v1.Fare;
import io.maas.v1.OperatorAccount;
import io.maas.v1.Outcome;
import io.maas.v1.Path;
import io.maas.v1.Result;
import io.maas.v1.SubsidyReason;
import io.maas.v1.Tariff;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The parts of a summary that say who pays what, and why. */
record FareSummary(Result result, Names names) {
  private static final int FARES = 5;
  private static final int REASONS = 3;
  private static final int SEGMENTS = 8;

  /** Lines that go with the totals. */
  String totals() {
    Outcome published = result.getPublished();
    return ("Published    revenue " + amount(published.getTotalRevenue()))
        + (" and payoff " + amount(published.getTotalPayoff()))
        + (", at a split of " + amount(result.getSplit()) + "\n")
        + (result.hasPolicyCost() ? policyCost() : "")
        + platform();
  }

  String platform() {
    return PlatformWords.account(result).map(sum -> "Platform     " + sum + "\n").orElse("")
        + PlatformWords.rounding(result).map(how -> "Rounded      " + how + "\n").orElse("");
  }

  String policyCost() {
    double added = result.getPolicyCost().getAddedSubsidy();
    return ("Policy       " + (amount(added).startsWith("-") ? "saves " : "costs "))
        + amount(Math.abs(added))
        + " in subsidy; without it these flows need "
        + (amount(result.getPolicyCost().getSubsidyWithoutPolicy()) + "\n");
  }

  /**
   * Tariffs first, each of which stands for all the fares of its operator, and then the dearest.
   */
  String fares() {
    Map<Object, Double> buyer = byPlace(result.getBuyerOptimal());
    Map<Object, Double> published = byPlace(result.getPublished());
    Map<Object, Double> seller = byPlace(result.getSellerOptimal());
    Set<Object> tariffs = Set.copyOf(tariffs(result.getPublished()).keySet());
    List<Object> charged =
        published.keySet().stream()
            .filter(
                name ->
                    published.getOrDefault(name, 0.0)
                            + seller.getOrDefault(name, 0.0)
                            + buyer.getOrDefault(name, 0.0)
                        > 0)
            .toList();
    return new Table("Stable fare", ">Best for travelers", ">Published", ">Best for operators")
        .rows(
            largestFirst(
                charged,
                name ->
                    tariffs.contains(name) ? Double.MAX_VALUE : published.getOrDefault(name, 0.0)),
            FARES,
            name ->
                List.of(
                    name instanceof Fare fare ? names.fare(fare) : name.toString(),
                    amount(buyer.getOrDefault(name, 0.0)),
                    amount(published.getOrDefault(name, 0.0)),
                    amount(seller.getOrDefault(name, 0.0))))
        .render();
  }

  /** By a tariff's name, or by a fare without its amount, since places may share a name. */
  private Map<Object, Double> byPlace(Outcome outcome) {
    Map<Object, Double> fares = new LinkedHashMap<>(tariffs(outcome));
    Set<String> posting =
        result.getOperatorsList().stream()
            .filter(OperatorAccount::hasDeficit)
            .map(OperatorAccount::getOperator)
            .collect(toSet());
    Set<String> byTariff =
        outcome.getTariffsList().stream().map(Tariff::getOperator).collect(toSet());
    for (Fare fare : outcome.getFaresList()) {
      if (!byTariff.contains(names.operator(fare)) && !posting.contains(names.operator(fare))) {
        fares.put(fare.toBuilder().clearFare().build(), fare.getFare());
      }
    }
    return fares;
  }

  private static Map<String, Double> tariffs(Outcome outcome) {
    Map<String, Double> fares = new LinkedHashMap<>();
    for (Tariff tariff : outcome.getTariffsList()) {
      fares.put("boarding with " + tariff.getOperator(), tariff.getBoardingFare());
      fares.put("unit of length with " + tariff.getOperator(), tariff.getDistanceRate());
    }
    return fares;
  }

  String equity() {
    if (result.getEquityList().stream().allMatch(row -> row.getSegment().isEmpty())) {
      return "";
    }
    return new Table("Segment", ">Travelers", ">Served", ">Mean fare", ">Payoff", ">Subsidy")
        .rows(
            result.getEquityList(),
            SEGMENTS,
            row ->
                List.of(
                    row.getSegment().isEmpty() ? "(none)" : row.getSegment(),
                    people(row.getTravelers()),
                    Numbers.percent(row.getShareServed()),
                    amount(row.getMeanFare()),
                    amount(row.getMeanPayoff()),
                    amount(row.getMeanSubsidy())))
        .render();
  }

  /** Those of the paths that draw the most subsidy. */
  String reasons() {
    if (result.getReasonsCount() == 0) {
      return "";
    }
    StringBuilder text = new StringBuilder("\nWhy there is subsidy\n");
    largestFirst(result.getReasonsList(), this::subsidy).stream()
        .limit(REASONS)
        .forEach(reason -> text.append(Table.bullet(reason.getExplanation())));
    int rest = result.getReasonsCount() - REASONS;
    return text + (rest > 0 ? "and " + amount(rest) + " more\n" : "");
  }

  private double subsidy(SubsidyReason reason) {
    Path path = result.getPaths(reason.getPath());
    return path.getFlow() * path.getSubsidy();
  }
}
