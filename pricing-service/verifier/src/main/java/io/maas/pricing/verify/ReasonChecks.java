package io.maas.pricing.verify;

import static io.maas.pricing.verify.errors.Tolerances.MONEY;
import static io.maas.pricing.verify.errors.Unreadable.require;
import static io.maas.pricing.verify.errors.WorstError.number;

import io.maas.pricing.verify.errors.Tables;
import io.maas.pricing.verify.errors.Tolerances;
import io.maas.pricing.verify.errors.Unreadable;
import io.maas.pricing.verify.errors.WorstError;
import io.maas.pricing.verify.market.Market.Travelers;
import io.maas.pricing.verify.market.Payments;
import io.maas.pricing.verify.market.Switching;
import io.maas.pricing.verify.market.Traffic;
import io.maas.pricing.verify.market.Traffic.MatchedPath;
import io.maas.v1.Leg;
import io.maas.v1.SubsidyCause;
import io.maas.v1.SubsidyReason;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Checks that each subsidized path has a reason, and that the reason binds: at the published fares,
 * its travelers are left with just what the cause would give them. The words are not judged.
 */
final class ReasonChecks {
  private final Traffic traffic;
  private final Payments published;
  private final Switching switching;
  private final Map<Integer, List<MatchedPath>> pathsOfGroup = new HashMap<>();
  private final WorstError worst = new WorstError("reasons", MONEY);

  ReasonChecks(Traffic traffic, Payments published) {
    this.traffic = traffic;
    this.published = published;
    switching = new Switching(traffic, published);
    for (MatchedPath matched : traffic.paths) {
      pathsOfGroup
          .computeIfAbsent(matched.group().index(), unused -> new ArrayList<>())
          .add(matched);
    }
  }

  WorstError run(List<SubsidyReason> reasons) {
    Tables.check(
        "reasons",
        reasons,
        traffic.paths.stream()
            .filter(matched -> published.subsidy(matched) > 0)
            .map(MatchedPath::label),
        worst,
        this::check);
    return worst;
  }

  private String check(SubsidyReason reason) throws Unreadable {
    int row = reason.getPath();
    require(row >= 0 && row < traffic.paths.size(), "there is no path " + row);
    MatchedPath matched = traffic.paths.get(row);
    require(published.subsidy(matched) > 0, "its path has no subsidy");
    require(!reason.getExplanation().isBlank(), "it has no explanation");
    require(
        reason.getAlternativeCount() == 0
            || reason.getCause() == SubsidyCause.SUBSIDY_CAUSE_ALTERNATIVE,
        "it has an alternative, but another cause");
    double slack = slack(matched, reason);
    // The LP weighs a subsidy by its flow, so it leaves that of a tiny flow less exact.
    double solved = Tolerances.share(Tolerances.SOLVED, traffic.matchingCost()) / matched.flow();
    worst.excess(
        Math.min(slack, published.subsidy(matched)),
        MONEY + solved,
        () -> "the reason for " + matched.label() + " is " + number(slack) + " from binding");
    return matched.label();
  }

  private double slack(MatchedPath matched, SubsidyReason reason) throws Unreadable {
    Travelers group = matched.group();
    double payoff = published.payoff(group);
    double outlay = group.utility() - payoff;
    return switch (reason.getCause()) {
      case SUBSIDY_CAUSE_FLOOR -> Math.abs(payoff - traffic.market.rules.floor(group));
      case SUBSIDY_CAUSE_UNCOVERED_COST -> Math.abs(outlay - group.optOutCost());
      case SUBSIDY_CAUSE_ALTERNATIVE -> slack(group, outlay, reason.getAlternativeList());
      default -> throw new Unreadable("it has no cause");
    };
  }

  /** On another matched path of the group, a traveler is no switcher, and pays as its riders do. */
  private double slack(Travelers group, double outlay, List<Leg> alternative) throws Unreadable {
    double slack = Math.abs(outlay - switching.cost(group, alternative));
    for (MatchedPath other : pathsOfGroup.getOrDefault(group.index(), List.of())) {
      if (other.legs().equals(alternative)) {
        slack = Math.min(slack, Math.abs(outlay - published.cost(other)));
      }
    }
    return slack;
  }
}
