package io.maas.network;

import static io.maas.network.input.Problem.number;
import static io.maas.network.input.Problem.quote;

import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Problems;
import io.maas.v1.Group;
import io.maas.v1.Node;
import io.maas.v1.OnDemandOperator;
import io.maas.v1.Scenario;
import io.maas.v1.TransitLink;
import io.maas.v1.TransitOption;
import io.maas.v1.WalkLink;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Finds everything that keeps a scenario from being expanded and solved, in linear time. */
final class ScenarioValidator {

  private final Scenario scenario;
  private final ValidationLog log;
  private final Row top;
  private final Set<String> nodes = new LinkedHashSet<>();
  private final Map<String, Row> linkIds = new HashMap<>();
  private final Map<String, TransitLink> firstOfLine = new HashMap<>();

  private ScenarioValidator(Scenario scenario, Problems problems) {
    this.scenario = scenario;
    log = new ValidationLog(problems);
    top = Row.scenario(log);
  }

  static void validate(Scenario scenario, Problems problems) {
    ScenarioValidator validator = new ScenarioValidator(scenario, problems);
    validator.checkNodes();
    validator.checkWalkLinks();
    validator.checkTransitLinks();
    validator.checkOperators();
    validator.checkGroups();
    validator.checkSize();
    PinValidator.validate(validator.top, scenario);
    PolicyValidator.validate(validator.top, scenario);
    StudyValidator.validate(validator.top, scenario);
    LimitValidator.validate(validator.top, scenario);
    validator.checkPostedFares();
  }

  private void checkNodes() {
    Map<String, Row> ids = new HashMap<>();
    for (int i = 0; i < scenario.getNodesCount(); i++) {
      Node node = scenario.getNodes(i);
      Row row = top.entry("nodes", i, "node", node.getId());
      row.requireUniqueId("id", ids, "List each node once.");
      row.requireFinite("x", node.getX());
      row.requireFinite("y", node.getY());
      nodes.add(node.getId());
    }
  }

  private void checkWalkLinks() {
    for (int i = 0; i < scenario.getWalkLinksCount(); i++) {
      WalkLink link = scenario.getWalkLinks(i);
      Row row = top.entry("walk_links", i, "link", link.getId());
      checkLink(row, link.getFromNode(), link.getToNode());
      row.requireAmount("travel_cost", link.getTravelCost());
      row.requireAmount("minutes", link.getMinutes());
    }
  }

  private void checkTransitLinks() {
    for (int i = 0; i < scenario.getTransitLinksCount(); i++) {
      TransitLink link = scenario.getTransitLinks(i);
      Row row = top.entry("transit_links", i, "link", link.getId());
      checkLink(row, link.getFromNode(), link.getToNode());
      row.requireAmount("length", link.getLength());
      row.requireAmount("posted_fare", link.getPostedFare());
      boolean owned =
          row.require("operator", link.getOperator(), "Name one, or make this a walk link.");
      if (link.getOptionsCount() == 0) {
        row.report(
            Kind.MISSING,
            "options",
            "",
            "it has no options.",
            "Give at least one, with its travelCost and operatingCost.");
      } else if (owned && !link.getLine().isEmpty()) {
        checkLine(row, link, firstOfLine.computeIfAbsent(link.getLine(), line -> link));
      }
      for (int k = 0; k < link.getOptionsCount(); k++) {
        checkOption(row.entry("options", k, "option", ""), link.getOptions(k));
      }
    }
  }

  private void checkLink(Row row, String from, String to) {
    row.requireUniqueId("id", linkIds, "Rename one: walk and transit links share their ids.");
    row.require("from_node", from, "Name the node where it starts.");
    if (row.require("to_node", to, "Name the node where it ends.") && to.equals(from)) {
      String complaint = "it starts and ends at " + quote(to) + ", so no path uses it.";
      row.report(Kind.NO_EFFECT, "to_node", to, complaint, "Check its ends.");
    }
    nodes.add(from);
    nodes.add(to);
  }

