package io.maas.assignment.strong;

import static io.maas.assignment.parameters.FlowParameters.FLOWS;
import static io.maas.assignment.parameters.HeuristicParameters.HEURISTICS;

import io.maas.assignment.flows.ExactCost;
import io.maas.assignment.flows.PathDecomposition;
import io.maas.assignment.flows.StrategyFlow;
import io.maas.assignment.strong.bound.Bounding;
import io.maas.assignment.strong.bound.Lagrangian;
import io.maas.assignment.strong.heuristics.CommonLinesStart;
import io.maas.assignment.strong.heuristics.FeasibleFlows;
import io.maas.assignment.strong.heuristics.Heuristics;
import io.maas.assignment.strong.paths.Groups;
import io.maas.assignment.strong.paths.Iterate;
import io.maas.assignment.strong.paths.PathPool;
import io.maas.assignment.strong.paths.RoutingGraph;
import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.PathFlow;
import io.maas.model.Restrictions;
import io.maas.model.StopSignal;
import io.maas.model.TravelerGroup;
import io.maas.model.strategy.Hyperpath;
import io.maas.model.util.WorkerPool;
import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;

/** Bounds and dives into the branches of one network. Keeps only caches, and is thread-safe. */
public final class StrongRelaxation {
  private static final long CACHE_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 6, 1L << 30);

  /** One size on any heap of about 2 GiB or more, since what is forgotten changes the search. */
  private static final long ORDERED_BYTES =
      Runtime.getRuntime().maxMemory() >= 1_800L << 20 ? 512L << 20 : CACHE_BYTES;

  private final RoutingGraph routing;
  private final Groups groups;
  private final IterateCache endStates = new IterateCache(CACHE_BYTES);
  private final OrderedIterates ordered = new OrderedIterates(ORDERED_BYTES);
  private final Deque<Lagrangian> idle = new ConcurrentLinkedDeque<>();

  public StrongRelaxation(Network network) {
    routing = new RoutingGraph(network);
    groups = new Groups(routing);
  }

  /** Does the task of a branch that is not empty. */
  public BranchReply.Builder work(
      Branch branch, Function<Design, ExactCost> exactCost, StopSignal stop) {
    Iterate issued = ordered.startOf(branch.getId());
    Iterate iterate = issued != null ? issued : startOf(endStates, branch);
    return withLagrangian(
        branch.getThreads(),
        stop,
        lagrangian -> {
          if (Heuristics.isFor(branch)) {
            return new Heuristics(lagrangian, branch, exactCost).run(iterate);
          }
          BranchReply.Builder reply =
              CommonLinesStart.isFor(branch, routing, iterate)
                  ? new CommonLinesStart(lagrangian, branch, exactCost).run(iterate)
                  : bound(lagrangian, branch, exactCost, iterate);
          if (reply.getBound() < branch.getCutoff()) {
            if (issued != null) {
              ordered.keep(branch.getId(), reply.getBound());
            } else {
              endStates.put(branch.getId(), branch.getLimits(), iterate);
            }
            reply.setWarmStart(WarmStarts.of(routing, groups, iterate));
          }
          return reply;
        });
  }

  private static BranchReply.Builder bound(
      Lagrangian lagrangian, Branch branch, Function<Design, ExactCost> exactCost, Iterate start) {
    BranchReply.Builder reply = new Bounding(lagrangian, branch, exactCost).run(start);
    return reply.getUnfinished() ? reply.addDesigns(FeasibleFlows.rounded(lagrangian)) : reply;
  }

  /** Chooses the branch's start now, so that it does not depend on when the work begins. */
  public void issued(Branch branch) {
    ordered.issued(branch, this::startOf);
  }

  /** From now on, other issued branches can start from the end state of this one. */
  public void applied(Branch branch) {
    ordered.applied(branch);
  }

  /** Whether the children of this branch can start from its end state. */
  public boolean hasEndState(long branchId) {
    return endStates.has(branchId);
  }

  /**
   * Nearly optimal flows on the paths of a design that use a service. They depend on the design
   * alone, never on the caches or the threads, so that a design always gets the same exact flows.
   */
  public List<StrategyFlow> nearStrategies(Design design, StopSignal stop) {
    Iterate iterate = new Iterate(routing, groups);
    return withLagrangian(
        groups.count() < HEURISTICS.largeGroups() ? 1 : FLOWS.startThreads(),
        stop,
        lagrangian -> {
          lagrangian.start(iterate, Restrictions.only(routing.network, design));
          for (int number = 0; number < FLOWS.startRounds(); number++) {
            Lagrangian.Round round = lagrangian.round(FLOWS.startSteps());
            if (round.error() <= FLOWS.startError() * round.value()) {
              break;
            }
          }
          return pathsOf(iterate);
        });
  }

  /** The same as paths. */
  public List<PathFlow> nearFlows(Design design, StopSignal stop) {
    return PathDecomposition.of(routing.network, nearStrategies(design, stop));
  }

  private List<StrategyFlow> pathsOf(Iterate iterate) {
    List<StrategyFlow> paths = new ArrayList<>();
    for (int group = 0; group < groups.count(); group++) {
      PathPool pool = iterate.pools[group];
      List<TravelerGroup> classes = groups.classes[group].groups;
      Map<Hyperpath, double[]> sharesByClass = new LinkedHashMap<>();
      for (int path = 0; path < pool.paths.length; path++) {
        if (pool.idleRounds[path] == 0) {
          double[] shares =
              sharesByClass.computeIfAbsent(
                  Objects.requireNonNullElse(
                      pool.paths[path].onFixedDesign, Hyperpath.ofPath(pool.paths[path].arcs)),
                  unused -> new double[classes.size()]);
          for (int rider = 0; rider <= pool.paths[path].lastClass; rider++) {
            shares[rider] += pool.shares[path];
          }
        }
      }
      sharesByClass.forEach(
          (arcs, shares) -> {
            for (int i = 0; i < shares.length && (i == 0 || shares[i] > 0); i++) {
              paths.add(
                  new StrategyFlow(classes.get(i), arcs, shares[i] * classes.get(i).demand()));
            }
          });
    }
    return paths;
  }

  private Iterate startOf(IterateCache states, Branch branch) {
    Iterate parent = states.copyOf(branch.getParentId());
    if (parent != null) {
      return parent;
    }
    // Any branch's paths are a better start than none.
    Iterate near = branch.getParentId() == 0 ? null : states.copyOfNearest(branch.getLimits());
    Iterate iterate = near != null ? near : new Iterate(routing, groups);
    WarmStarts.apply(branch.getWarmStart(), routing, iterate);
    return iterate;
  }

  private <T> T withLagrangian(int threads, StopSignal stop, Function<Lagrangian, T> work) {
    Lagrangian reused = idle.poll();
    Lagrangian lagrangian = reused != null ? reused : new Lagrangian(routing, groups);
    try (WorkerPool workers = new WorkerPool(threads)) {
      lagrangian.runOn(workers, stop);
      T answer = work.apply(lagrangian);
      idle.push(lagrangian);
      return answer;
    }
  }
}
