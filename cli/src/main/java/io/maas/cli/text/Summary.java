package io.maas.cli.text;

import static io.maas.cli.text.Table.largestFirst;
import static io.maas.model.text.Numbers.amount;
import static io.maas.model.text.Numbers.count;
import static io.maas.model.text.Numbers.people;
import static io.maas.model.text.Numbers.percent;
import static io.maas.model.text.Numbers.range;
import static io.maas.model.text.Numbers.rough;

import io.maas.model.ClassSums;
import io.maas.model.Published;
import io.maas.model.text.Proof;
import io.maas.reports.plan.Change;
import io.maas.reports.plan.Conclusion;
import io.maas.reports.text.Names;
import io.maas.reports.text.Names.Running;
import io.maas.v1.Goal;
import io.maas.v1.OperatorAccount;
import io.maas.v1.OtherDesign;
import io.maas.v1.Outcome;
import io.maas.v1.Path;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.Totals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A result on one screen, whatever the size of its city: each table has its largest rows. */
public final class Summary {
  private static final int OPERATORS = 8;
  private static final int PATHS = 5;

  private static final int DESIGNS = 3;

  private final Result result;
  private final Names names;
  private final List<Running> running;

  private Summary(Scenario scenario, Result result) {
    this.result = result;
    names = new Names(scenario);
    running = names.running(result.getOpenLinksList(), result.getFleetsList());
  }

  /** The result must have a published outcome, as that of every solve has. */
  public static String of(Change change) {
    Scenario scenario = change.plan().scenario();
    Result result = ClassSums.of(Published.of(change.plan().result()));
    Summary summary = new Summary(scenario, result);
    FareSummary fares = new FareSummary(result, summary.names);
    if (change.base().isPresent()) {
      return ChangeText.title(scenario)
          + ChangeText.of(change)
          + LimitSummary.limits(scenario, result)
          + LimitSummary.fleets(scenario, result)
          + summary.notes()
          + ChangeText.assumptions(scenario.getStudy())
          + "\nFares and proof\n"
          + summary.headline("The answer")
          + summary.narrowerGap(Conclusion.saving(change.base().get().result(), result))
          + summary.proof()
          + (result.hasPolicyCost() ? fares.policyCost() : "")
          + fares.platform()
          + summary.operators(false)
          + fares.fares()
          + fares.reasons();
    }
    return summary.headline(result.getName().isEmpty() ? "Result" : result.getName())
        + summary.totals()
        + fares.totals()
        + LimitSummary.deficit(result)
        + LimitSummary.limits(scenario, result)
        + LimitSummary.fleets(scenario, result)
        + summary.operators(true)
        + summary.paths()
        + fares.fares()
        + fares.equity()
        + fares.reasons()
        + summary.otherDesigns()
        + summary.notes()
        + ChangeText.assumptions(scenario.getStudy());
  }

  private String headline(String title) {
    String verdict =
        !Proof.isOptimal(result)
            ? "stable, with a proven gap of " + percent(Proof.gap(result))
            : result.getStatus().getGoal() == Goal.GOAL_MATCHING
                ? "optimal matching, priced to be stable"
                : "stable and optimal";
    return Table.printable(title)
        + (": "
            + verdict
            + " ("
            + count(result.getStatistics().getBranches(), "branch", "branches"))
        + (", " + amount(result.getStatistics().getSeconds()) + " s)\n")
        + Table.paragraph(Proof.detail(result));
  }

  private String narrowerGap(double saving) {
    return Proof.gapForSaving(result, saving)
        .map(
            gap ->
                Table.paragraph(
                    "That gap is wide beside the %s that this plan saves. With --gap %s, and time to reach it, it is a tenth of that."
                        .formatted(rough(saving), gap)))
        .orElse("");
  }

  /** For readers who have not met the game. */
  private String proof() {
    return Table.paragraph(
        ("All that travelers and operators spend, time included, is "
                + rough(result.getMatchingCost()))
            + (" (the matching cost). No plan spends under " + rough(result.getLowerBound()))
            + " (the lower bound). Fares are stable if no traveler or operator gains by leaving, which here takes "
            + (amount(result.getSubsidy()).equals("0")
                ? "no subsidy."
                : "a subsidy of " + rough(result.getSubsidy()) + "."));
  }

