package io.maas;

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
import io.maas.v1.Result;
import io.maas.v1.SolveOptions;
import io.maas.v1.Verification;
import java.util.List;
import org.apiguardian.api.API;

/**
 * The assignment and pricing cores and the verifier of one network, as a search calls them in this
 * process. Benchmarks and tests override a method to listen in.
 */
@API(status = API.Status.INTERNAL)
public class LocalCores implements Bounder, Pricer {
  private final Network network;
  private final Assigner assigner;
  private final Pricing pricing;

  public LocalCores(Network network) {
    this.network = network;
    assigner = new Assigner(network);
    pricing = new Pricing(network);
  }

  public final Network network() {
    return network;
  }

  /** A new search on these cores. */
  public final Search search(SolveOptions options, int threads) {
    return new Search(network, options, this, this, threads);
  }

  @Override
  public BranchReply bound(Branch branch, StopSignal stop) {
    return assigner.bound(branch, stop);
  }

  @Override
  public void issued(Branch branch) {
    assigner.issued(branch);
  }

  @Override
  public void applied(Branch branch) {
    assigner.applied(branch);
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
  public Result publishBy(Flows flows, double split, StopSignal deadline) {
    return pricing.publish(flows, split, StopSignal.NEVER, deadline);
  }

  @Override
  public Verification verify(Result result) {
    return Verifier.verify(network.scenario(), result);
  }
}
