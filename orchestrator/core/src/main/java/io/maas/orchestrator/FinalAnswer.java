package io.maas.orchestrator;

import io.maas.model.Flows;
import io.maas.model.StopSignal;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the answer that an ended search reports, and publishes it. Publishing prices too, so a
 * proposal gets a price of its own only if the choice depends on it. Nothing stops these calls.
 */
final class FinalAnswer {
  private final Agenda agenda;
  private final Findings findings;
  private final Settings settings;
  private final Bounder bounder;
  private final Pricer pricer;

  FinalAnswer(Agenda agenda, Settings settings, Bounder bounder, Pricer pricer) {
    this.agenda = agenda;
    this.settings = settings;
    this.bounder = bounder;
    this.pricer = pricer;
    findings = agenda.findings;
  }

  /**
   * The reported answer, in full.
   *
   * @throws OverBudgetException if no answer is within the subsidy budget
   */
  Answer publish() {
    if (!agenda.hasReachedTarget()) {
      if (!settings.isStable() || (findings.best() == null && !settings.hasBudget())) {
        return publish(findings.cheapest(), findings.cheapestAnswer());
      }
      if (cheapestMayWin()) {
        price(findings.cheapest());
      }
    }
    if (findings.best() == null) {
      price(Proposal.of(findings.leastDesign()));
    }
    Proposal best = findings.best();
    if (best == null) {
      throw new OverBudgetException(settings.subsidyBudget(), findings.leastSubsidy());
    }
    return publish(best, findings.bestAnswer());
  }

  private boolean cheapestMayWin() {
    return findings.cheapestAnswer() == null
        && findings.leastMatchingCost() < findings.leastObjective()
        && !findings.cheapest().equals(findings.best());
  }

  private void price(Proposal proposal) {
    answer(proposal, null, flows -> new Answer(flows, pricer.price(flows, StopSignal.NEVER)));
  }

  private Answer publish(Proposal proposal, @Nullable Answer known) {
    return answer(
        proposal,
        known,
        flows -> new Answer(flows, pricer.publish(flows, settings.split(), StopSignal.NEVER)));
  }

  /** An answer that is known already adds to the search's time, but is no new finding. */
  private Answer answer(
      Proposal proposal, @Nullable Answer known, Function<Flows, Answer> pricing) {
    long start = System.nanoTime();
    Answer answer =
        pricing.apply(
            known != null
                ? known.flows()
                : bounder.exactFlows(proposal.design(), proposal.barred(), StopSignal.NEVER));
    double seconds = (System.nanoTime() - start) * 1e-9;
    synchronized (agenda) {
      agenda.priced(proposal, known == null ? answer : null, List.of(), seconds);
    }
    return answer;
  }
}
