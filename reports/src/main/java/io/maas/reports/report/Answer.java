package io.maas.reports.report;

import static io.maas.model.text.Numbers.amount;
import static io.maas.model.text.Numbers.count;
import static io.maas.model.text.Numbers.people;

import io.maas.model.Periods;
import io.maas.model.text.Proof;
import io.maas.reports.report.Traffic.Arc;
import io.maas.reports.report.Traffic.ServiceZone;
import io.maas.reports.text.Names;
import io.maas.reports.text.PlatformWords;
import io.maas.v1.Goal;
import io.maas.v1.Group;
import io.maas.v1.Path;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The few sentences that open the report. */
final class Answer {
  /** Travelers or money. Less than this is the solver's rounding. */
  private static final double NOTHING = 1e-6;

  private Answer() {}

  static String of(Scenario scenario, Result result, Traffic traffic) {
    return String.join(
            " ",
            travelers(scenario, result),
            services(scenario, traffic),
            stability(result),
            cost(result))
        + PlatformWords.sentences(result);
  }

  /** On a page that has told of the riders, it tells them apart from those who walk. */
  static String beside(Scenario scenario, double riders, Result result, Traffic traffic) {
    double served = result.getPathsList().stream().mapToDouble(Path::getFlow).sum();
    String travelers =
        "Beside the %s riders, %s travelers walk all the way. Below, both count as served."
            .formatted(people(riders), people(Math.max(0, served - riders)));
    return String.join(" ", travelers, services(scenario, traffic), stability(result), cost(result))
        + PlatformWords.sentences(result);
  }

  /** What is proven, without the game's terms. */
  static String proof(Result result) {
    if (!result.getVerification().getPassed()) {
      return stability(result);
    }
    return Proof.isOptimal(result)
        ? "It is proven that no permitted plan costs travelers and operators less in all."
        : "A better plan may exist and run other routes, but it would save travelers and operators at most %s in all."
            .formatted(Proof.gapInWords(result));
  }

  private static String travelers(Scenario scenario, Result result) {
    double all = 0;
    for (Group group : scenario.getGroupsList()) {
      all += group.getDemand();
    }
    double served = 0;
    for (Path path : result.getPathsList()) {
      served += path.getFlow();
    }
    if (served == 0) {
      return "Nobody travels on the platform.";
    }
    return all - served < NOTHING
        ? "The platform serves all " + people(all) + " travelers."
        : "The platform serves " + people(served) + " of " + people(all) + " travelers.";
  }

  private static String services(Scenario scenario, Traffic traffic) {
    Periods periods = new Periods(scenario.getStudy());
    Set<String> operators = new HashSet<>();
    Set<String> running = new HashSet<>();
    Set<String> lines = new HashSet<>();
    int links = 0;
    int full = 0;
    for (Arc arc : traffic.arcs) {
      if (arc.options > 0 && arc.operator != null) {
        operators.add(arc.operator);
        if (arc.open()) {
          running.add(arc.operator);
          full += arc.full() ? 1 : 0;
          if (arc.line == null) {
            links++;
          } else {
            lines.add(periods.plain(arc.line));
          }
        }
      }
    }
    int zones = 0;
    for (ServiceZone zone : traffic.zones) {
      operators.add(zone.operator());
      if (zone.fleetSize() != null) {
        running.add(zone.operator());
        zones++;
      }
    }
    if (running.isEmpty()) {
      return "No operator runs.";
    }
    List<String> services = new ArrayList<>();
    addSome(services, lines.size(), "transit line");
    addSome(services, links, lines.isEmpty() ? "transit link" : "single link");
    addSome(services, zones, "on-demand zone");
    return (whoRuns(running.size(), operators.size()) + ", with " + Names.listed(services))
        + (full == 0 ? "." : "; " + count(full, "link is", "links are") + " full.");
  }

  private static String whoRuns(int running, int all) {
    if (running == all) {
      return all == 1 ? "Its one operator runs" : "Every operator runs";
    }
    return "Of " + amount(all) + " operators, " + count(running, "runs", "run");
  }

  private static String stability(Result result) {
    if (!result.getVerification().getPassed()) {
      return "This answer has not passed verification, so do not rely on it.";
    }
    double subsidy =
        result.hasPlatform()
            ? result.getPlatform().getSubsidies() + result.getPlatform().getGrants()
            : result.getSubsidy();
    if (subsidy < NOTHING) {
      return result.getPathsCount() == 0
          ? "No subsidy is paid."
          : result.getDeficit() > NOTHING
              ? "Once the deficit at the posted fares is paid, no subsidy is needed to keep anyone from leaving."
              : "Fares alone keep anyone from leaving, so no subsidy is needed.";
    }
    int paths = 0;
    for (Path path : result.getPathsList()) {
      paths += path.getSubsidy() > 0 ? 1 : 0;
    }
    List<String> takers = new ArrayList<>();
    addSome(takers, paths, "path");
    addSome(takers, result.getGrantsCount(), "operator");
    return ("A subsidy of " + amount(subsidy) + ", for " + Names.listed(takers))
        + ", keeps anyone from leaving.";
  }

  private static String cost(Result result) {
    boolean matching = result.getStatus().getGoal() == Goal.GOAL_MATCHING;
    double cost = Proof.cost(result);
    String proof =
        Proof.isOptimal(result)
            ? ", which is proven optimal."
            : ", and no answer can be more than " + Proof.gapInWords(result) + " cheaper.";
    return (matching ? "The matching cost is " : "The cost to travelers and operators together is ")
        + amount(cost)
        + (result.getVerification().getPassed() ? proof : ".");
  }

  private static void addSome(List<String> parts, int number, String noun) {
    if (number > 0) {
      parts.add(count(number, noun, noun + "s"));
    }
  }
}