  private static void checkOption(Row row, TransitOption option) {
    boolean soundCost = row.requireAmount("travel_cost", option.getTravelCost());
    if (option.hasWaitCost()) {
      checkWaitCost(row, option, soundCost && !row.log().isUnread(row.part("travel_cost").path()));
    }
    row.requireAmount("minutes", option.getMinutes());
    row.requireAmount("operating_cost", option.getOperatingCost());
    row.requireAmount("vehicles", option.getVehicles());
    row.requireAmount("vehicle_hours", option.getVehicleHours());
    row.requireAmount("line_headway_minutes", option.getLineHeadwayMinutes());
    row.requireAmount("span_minutes", option.getSpanMinutes());
    if (option.hasHeadwayMinutes()) {
      row.requirePositive(
          "headway_minutes",
          option.getHeadwayMinutes(),
          "Give a positive number, or leave it out.");
    }
    if (option.hasCapacity()) {
      row.requirePositive(
          "capacity",
          option.getCapacity(),
          "Give a positive number, or leave it out for a link that is never full.");
    }
  }

  private static void checkWaitCost(Row row, TransitOption option, boolean travelCostIsSound) {
    double wait = option.getWaitCost();
    String fix = "Give a positive number, or leave it out for a link that is no common line.";
    if (row.requirePositive("wait_cost", wait, fix)
        && travelCostIsSound
        && wait > option.getTravelCost()) {
      row.report(
          Kind.CONFLICT,
          "wait_cost",
          number(wait),
          "waitCost is %s, above the travelCost of %s."
              .formatted(number(wait), number(option.getTravelCost())),
          "The travelCost includes the wait: add the wait to it, or lower waitCost.");
    }
  }

  private static void checkLine(Row row, TransitLink link, TransitLink first) {
    if (!link.getOperator().equals(first.getOperator())) {
      row.report(
          Kind.CONFLICT,
          "operator",
          link.getOperator(),
          "its operator is " + quote(link.getOperator()) + but(first, quote(first.getOperator())),
          "Give a line one operator, or split it into two lines.");
    }
    if (link.getOptionsCount() != first.getOptionsCount()) {
      row.report(
          Kind.CONFLICT,
          "options",
          number(link.getOptionsCount()),
          "its number of options is "
              + link.getOptionsCount()
              + but(first, number(first.getOptionsCount())),
          "Give every link of a line the same number.");
    }
  }

  private static String but(TransitLink first, String value) {
    return ", but link %s of the same line %s has %s."
        .formatted(quote(first.getId()), quote(first.getLine()), value);
  }

  private void checkOperators() {
    double demand = 0;
    for (Group group : scenario.getGroupsList()) {
      demand += group.getDemand() > 0 && group.getDemand() <= Limits.AMOUNT ? group.getDemand() : 0;
    }
    Map<String, Row> ids = new HashMap<>();
    for (int i = 0; i < scenario.getOnDemandOperatorsCount(); i++) {
      OnDemandOperator operator = scenario.getOnDemandOperators(i);
      Row row = top.entry("on_demand_operators", i, "operator", operator.getId());
      row.requireUniqueId("id", ids, "Rename one, or merge the two.");
      row.requireAmount("vehicle_cost", operator.getVehicleCost());
      OperatorValidator.validate(row, operator, demand);
      operator.getZonesList().forEach(zone -> nodes.add(zone.getNode()));
    }
  }

  /** An operator that posts its fares stands outside the bargain, with all that it runs. */
  private void checkPostedFares() {
    Map<String, String> posted = new HashMap<>();
    for (TransitLink link : scenario.getTransitLinksList()) {
      if (link.hasPostedFare()) {
        posted.computeIfAbsent(
            link.getOperator(), first -> "a postedFare on link " + quote(link.getId()));
      }
    }
    for (int i = 0; i < scenario.getOnDemandOperatorsCount(); i++) {
      OnDemandOperator fleet = scenario.getOnDemandOperators(i);
      String id = fleet.getId();
      if (fleet.hasPostedFare() || fleet.hasPostedRate()) {
        posted.putIfAbsent(
            id, "a fleet with a " + (fleet.hasPostedFare() ? "postedFare" : "postedRate"));
      } else if (posted.containsKey(id)) {
        String complaint = "it has a fleet, and " + posted.get(id) + ".";
        String fix = "Give the fleet a postedFare, or an operator of its own.";
        top.entry("on_demand_operators", i, "operator", id)
            .report(Kind.CONFLICT, "id", id, complaint, fix);
      }
    }
    for (int i = 0; i < scenario.getPolicy().getOperatorsCount(); i++) {
      String id = scenario.getPolicy().getOperators(i).getOperator();
      if (posted.containsKey(id)) {
        String complaint = "it has " + posted.get(id) + ", so it has no fares to find.";
        String fix = "Remove this entry, or its posted fares.";
        top.part("policy")
            .entry("operators", i, "policy of operator", id)
            .report(Kind.CONFLICT, "operator", id, complaint, fix);
      }
    }
  }

