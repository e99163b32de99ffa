package io.maas.orchestrator.server.remote;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.maas.model.BarredArc;
import io.maas.model.Design;
import io.maas.model.Flows;
import io.maas.model.Matchings;
import io.maas.model.Network;
import io.maas.model.NoStableOutcomeException;
import io.maas.model.StopSignal;
import io.maas.orchestrator.Bounder;
import io.maas.orchestrator.Pricer;
import io.maas.orchestrator.server.store.Lease;
import io.maas.server.peers.Peers;
import io.maas.server.rpc.Caller;
import io.maas.server.rpc.Chunks;
import io.maas.server.rpc.JobLog;
import io.maas.v1.AssignmentServiceGrpc;
import io.maas.v1.Branch;
import io.maas.v1.BranchReply;
import io.maas.v1.FindFlowsRequest;
import io.maas.v1.FindFlowsResponse;
import io.maas.v1.Matching;
import io.maas.v1.PriceInPiecesRequest;
import io.maas.v1.PriceInPiecesResponse;
import io.maas.v1.PriceRequest;
import io.maas.v1.PriceResponse;
import io.maas.v1.PricingServiceGrpc;
import io.maas.v1.Result;
import io.maas.v1.Verification;
import io.maas.v1.VerifyInPiecesRequest;
import io.maas.v1.VerifyRequest;
import io.micrometer.core.instrument.Timer;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/** The assignment and pricing services as one run's search sees them: they have no outages. */
public final class RemoteCores implements Bounder, Pricer, AutoCloseable {
  private static final String WORKER = "assignment service";
  private static final String PRICING = "pricing service";

  /** What all runs share. */
  public record Factory(
      Peers peers, ScenarioClient scenarios, Transport transport, FairShare share, Timer branches) {
    /** Once halted, every call ends with a CancellationException, whatever its own signal says. */
    public RemoteCores open(Start start, Outages outages, StopSignal halt) {
      return new RemoteCores(this, start, outages, halt);
    }

    public RemoteNetwork network(Caller caller, Outages outages, StopSignal halt) {
      return new RemoteNetwork(peers, caller, outages, halt);
    }

    public Capacity capacity() {
      return transport.capacity();
    }
  }

  /**
   * A solve's job, its scenario serialized and expanded, and how many more seconds it has used than
   * the run's clock shows.
   */
  public record Start(Lease lease, ByteString scenario, Network network, double seconds) {}

  private final Factory shared;
  private final Start start;
  private final Caller caller;
  private final String scenarioId;
  private final Outages outages;
  private final StopSignal halt;
  private final BranchSender sender;

  private RemoteCores(Factory shared, Start start, Outages outages, StopSignal halt) {
    this.shared = shared;
    this.start = start;
    this.outages = outages;
    this.halt = halt;
    caller = start.lease().caller();
    scenarioId = start.lease().job().getScenarioId();
    sender = new BranchSender(shared, start, outages.clock());
  }

  @Override
  public BranchReply bound(Branch branch, StopSignal stop) {
    return call(WORKER, stop, signal -> sender.bound(branch, signal));
  }

  @Override
  public Flows exactFlows(Design design, List<BarredArc> barred, StopSignal stop) {
    FindFlowsRequest.Builder request =
        FindFlowsRequest.newBuilder().setScenarioId(scenarioId).setServices(design.toBytes());
    barred.forEach(bar -> request.addBarredGroups(bar.group()).addBarredArcs(bar.arc()));
    List<FindFlowsResponse> chunks =
        call(
            WORKER,
            stop,
            signal ->
                Rpc.call(
                    shared.peers().assignment(caller),
                    AssignmentServiceGrpc.getFindFlowsMethod(),
                    List.of(request.build()),
                    signal));
    return Matchings.fromMessage(
        start.network(), join(chunks, FindFlowsResponse::getPiece, Matching.parser()));
  }

  @Override
  public Result price(Flows flows, StopSignal stop) {
    return price(PriceRequest.newBuilder(), flows, stop);
  }

