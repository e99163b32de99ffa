package io.maas.benchmarks.parallel;

import io.maas.assignment.Assigner;
import io.maas.model.BarredArc;
import io.maas.model.Design;
import io.maas.model.Flows;
import io.maas.model.Network;
import io.maas.model.StopSignal;
import io.maas.orchestrator.Bounder;
import io.maas.orchestrator.Pricer;
import io.maas.orchestrator.Search;
import io.maas.pricing.Pricing;
import io.maas.pricing.verify.Verifier;
import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import io.maas.v1.Goal;
import io.maas.v1.Result;
import io.maas.v1.SolveOptions;
import io.maas.v1.Verification;
import java.util.List;

/** The real assignment and pricing cores behind a search, for benchmarks to listen in on. */
class Cores implements Bounder, Pricer {
  private final Network network;
  private final Assigner assigner;
  private final Pricing pricing;

  Cores(Network network) {
    this.network = network;
    assigner = new Assigner(network);
    pricing = new Pricing(network);
  }

  /** Searches for the matching goal on one thread. */
  final Result search(double gap, double seconds, StopSignal stop) {
    SolveOptions options =
        SolveOptions.newBuilder()
            .setGoal(Goal.GOAL_MATCHING)
            .setGap(gap)
            .setTimeLimit(seconds)
            .build();
    return new Search(network, options, this, this, 1).run(stop);
  }

  @Override
  public BranchReply bound(Branch branch, StopSignal stop) {
    return assigner.bound(branch, stop);
  }

  @Override
  public Flows exactFlows(Design design, List<BarredArc> barred, StopSignal stop) {
    return assigner.exactFlows(design, barred, stop);
  }

  @Override
  public Result price(Flows flows, StopSignal stop) {
    return pricing.price(flows, stop);
  }

  @Override
  public Result publish(Flows flows, double split, StopSignal stop) {
    return pricing.publish(flows, split, stop);
  }

  @Override
  public Verification verify(Result result) {
    return Verifier.verify(network.scenario(), result);
  }
}
