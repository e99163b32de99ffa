package io.maas;

import io.maas.assignment.Assigner;
import io.maas.model.BarredArc;
import io.maas.model.Design;
import io.maas.model.Flows;
import io.maas.model.Network;
import io.maas.model.StopSignal;
import io.maas.network.ValidScenario;
import io.maas.orchestrator.Bounder;
import io.maas.orchestrator.Pricer;
import io.maas.orchestrator.Search;
import io.maas.pricing.Pricing;
import io.maas.pricing.verify.Verifier;
import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import io.maas.v1.Progress;
import io.maas.v1.Result;
import io.maas.v1.Scenario;
import io.maas.v1.SolveOptions;
import io.maas.v1.Verification;
import java.util.List;

/** The four cores, wired together in this process. */
final class LocalSolver implements Solver {
  private final Search search;

  LocalSolver(ValidScenario scenario, SolveOptions options, int threads) {
    Network network = scenario.network();
    search =
        new Search(
            network,
            options,
            new LocalBounder(new Assigner(network)),
            new LocalPricer(scenario.scenario(), new Pricing(network)),
            threads);
    search.keepOrder();
  }

  @Override
  public Result run(StopSignal cancel) {
    return search.run(cancel);
  }

  @Override
  public Progress progress() {
    return search.progress();
  }

  private record LocalBounder(Assigner assigner) implements Bounder {
    @Override
    public BranchReply bound(Branch branch, StopSignal stop) {
      return assigner.bound(branch, stop);
    }

    @Override
    public Flows exactFlows(Design design, List<BarredArc> barred, StopSignal stop) {
      return assigner.exactFlows(design, barred, stop);
    }
  }

  private record LocalPricer(Scenario scenario, Pricing pricing) implements Pricer {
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
      return Verifier.verify(scenario, result);
    }
  }
}
