package io.maas.orchestrator.server.api;

import com.google.protobuf.ByteString;
import io.maas.model.StopSignal;
import io.maas.network.input.BadInputException;
import io.maas.orchestrator.quote.Quoter;
import io.maas.orchestrator.server.store.JobKey;
import io.maas.orchestrator.server.store.PlanKey;
import io.maas.orchestrator.server.store.PlanStore;
import io.maas.server.rpc.Caller;
import io.maas.server.rpc.Statuses;
import io.maas.studies.settlement.Settled;
import io.maas.studies.settlement.Settler;
import io.maas.v1.Plan;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.Set;

/** Settles lists of sold trips under a plan's revisions. Every method blocks. */
@Singleton
final class Statements {
  private final PlanStore plans;
  private final Quotes quotes;

  Statements(PlanStore plans, Quotes quotes) {
    this.plans = plans;
    this.quotes = quotes;
  }

  Settled settle(
      Caller caller, String name, Optional<Double> periods, ByteString trips, StopSignal stop) {
    PlanKey key = Requests.planKey(caller, "plan", name);
    periods
        .flatMap(Settler::faultOfPeriods)
        .ifPresent(
            why -> {
              throw Statuses.invalid("periods", why);
            });
    Plan inForce = plans.get(key);
    Settler settler = Settler.of(quoter(key, inForce), inForce.getRevision());
    try {
      Set<Integer> named = Settler.revisionsIn(trips);
      for (Plan earlier : plans.history(key, inForce.getRevision(), Integer.MAX_VALUE)) {
        if (named.contains(earlier.getRevision()) && !earlier.getJobDeleted()) {
          stop.throwIfRaised();
          settler = settler.withRevision(earlier.getRevision(), quoter(key, earlier));
        }
      }
      return periods.map(settler::forPeriods).orElse(settler).settle(trips, stop);
    } catch (BadInputException bad) {
      throw Statuses.invalid("trips", bad);
    }
  }

  private Quoter quoter(PlanKey key, Plan revision) {
    return quotes.quoter(new JobKey(key.tenant(), revision.getJobId()));
  }
}
