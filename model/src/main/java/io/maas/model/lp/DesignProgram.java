package io.maas.model.lp;

import io.maas.model.Decision;
import io.maas.model.Design;
import io.maas.model.DesignLimit;
import io.maas.model.LimitPropagation;
import io.maas.model.Network;
import io.maas.model.Restrictions;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The integer program over the design alone, with no travelers in it. It finds a design that keeps
 * the pins and limits, or proves that none does.
 */
public final class DesignProgram {

  private static final double ANY = Double.POSITIVE_INFINITY;

  /** Relative. A row is drawn in by this, so that the solver's own error breaks no limit. */
  private static final double MARGIN = DesignLimit.TOLERANCE / 20;

  private final Restrictions pins;
  private final BinaryProgram program = new BinaryProgram();

  private DesignProgram(Network network, Restrictions pins, double[] costs) {
    this.pins = pins;
    double scale = Math.max(Double.MIN_NORMAL, Arrays.stream(costs).map(Math::abs).max().orElse(0));
    for (int variable = 0; variable < costs.length; variable++) {
      program.addColumn(costs[variable] / scale, !pins.isClosed(variable));
    }
    network.decisions().forEach(this::addDecision);
    network.limits().forEach(this::addLimit);
  }

  /**
   * A design that runs little more than the pins and limits need; empty if there is none.
   *
   * @throws BinaryProgram.UndecidedException if neither was found in time
   */
  public static Optional<Design> least(Network network) {
    return find(network, network.fixedCosts());
  }

  /** Like {@link #least}, but any design will do, which is quicker to find. */
  public static Optional<Design> any(Network network) {
    return find(network, new double[network.variableCount()]);
  }

  /** A design that is cheap at these costs by variable; empty if none comes soon. */
  public static Optional<Design> cheap(Network network, double[] costs) {
    return solve(network, costs, BinaryProgram::attempt);
  }

  private static Optional<Design> find(Network network, double[] costs) {
    Design pinned = new Restrictions(network).nearest(Design.NOTHING);
    return network.keepsLimits(pinned)
        ? Optional.of(pinned)
        : solve(network, costs, BinaryProgram::solve);
  }

  private static Optional<Design> solve(
      Network network, double[] costs, Function<BinaryProgram, Optional<BitSet>> solver) {
    Restrictions pins = new Restrictions(network);
    if (!LimitPropagation.narrow(network, pins)) {
      return Optional.empty();
    }
    return solver
        .apply(new DesignProgram(network, pins, costs).program)
        .map(ones -> Design.of(ones.get(0, network.services().size())));
  }

  private void addDecision(Decision decision) {
    int oneOption = program.addRow(0, 1);
    for (int option = 0; option < decision.options(); option++) {
      program.addTerm(
          oneOption,
          decision.isFleet() ? addLayer(decision, option) : decision.service(option, 0),
          1);
    }
    for (int site = 0; site < decision.sites(); site++) {
      if (pins.isRequired(decision.service(0, site))) {
        int runs = program.addRow(1, ANY);
        for (int option = 0; option < decision.options(); option++) {
          program.addTerm(runs, decision.service(option, site), 1);
        }
      }
    }
  }

  /** A layer runs just if one of its zones is open. */
  private int addLayer(Decision fleet, int option) {
    int layer = fleet.hasLayers() ? fleet.layer(option) : program.addColumn(0, true);
    int anyZone = program.addRow(0, ANY);
    program.addTerm(anyZone, layer, -1);
    for (int site = 0; site < fleet.sites(); site++) {
      program.addTerm(anyZone, fleet.service(option, site), 1);
      int underLayer = program.addRow(0, ANY);
      program.addTerm(underLayer, layer, 1);
      program.addTerm(underLayer, fleet.service(option, site), -1);
    }
    return layer;
  }

  /** Each bound is scaled to 1, where the solver's tolerance is a relative one. */
  private void addLimit(DesignLimit limit) {
    if (limit.ceiling() < 0
        || IntStream.range(0, limit.size()).anyMatch(term -> limit.weight(term) < 0)) {
      addSignedLimit(limit);
      return;
    }
    if (limit.floor() > 0) {
      addTerms(program.addRow(1 + MARGIN, ANY), limit, limit.floor());
    }
    // Propagation has closed all that a ceiling of 0 counts.
    if (limit.ceiling() > 0 && limit.ceiling() < ANY) {
      addTerms(program.addRow(-ANY, 1 - MARGIN), limit, limit.ceiling());
    }
  }

  /** Terms of both signs can cancel, and a bound can be 0, so the weights give the scale. */
  private void addSignedLimit(DesignLimit limit) {
    double scale =
        IntStream.range(0, limit.size())
            .mapToDouble(term -> Math.abs(limit.weight(term)))
            .max()
            .orElse(1);
    int row =
        program.addRow(
            limit.floor() * (1 + Math.signum(limit.floor()) * MARGIN) / scale,
            limit.ceiling() * (1 - Math.signum(limit.ceiling()) * MARGIN) / scale);
    for (int term = 0; term < limit.size(); term++) {
      program.addTerm(row, limit.variable(term), limit.weight(term) / scale);
    }
  }

  /** A term beyond the bound decides the row alone, whatever its size. */
  private void addTerms(int row, DesignLimit limit, double bound) {
    for (int term = 0; term < limit.size(); term++) {
      program.addTerm(row, limit.variable(term), Math.min(2, limit.weight(term) / bound));
    }
  }
}
