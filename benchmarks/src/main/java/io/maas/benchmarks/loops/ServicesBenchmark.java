package io.maas.benchmarks.loops;

import io.maas.assignment.Assigner;
import io.maas.benchmarks.parallel.Call;
import io.maas.benchmarks.parallel.Recording;
import io.maas.model.Design;
import io.maas.model.Flows;
import io.maas.model.Network;
import io.maas.model.StopSignal;
import io.maas.pricing.Pricing;
import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import io.maas.v1.Result;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** The calls that a search makes of its services, with the requests of a real one. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class ServicesBenchmark extends OnScenario {
  private static final double GAP = 1e-4;
  private static final double SECONDS = 600;
  private static final int CALLS = 30;

  private Network network;
  private Assigner assigner;
  private Pricing pricing;
  private Branch root;
  private Branch child;
  private Flows flows;

  @Setup
  public void prepare() {
    network = load();
    Recording recording = Recording.of(network, GAP, SECONDS, CALLS);
    List<Branch> requests = recording.calls().stream().map(Call::request).toList();
    if (recording.treeStart() == requests.size()) {
      throw new IllegalStateException(scenario + " is solved at its root. Take a harder scenario.");
    }
    assigner = new Assigner(network);
    // This leaves the root's end state in the cache, where the child finds it.
    requests
        .subList(0, recording.treeStart())
        .forEach(request -> assigner.bound(request, StopSignal.NEVER));
    root = requests.get(0);
    child = requests.get(recording.treeStart());
    flows =
        assigner.exactFlows(Design.fromBytes(child.getIncumbent()), List.of(), StopSignal.NEVER);
    pricing = new Pricing(network);
  }

  @Benchmark
  public BranchReply firstRootSlice() {
    return assigner.bound(root, StopSignal.NEVER);
  }

  @Benchmark
  public BranchReply firstChild() {
    return assigner.bound(child, StopSignal.NEVER);
  }

  /** Includes making an assigner, since a used one remembers the answer. */
  @Benchmark
  public Flows exactFlows() {
    return new Assigner(network).exactFlows(flows.design(), List.of(), StopSignal.NEVER);
  }

  @Benchmark
  public Result pricing() {
    return pricing.price(flows, StopSignal.NEVER);
  }
}