  @Override
  public Result publish(Flows flows, double split, StopSignal stop) {
    return price(PriceRequest.newBuilder().setSplit(split), flows, stop);
  }

  /** The service cannot be told of a deadline that a cancel moves up, so it is asked anew then. */
  @Override
  public Result publishBy(Flows flows, double split, StopSignal deadline) {
    double seconds = Math.max(0, deadline.secondsLeft());
    long start = System.nanoTime();
    StopSignal movedUp =
        () ->
            deadline.secondsLeft() + (System.nanoTime() - start) * 1e-9 < seconds - 1
                && seconds > 0;
    try {
      return price(PriceRequest.newBuilder().setSplit(split).setTimeLimit(seconds), flows, movedUp);
    } catch (CancellationException stopped) {
      halt.throwIfRaised();
      if (!movedUp.isRaised()) {
        throw stopped;
      }
      return publishBy(flows, split, deadline);
    }
  }

  private Result price(PriceRequest.Builder begun, Flows flows, StopSignal stop) {
    PriceRequest request =
        begun
            .setScenarioId(scenarioId)
            .setMatching(Matchings.toMessage(start.network(), flows))
            .build();
    List<PriceInPiecesRequest> requests =
        Chunks.split(
            request.toByteString(),
            chunk -> PriceInPiecesRequest.newBuilder().setPiece(chunk).build());
    List<PriceInPiecesResponse> chunks =
        call(
            PRICING,
            stop,
            signal ->
                Rpc.call(
                    shared.peers().pricing(caller),
                    PricingServiceGrpc.getPriceInPiecesMethod(),
                    requests,
                    signal));
    return join(chunks, PriceInPiecesResponse::getPiece, PriceResponse.parser()).getResult();
  }

  @Override
  public Verification verify(Result result) {
    VerifyRequest request =
        VerifyRequest.newBuilder().setScenarioId(scenarioId).setResult(result).build();
    List<VerifyInPiecesRequest> requests =
        Chunks.split(
            request.toByteString(),
            chunk -> VerifyInPiecesRequest.newBuilder().setPiece(chunk).build());
    return call(
            PRICING,
            StopSignal.NEVER,
            signal ->
                Rpc.ask(
                    shared.peers().pricing(caller),
                    PricingServiceGrpc.getVerifyInPiecesMethod(),
                    requests,
                    signal))
        .getVerification();
  }

  @Override
  public void close() {
    if (outages.verdict().isPresent()) {
      sender.stopWorkers();
    }
    sender.close();
  }

  private <T> T call(String party, StopSignal stop, Function<StopSignal, T> attempt) {
    StopSignal either = stop.or(halt);
    try (JobLog unused = JobLog.of(caller.jobId())) {
      return outages.waitOut(party, () -> withScenario(attempt, either), either);
    }
  }

  /** The job has its own copy of the scenario, and puts it back if the network service lost it. */
  private <T> T withScenario(Function<StopSignal, T> attempt, StopSignal stop) {
    try {
      return attempt.apply(stop);
    } catch (StatusRuntimeException e) {
      if (e.getStatus().getCode() == Status.Code.FAILED_PRECONDITION) {
        throw new NoStableOutcomeException(String.valueOf(e.getStatus().getDescription()));
      } else if (e.getStatus().getCode() != Status.Code.NOT_FOUND) {
        throw e;
      }
    }
    String outage = "The scenario was missing, and is stored again.";
    try {
      shared.scenarios().upload(caller, start.scenario(), stop);
    } catch (StatusRuntimeException e) {
      outage = "The scenario is missing, and cannot be stored again: " + e.getMessage();
    }
    throw Status.UNAVAILABLE.withDescription(outage).asRuntimeException();
  }

  private static <P, T> T join(List<P> chunks, Function<P, ByteString> bytes, Parser<T> parser) {
    try {
      return parser.parseFrom(Chunks.join(chunks.iterator(), bytes));
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalStateException("A service's answer is unreadable.", e);
    }
  }
}