  private void checkGroups() {
    if (scenario.getGroupsCount() == 0) {
      top.report(
          nodes.isEmpty() ? Kind.MISSING : Kind.NO_EFFECT,
          "groups",
          "",
          nodes.isEmpty() ? "The scenario has no links or groups." : "The scenario has no groups.",
          "List the travelers under \"groups\".");
    }
    nodes.remove("");
    boolean nodesAreKnown = !log.mayLackNodes();
    Map<String, Row> ids = new HashMap<>();
    for (int i = 0; i < scenario.getGroupsCount(); i++) {
      Group group = scenario.getGroups(i);
      Row row = top.entry("groups", i, "group", group.getId());
      row.requireUniqueId("id", ids, "Rename one; groups may share a pair, but not an id.");
      checkEnd(row, "origin", group.getOrigin(), nodesAreKnown);
      checkEnd(row, "destination", group.getDestination(), nodesAreKnown);
      checkGroup(row, group);
    }
  }

  private void checkEnd(Row row, String field, String node, boolean nodesAreKnown) {
    if (row.require(field, node, "Name a node.") && nodesAreKnown && !nodes.contains(node)) {
      String complaint = field + " " + quote(node) + " is no node of any link or zone.";
      row.report(Kind.UNKNOWN_NODE, field, node, complaint, () -> suggestNode(node));
    }
  }

  private String suggestNode(String node) {
    return log.suggest(node, nodes, "Correct it, or list it under \"nodes\".");
  }

  private static void checkGroup(Row row, Group group) {
    if (!group.getOrigin().isEmpty() && group.getOrigin().equals(group.getDestination())) {
      row.report(
          Kind.CONFLICT,
          "destination",
          group.getDestination(),
          "origin and destination are both " + quote(group.getOrigin()) + ".",
          "Remove the group: a trip within one node needs no service.");
    }
    row.requireAmount("demand", group.getDemand());
    if (group.getDemand() == 0) {
      row.report(Kind.NO_EFFECT, "demand", "0", "demand is 0.", "Give it travelers, or drop it.");
    }
    boolean hasUtility = row.requireAmount("utility", group.getUtility());
    if (group.getUtility() == 0) {
      row.report(Kind.NO_EFFECT, "utility", "0", "utility is 0.", "Say what the trip is worth.");
    }
    double optOut = group.getOptOutCost();
    if (row.requireAmount("opt_out_cost", optOut)
        && hasUtility
        && optOut > group.getUtility()
        && !row.log().isUnread(row.part("utility").path())) {
      row.report(
          Kind.CONFLICT,
          "opt_out_cost",
          number(optOut),
          "optOutCost is %s, above the utility of %s."
              .formatted(number(optOut), number(group.getUtility())),
          "Lower it, or leave it out to make it the utility.");
    }
  }

  private void checkSize() {
    if (scenario.getGroupsCount() > Limits.GROUPS) {
      String count = number(scenario.getGroupsCount());
      String complaint = "There are " + count + " groups; the limit is " + Limits.GROUPS + ".";
      top.report(Kind.OVER_LIMIT, "groups", count, complaint, "Merge groups that are alike.");
    }
    double arcs = scenario.getWalkLinksCount();
    for (TransitLink link : scenario.getTransitLinksList()) {
      arcs += link.getOptionsCount();
    }
    String field = "transit_links";
    double largest = arcs;
    for (int i = 0; i < scenario.getOnDemandOperatorsCount(); i++) {
      double own = mostArcs(scenario.getOnDemandOperators(i));
      arcs += own;
      if (own > largest) {
        largest = own;
        field = "on_demand_operators[" + i + "]";
      }
    }
    if (arcs > Limits.ARCS) {
      top.report(
          Kind.OVER_LIMIT,
          field,
          number(arcs),
          "The network expands to as many as %s arcs, %s of them here; the limit is %s."
              .formatted(number(arcs), number(largest), Limits.ARCS),
          "Use fewer zones or fleet sizes, or list the rides: n zones imply n * (n - 1) a size.");
    }
  }

  private static double mostArcs(OnDemandOperator operator) {
    double zones = operator.getZonesCount();
    double rides = operator.getRidesCount() > 0 ? operator.getRidesCount() : zones * (zones - 1);
    return operator.getFleetSizesCount() * (2 * zones + rides);
  }
}