  private String totals() {
    Totals totals = result.getTotals();
    Outcome buyer = result.getBuyerOptimal();
    Outcome seller = result.getSellerOptimal();
    return ("\nObjective    " + amount(result.getObjective()))
        + (" = matching cost " + amount(result.getMatchingCost()))
        + (" + subsidy " + amount(result.getSubsidy()))
        + ("\nLower bound  " + amount(result.getLowerBound()))
        + (", a proven gap of "
            + (Proof.isOptimal(result) ? percent(result.getGap()) : Proof.gapInWords(result)))
        + ("\nTravelers    " + people(totals.getServed()) + " served, ")
        + (people(totals.getUnserved()) + " opt out")
        + ("\nRevenue      " + range(buyer.getTotalRevenue(), seller.getTotalRevenue()))
        + ", from the buyer-optimal to the seller-optimal fares"
        + ("\nPayoff       " + range(buyer.getTotalPayoff(), seller.getTotalPayoff()) + "\n");
  }

  private String operators(boolean withServices) {
    List<OperatorAccount> operating =
        result.getOperatorsList().stream().filter(OperatorAccount::getOperating).toList();
    if (operating.isEmpty()) {
      return "\nNo service runs.\n";
    }
    Map<String, String> grants = new HashMap<>();
    result
        .getGrantsList()
        .forEach(grant -> grants.put(grant.getOperator(), amount(grant.getAmount())));
    return new Table("Operator", ">Riders", ">Cost", ">Revenue", ">Its range", ">Grant", "Runs")
        .rows(
            largestFirst(operating, OperatorAccount::getRiders),
            OPERATORS,
            account ->
                List.of(
                    account.getOperator(),
                    people(account.getRiders()),
                    amount(account.getCost()),
                    amount(account.getPublishedRevenue()),
                    account.hasRange() && !account.hasDeficit()
                        ? range(account.getRange().getLeast(), account.getRange().getGreatest())
                        : "",
                    grants.getOrDefault(account.getOperator(), ""),
                    Names.few(
                        running.stream()
                            .filter(
                                service ->
                                    withServices
                                        && service.operator().equals(account.getOperator()))
                            .map(Running::name)
                            .toList())))
        .render();
  }

  private String paths() {
    List<Integer> rows = IntStream.range(0, result.getPathsCount()).boxed().toList();
    return new Table("Group", ">Travelers", ">Fare", ">Subsidy", "Path")
        .rows(largestFirst(rows, row -> result.getPaths(row).getFlow()), PATHS, this::path)
        .render();
  }

  private List<String> path(int row) {
    Path path = result.getPaths(row);
    return List.of(
        names.group(path.getGroup()),
        people(path.getFlow()),
        amount(result.getSettlements(row).getFare()),
        amount(path.getSubsidy()),
        names.path(path));
  }

  private String otherDesigns() {
    return new Table("Other stable design", ">Objective", ">Subsidy")
        .rows(
            result.getOtherDesignsList(),
            DESIGNS,
            other ->
                List.of(change(other), amount(other.getObjective()), amount(other.getSubsidy())))
        .render();
  }

  private String change(OtherDesign design) {
    List<String> ours = labels(running);
    List<String> theirs = labels(names.running(design.getOpenLinksList(), design.getFleetsList()));
    if (theirs.isEmpty()) {
      return "no service";
    }
    List<String> changes = new ArrayList<>();
    theirs.stream().filter(name -> !ours.contains(name)).forEach(name -> changes.add("+ " + name));
    ours.stream().filter(name -> !theirs.contains(name)).forEach(name -> changes.add("- " + name));
    return changes.isEmpty() ? "other zones or paths" : Names.few(changes);
  }

  private static List<String> labels(List<Running> services) {
    return services.stream().map(service -> service.operator() + ": " + service.name()).toList();
  }

  private String notes() {
    StringBuilder text = new StringBuilder();
    result.getNotesList().forEach(note -> text.append('\n').append(Table.printable(note)));
    return text.isEmpty() ? "" : text + "\n";
  }
}
