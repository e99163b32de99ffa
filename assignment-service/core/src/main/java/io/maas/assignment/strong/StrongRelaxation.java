package io.maas.assignment.strong;

import io.maas.assignment.flows.ExactCost;
import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.model.PathFlow;
import io.maas.model.Restrictions;
import io.maas.model.StopSignal;
import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;

/** Bounds and dives into the branches of one network. Keeps only caches, and is thread-safe. */
public final class StrongRelaxation {
  private static final long CACHE_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 6, 1L << 30);

  /**
   * The steps a round, the rounds and the relative error that make flows near enough for the LP.
   */
  private static final int NEAR_STEPS = 150;

  private static final int NEAR_ROUNDS = 8;
  private static final double NEAR_ERROR = 1e-4;

  private final Routing routing;
  private final Trips trips;
  private final IterateCache endStates = new IterateCache(CACHE_BYTES);
  private final Deque<Lagrangian> idle = new ConcurrentLinkedDeque<>();

  public StrongRelaxation(Network network) {
    routing = new Routing(network);
    trips = new Trips(routing);
  }

  /** Does the task of a branch that is not empty. */
  public BranchReply.Builder work(
      Branch branch, Function<Design, ExactCost> exactCost, StopSignal stop) {
    Iterate iterate = startOf(branch);
    return withLagrangian(
        branch.getThreads(),
        stop,
        lagrangian -> {
          if (Heuristics.isFor(branch)) {
            return new Heuristics(lagrangian, branch, exactCost).run(iterate);
          }
          BranchReply.Builder reply = new Bounding(lagrangian, branch, exactCost).run(iterate);
          if (reply.getUnfinished()) {
            reply.addDesigns(FeasibleFlows.rounded(lagrangian));
          }
          if (reply.getBound() < branch.getCutoff()) {
            endStates.put(branch.getId(), iterate);
            reply.setWarmStart(WarmStarts.of(routing, trips, iterate));
          }
          return reply;
        });
  }

  /**
   * Nearly optimal flows on the routes of a design that use a service. They depend on the design
   * alone, never on the caches or the threads, so that a design always gets the same exact flows.
   */
  public List<PathFlow> nearFlows(Design design, StopSignal stop) {
    Iterate iterate = new Iterate(routing, trips);
    return withLagrangian(
        1,
        stop,
        lagrangian -> {
          lagrangian.start(iterate, Restrictions.only(routing.network, design));
          for (int number = 0; number < NEAR_ROUNDS; number++) {
            Lagrangian.Round round = lagrangian.round(NEAR_STEPS);
            if (round.error() <= NEAR_ERROR * round.value()) {
              break;
            }
          }
          return pathsOf(iterate);
        });
  }

  private List<PathFlow> pathsOf(Iterate iterate) {
    List<PathFlow> paths = new ArrayList<>();
    for (int trip = 0; trip < trips.count(); trip++) {
      Pool pool = iterate.pools[trip];
      for (int route = 0; route < pool.routes.length; route++) {
        if (pool.idleRounds[route] == 0) {
          paths.add(
              new PathFlow(
                  trips.groups[trip],
                  Arrays.stream(pool.routes[route].arcs).mapToObj(routing.network::arc).toList(),
                  pool.shares[route] * trips.demands[trip]));
        }
      }
    }
    return paths;
  }

  private Iterate startOf(Branch branch) {
    Iterate parent = endStates.copyOf(branch.getParentId());
    if (parent != null) {
      return parent;
    }
    // Any branch's routes are a better start than none.
    Iterate latest = branch.getParentId() == 0 ? null : endStates.copyOfLatest();
    Iterate iterate = latest != null ? latest : new Iterate(routing, trips);
    WarmStarts.apply(branch.getWarmStart(), routing, iterate);
    return iterate;
  }

  private <T> T withLagrangian(int threads, StopSignal stop, Function<Lagrangian, T> work) {
    Lagrangian reused = idle.poll();
    Lagrangian lagrangian = reused != null ? reused : new Lagrangian(routing, trips);
    try (Crew crew = new Crew(threads)) {
      lagrangian.employ(crew, stop);
      T answer = work.apply(lagrangian);
      idle.push(lagrangian);
      return answer;
    }
  }
}
