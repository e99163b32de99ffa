package io.maas.orchestrator;

import io.maas.assignment.Assigner;
import io.maas.model.BarredArc;
import io.maas.model.Design;
import io.maas.model.Flows;
import io.maas.model.Network;
import io.maas.model.StopSignal;
import io.maas.network.Expansion;
import io.maas.pricing.Pricing;
import io.maas.pricing.verify.Verifier;
import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import io.maas.v1.Goal;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.SolveOptions;
import io.maas.v1.Verification;
import java.util.List;

/** The real cores behind the search's two interfaces. Tests override a method to inject a fault. */
class Workers implements Bounder, Pricer {
  static final SolveOptions STABLE = SolveOptions.getDefaultInstance();
  static final SolveOptions MATCHING =
      SolveOptions.newBuilder().setGoal(Goal.GOAL_MATCHING).build();

  final Network network;

  private final Assigner assigner;
  private final Pricing pricing;

  Workers(Scenario scenario) {
    network = Expansion.expand(scenario);
    assigner = new Assigner(network);
    pricing = new Pricing(network);
  }

  Search search(SolveOptions options, int threads) {
    return new Search(network, options, this, this, threads);
  }

  Result solve(SolveOptions options) {
    return search(options, 1).run(StopSignal.NEVER);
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
