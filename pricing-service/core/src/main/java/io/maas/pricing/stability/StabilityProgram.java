package io.maas.pricing.stability;

import static io.maas.pricing.lp.PricingParameters.PRICING;
import static java.lang.System.Logger.Level.DEBUG;

import io.maas.model.NoStableOutcomeException;
import io.maas.model.StopSignal;
import io.maas.pricing.lp.LazyProgram;
import io.maas.pricing.lp.LinearExpression;
import io.maas.pricing.lp.Tolerances;
import io.maas.pricing.market.FareColumns;
import io.maas.pricing.market.Market;
import io.maas.pricing.market.PreferredFares;
import io.maas.v1.BaseFare;
import io.maas.v1.Phase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * L3 and L2 (Eq. 4a to 4d) as one LP in fares and subsidies, solved by cutting planes: each solve
 * alternates with a search for paths that travelers would switch to. The LP's optimum is a bound,
 * and a stable point is kept beside it, so there is an answer whenever the time runs out.
 *
 * <p>Call {@link #fixLeastSubsidies} first. Payoffs and revenue then add up to a constant, so every
 * vertex of L2 is the least or the most of some revenue.
 */
public final class StabilityProgram implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(StabilityProgram.class.getName());

  private final Market market;
  private final FareColumns columns;
  private final StopSignal stop;
  private final StopSignal deadline;
  private final int fareCount;
  private final double scale;
  private final LazyProgram program = new LazyProgram();
  private final StabilityRows rows;

  /** The stable points met since the subsidies were fixed. */
  private final List<double[]> stable = new ArrayList<>();

  /** The best stable point for the current costs, and no point at all is cheaper than the bound. */
  private double @Nullable [] best;

  private double bound;
  private boolean estimated;

  /** About how many fares the least subsidy leaves free to move. */
  private int freedom;

  private @Nullable Subsidies subsidies;
  private double unprovenSubsidy;

  /** A program that throws a CancellationException once told to stop. */
  public StabilityProgram(Market market, StopSignal stop) {
    this(market, stop, StopSignal.NEVER);
  }

  /** From the deadline on, each method gives the best that it has. */
  public StabilityProgram(Market market, StopSignal stop, StopSignal deadline) {
    this.market = market;
    this.stop = stop;
    this.deadline = deadline;
    columns = market.columns();
    fareCount = columns.caps().length;
    scale = market.flows().matchingCost(market.network());
    rows = new StabilityRows(market, program, stop);
  }

  /**
   * Solves L3, and keeps its subsidies from here on. They are worked out anew from its fares, so
   * that they hold every traveler whatever error the LP solver leaves.
   */
  public Subsidies fixLeastSubsidies() {
    try {
      if (fareCount == 0) {
        // With every fare posted, the subsidies follow from the paths, and there is nothing to
        // solve.
        offer(rows.separate(program.padded(new double[0])).subsidies());
      } else if (program.rowCount() >= PRICING.warmStartRows()) {
        gatherLikelyRows();
      }
      boolean proven = fareCount == 0 || gap() <= 0 || minimize(Phase.PHASE_SUBSIDY, best);
      if (best == null) {
        estimateAt(market.breakEven().covering(new double[fareCount]));
      }
      if (best == null) {
        offer(rows.separate(program.padded(rows.admissibleFares(stop))).subsidies());
      }
      unprovenSubsidy = proven ? 0 : Math.max(0, gap());
    } catch (LazyProgram.UnsolvedException e) {
      throw !rows.mayConflict()
          ? e
          : new NoStableOutcomeException(
              "No tariff under the policy's caps covers its operator's costs and keeps those who opt out of"
                  + " barred groups off the open paths. Lift the bars.");
    }
    Subsidies least = Objects.requireNonNull(subsidies);
    double[] point = rows.pointOf(least);
    rows.fix(least);
    freedom = fareCount - program.holdOptimum(point, unprovenSubsidy == 0 && bound > 0, fareCount);
    stable.add(point);
    return least;
  }

  /** By how much less subsidy might do; 0 unless the time ran out. */
  public double unprovenSubsidy() {
    return unprovenSubsidy;
  }

  /** Finds most rows at rough solutions, which cost a fraction of exact ones in a large program. */
  public void gatherLikelyRows() {
    estimated = true;
    estimate(
        Phase.PHASE_SUBSIDY,
        new double[0],
        1,
        values -> {
          double[] fares = market.breakEven().covering(columns.read(values));
          System.arraycopy(fares, 0, values, 0, fares.length);
          estimateAt(values);
        });
  }

  /** Alternates first-order steps with a separation until the rows settle. */
  private double[] estimate(
      Phase phase, double[] start, double primalWeight, Consumer<double[]> separation) {
    StopSignal either = stop.or(deadline);
    double[] values = start;
    for (int round = 1; round <= PRICING.warmStartRounds() && !either.isRaised(); round++) {
      int before = program.rowCount();
      values = program.estimate(start, primalWeight, either);
      separation.accept(values);
      noteRound(phase);
      boolean settled = program.rowCount() < before * PRICING.settledGrowth();
      if (gap() <= 0 || (settled && round * PRICING.rowsPerRound() >= program.rowCount())) {
        break;
      }
    }
    return values;
  }

  private void estimateAt(double[] values) {
    Subsidies found = rows.separate(program.padded(values)).subsidies();
    offer(found != null && rows.admits(found.fares()) ? found : null);
  }

  public Vertices vertices() {
    LinearExpression revenue = columns.revenue();
    return new Vertices(
        extreme(revenue, 1, Phase.PHASE_FARES), extreme(revenue, -1, Phase.PHASE_FARES));
  }

  /**
   * Vertices that are as good, and nearer to the preferred fares. Only {@link #sale} may follow.
   */
  public Vertices nearest(Vertices vertices, PreferredFares preferred) {
    double size = (double) fareCount * program.rowCount();
    if (fareCount == 0 || size > PRICING.evenSize()) {
      return vertices;
    }
    NearestFares nearest = new NearestFares(program, rows, columns.revenue(), stop.or(deadline));
    double[] buyer = vertices.buyerOptimal();
    double[] seller = vertices.sellerOptimal();
    buyer = nearest.from(pointAt(buyer), preferred.beside(buyer, BaseFare::getBuyerOptimal));
    if (size <= (preferred.hasBase() ? PRICING.baseSellerSize() : PRICING.evenSellerSize())) {
      seller = nearest.from(pointAt(seller), preferred.beside(seller, BaseFare::getSellerOptimal));
    }
    return vertices.movedTo(columns.read(buyer), columns.read(seller));
  }

  /** What to publish of these stable fares. */
  public Sale sale(double[] fares) {
    return Sale.of(market, rows, Objects.requireNonNull(subsidies), fares, stop, deadline);
  }

  /** The columns after the fares are fixed with the subsidies. */
  private double[] pointAt(double[] fares) {
    double[] point = program.padded(stable.get(0));
    System.arraycopy(fares, 0, point, 0, fareCount);
    return point;
  }

  /** Stable fares that bring the least of one operator's revenue. */
  public Extreme least(LinearExpression revenue) {
    return extreme(revenue, 1, Phase.PHASE_RANGES);
  }

  /** Stable fares that bring the most of one operator's revenue. */
  public Extreme most(LinearExpression revenue) {
    return extreme(revenue, -1, Phase.PHASE_RANGES);
  }

  @Override
  public void close() {
    program.close();
  }

  private Extreme extreme(LinearExpression objective, double sign, Phase phase) {
    deadline.noteRound(phase);
    setCosts(objective, sign);
    best = null;
    bound = Double.NEGATIVE_INFINITY;
    double[] center = stable.get(0);
    for (int i = 0; i < stable.size(); i++) {
      offer(stable.get(i));
      center = mix(center, stable.get(i), 1.0 / (i + 1));
    }
    if (objective.size() > 0 && freedom >= PRICING.warmStartFreedom() && !deadline.isRaised()) {
      double[] from = Objects.requireNonNull(best);
      program.centerAt(estimate(phase, from, PRICING.vertexWeight(), rows::separate), fareCount);
    }
    boolean proven = objective.size() == 0 || minimize(phase, center);
    setCosts(objective, 0);
    stable.add(Objects.requireNonNull(best));
    return new Extreme(columns.read(best), proven);
  }

  private void setCosts(LinearExpression objective, double factor) {
    for (int i = 0; i < objective.size(); i++) {
      program.setCost(objective.column(i), factor * objective.weight(i));
    }
  }

  /**
   * Returns whether the best point was proven optimal before the deadline. A proximal term keeps
   * the cuts few, and fades until the LP without it gives a bound that the best point meets.
   */
  private boolean minimize(Phase phase, double @Nullable [] start) {
    try {
      double proximity = PRICING.proximity();
      for (double[] inner = start; ; inner = best, proximity *= PRICING.proximityDecay()) {
        boolean last = proximity < Tolerances.GAIN;
        program.setProximity(last ? 0 : proximity);
        double reached = cutUntilStable(phase, inner);
        if (last || !program.isCentered() || (phase == Phase.PHASE_SUBSIDY && bestCost() <= 0)) {
          return true;
        }
        bound = Math.max(bound, program.bound(stop.or(deadline)));
        if (reached - bound
            <= (phase == Phase.PHASE_SUBSIDY ? Tolerances.EXACT : Tolerances.OPTIMAL) * scale) {
          return true;
        }
      }
    } catch (CancellationException stopped) {
      stop.throwIfRaised();
      return false;
    }
  }

  /**
   * Where long lines share stops, the LP's optimum jumps about, and paths combine without end to
   * cut it off. So after a few rounds the cuts are sought on the way from a stable point to that
   * optimum, and the stable point moves up when there is none: the in-out method of Ben-Ameur and
   * Neto (2007).
   *
   * @return the cost of the LP's last optimum, which the best stable point then meets
   */
  private double cutUntilStable(Phase phase, double @Nullable [] start) {
    double[] inner = start;
    for (int round = 0; ; round++) {
      deadline.throwIfRaised();
      if (!program.isCentered() && best != null && (round >= PRICING.plainRounds() || estimated)) {
        program.centerAt(best, fareCount);
      }
      double[] outer = program.solve(stop.or(deadline));
      double target = program.costAt(outer);
      bound = program.isCentered() ? bound : target;
      double step = inner == null || round < PRICING.plainRounds() ? 1 : PRICING.firstStep();
      for (boolean cut = false; !cut; step = Math.min(1, 2 * step)) {
        // L3 goes on to a vertex, as a point near one has many tiny subsidies.
        if (phase != Phase.PHASE_SUBSIDY && bestCost() - target <= Tolerances.OPTIMAL * scale) {
          return target;
        }
        double[] trial = inner == null || step == 1 ? outer : mix(inner, outer, step);
        StabilityRows.Verdict verdict = rows.separate(program.padded(trial));
        cut = verdict.cut();
        if (verdict.subsidies() != null) {
          offer(verdict.subsidies());
          inner = best;
        } else if (!cut) {
          offer(trial);
          inner = trial;
        }
        if (!cut && step == 1) {
          return target;
        }
      }
      noteRound(phase);
    }
  }

  private void offer(@Nullable Subsidies found) {
    if (found != null && offer(rows.pointOf(found))) {
      subsidies = found;
    }
  }

  private boolean offer(double[] point) {
    boolean better = program.costAt(point) < bestCost();
    best = better ? point : best;
    return better;
  }

  private double gap() {
    return bestCost() - bound;
  }

  private double bestCost() {
    return best == null ? Double.POSITIVE_INFINITY : program.costAt(best);
  }

  /** A point that lacks the newest columns has them at 0. */
  private double[] mix(double[] from, double[] to, double step) {
    double[] mixed = program.padded(from);
    double[] target = program.padded(to);
    Arrays.setAll(mixed, i -> mixed[i] + step * (target[i] - mixed[i]));
    return mixed;
  }

  private void noteRound(Phase phase) {
    deadline.noteRound(phase);
    LOG.log(
        DEBUG,
        () -> "pricing: %d rows, bound %.4f, gap %.3g".formatted(program.rowCount(), bound, gap()));
  }
}
