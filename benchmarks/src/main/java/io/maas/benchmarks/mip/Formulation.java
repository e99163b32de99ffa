package io.maas.benchmarks.mip;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.PartialVariableAssignment;
import io.maas.model.Arc;
import io.maas.model.Decision;
import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.Service;
import io.maas.model.TravelerGroup;
import io.maas.model.Wait;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The matching problem (Eq. 3) with arc flows and linking rows for each group. Tangents bound the
 * wait from below, so every bound on this program holds for the real one.
 *
 * <p>The first columns say which services open, under the services' own numbers.
 */
final class Formulation {
  private static final int FIRST_TANGENTS = 16;
  private static final double TANGENT_SPACING = 0.75;

  /** The columns of an access arc's boardings and of their wait. */
  private record Boarding(Arc arc, int load, int waiting) {}

  private final Network network;
  private final MPModelProto.Builder model = MPModelProto.newBuilder();
  private final List<Boarding> boardings = new ArrayList<>();
  private final Map<Integer, Double> everyoneOptsOut = new HashMap<>();

  Formulation(Network network) {
    if (!network.limits().isEmpty()
        || network.hasCommonLines()
        || network.decisions().stream().anyMatch(Decision::hasLayers)) {
      throw new IllegalArgumentException(
          "The MIP baseline has no limits, common lines, vehicle costs or ride capacities.");
    }
    this.network = network;
    network.services().forEach(service -> binary(service.cost()));
    network.decisions().forEach(this::addDecision);
    UsefulArcs useful = new UsefulArcs(network);
    Map<Integer, List<Integer>> flowsByArc = new TreeMap<>();
    network.groups().forEach(group -> addGroup(group, useful.of(group), flowsByArc));
    flowsByArc.forEach((arc, flows) -> addArc(network.arc(arc), flows));
  }

  /** The program as it stands, with a design for the solver to start from. */
  MPModelProto startingFrom(Design design) {
    PartialVariableAssignment.Builder hint = PartialVariableAssignment.newBuilder();
    boolean whole = design.equals(Design.NOTHING);
    for (int column = 0;
        column < (whole ? model.getVariableCount() : network.services().size());
        column++) {
      hint.addVarIndex(column)
          .addVarValue(design.opens(column) ? 1 : everyoneOptsOut.getOrDefault(column, 0.0));
    }
    return model.setSolutionHint(hint).build();
  }

  Design designOf(MPSolutionResponse answer) {
    BitSet open = new BitSet();
    for (Service service : network.services()) {
      open.set(service.index(), answer.getVariableValue(service.index()) > 0.5);
    }
    return Design.of(open);
  }

  /** Makes the wait exact at the solver's own loads, and at the best ones for its design. */
  void refine(MPSolutionResponse answer, double[] bestLoads) {
    for (Boarding boarding : boardings) {
      addTangent(boarding, answer.getVariableValue(boarding.load()));
      addTangent(boarding, bestLoads[boarding.arc().index()]);
    }
  }

  /** At most one option runs, and a zone opens only at its operator's fleet size. */
  private void addDecision(Decision decision) {
    MPConstraintProto.Builder choice = atMost(1);
    for (int option = 0; option < decision.options(); option++) {
      int chosen = decision.isFleet() ? binary(0) : decision.service(option, 0);
      add(choice, chosen, 1);
      for (int site = 0; decision.isFleet() && site < decision.sites(); site++) {
        link(List.of(decision.service(option, site)), chosen, 1);
      }
    }
  }

  private void addGroup(
      TravelerGroup group, List<Arc> arcs, Map<Integer, List<Integer>> flowsByArc) {
    int optOut = continuous(group.optOutCost());
    everyoneOptsOut.put(optOut, group.demand());
    Map<Integer, MPConstraintProto.Builder> balances = new HashMap<>();
    balances.put(group.origin(), add(exactly(group.demand()), optOut, 1));
    Map<Integer, List<Integer>> flowsIntoZone = new TreeMap<>();
    for (Arc arc : arcs) {
      int flow = continuous(arc.unitCost());
      flowsByArc.computeIfAbsent(arc.index(), index -> new ArrayList<>()).add(flow);
      add(balances.computeIfAbsent(arc.tail(), node -> exactly(0)), flow, 1);
      if (arc.head() != group.destination()) {
        add(balances.computeIfAbsent(arc.head(), node -> exactly(0)), flow, -1);
      }
      if (arc.kind() == Arc.Kind.TRANSIT) {
        link(List.of(flow), arc.service(), Math.min(group.demand(), arc.capacity()));
      } else if (arc.kind() == Arc.Kind.ACCESS || arc.kind() == Arc.Kind.RIDE) {
        flowsIntoZone.computeIfAbsent(arc.service(), zone -> new ArrayList<>()).add(flow);
      }
    }
    flowsIntoZone.forEach((zone, flows) -> link(flows, zone, group.demand()));
  }

  private void addArc(Arc arc, List<Integer> flows) {
    if (arc.hasCapacity()) {
      link(flows, arc.service(), arc.capacity());
    }
    if (arc.waiting().scale() > 0) {
      Boarding boarding = new Boarding(arc, continuous(0), continuous(1));
      boardings.add(boarding);
      MPConstraintProto.Builder sum = add(exactly(0), boarding.load(), -1);
      flows.forEach(flow -> add(sum, flow, 1));
      double dearest =
          network.groups().stream().mapToDouble(TravelerGroup::optOutCost).max().orElseThrow();
      double most = Math.min(network.totalDemand(), arc.waiting().flowAt(dearest));
      for (int tangent = 0; tangent < FIRST_TANGENTS; tangent++) {
        addTangent(boarding, most * Math.pow(TANGENT_SPACING, tangent));
      }
    }
  }

  /**
   * A perspective cut (Frangioni and Gentile, 2006): the intercept scales with the zone's column.
   */
  private void addTangent(Boarding boarding, double load) {
    if (load > 0) {
      Wait wait = boarding.arc().waiting();
      MPConstraintProto.Builder row = add(atMost(0), boarding.waiting(), -1);
      add(row, boarding.load(), wait.marginalCost(load));
      add(row, boarding.arc().service(), wait.cost(load) - wait.marginalCost(load) * load);
    }
  }

  /** The columns sum to at most {@code most}, and to nothing unless the binary one is 1. */
  private void link(List<Integer> columns, int binary, double most) {
    MPConstraintProto.Builder row = add(atMost(0), binary, -most);
    columns.forEach(column -> add(row, column, 1));
  }

  private int continuous(double cost) {
    model.addVariableBuilder().setLowerBound(0).setObjectiveCoefficient(cost);
    return model.getVariableCount() - 1;
  }

  private int binary(double cost) {
    int column = continuous(cost);
    model.getVariableBuilder(column).setUpperBound(1).setIsInteger(true);
    return column;
  }

  private MPConstraintProto.Builder atMost(double limit) {
    return model.addConstraintBuilder().setUpperBound(limit);
  }

  private MPConstraintProto.Builder exactly(double value) {
    return atMost(value).setLowerBound(value);
  }

  private static MPConstraintProto.Builder add(
      MPConstraintProto.Builder row, int column, double coefficient) {
    return row.addVarIndex(column).addCoefficient(coefficient);
  }
}
