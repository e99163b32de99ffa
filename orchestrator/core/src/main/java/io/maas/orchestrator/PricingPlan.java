package io.maas.orchestrator;

import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.v1.FoundDesign;
import io.maas.v1.SearchState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides what to price next. Found designs go first. Guesses get a share of the work beside the
 * trees: they descend from each answer by bars, and from the best one by other designs too.
 */
final class PricingPlan {
  private final Settings settings;
  private final Findings findings;
  private final Proposals proposals = new Proposals();

  /** The cheapest design so far, while the matching search may still overtake it. */
  private @Nullable Proposal leader;

  private double leastScore = Double.POSITIVE_INFINITY;
  private double credit;

  PricingPlan(Settings settings, Findings findings, SearchState saved) {
    this.settings = settings;
    this.findings = findings;
    if (saved.hasBestAnswer()) {
      proposals.add(Proposal.of(saved.getBestAnswer()));
    }
    saved.getCandidatesList().forEach(candidate -> proposals.add(Proposal.of(candidate)));
  }

  void require(Proposal proposal) {
    proposals.add(proposal);
  }

  /** Notes the matching search's new best design, which is worth pricing when there is time. */
  void lead(FoundDesign design) {
    leader = Proposal.of(Design.fromBytes(design.getServices()));
  }

  /** Allows this many more pieces of optional work. */
  void earn(double pieces) {
    credit = Math.min(1, credit + pieces);
  }

  boolean hasRequiredWork() {
    return proposals.unpriced().findAny().isPresent();
  }

  /** With a thread that has nothing else to do, optional work needs no credit. */
  Work.@Nullable Price next(boolean idle) {
    boolean optional = settings.isStable() && (idle || credit >= 1);
    if (optional && leader != null) {
      proposals.add(leader);
      leader = null;
      credit = 0;
      optional = idle;
    }
    Proposal found = proposals.takeFound();
    if (found != null) {
      boolean needed = found.equals(findings.cheapest()) || findings.bestAnswer() == null;
      return new Work.Price(
          found,
          needed ? Double.POSITIVE_INFINITY : findings.leastObjective(),
          Double.POSITIVE_INFINITY,
          leastScore);
    }
    Guess guess =
        optional
            ? proposals.takeGuess(settings.cutoff(leastScore), findings.leastObjective())
            : null;
    if (guess == null) {
      return null;
    }
    credit = 0;
    return new Work.Price(
        guess.proposal(), findings.leastObjective(), guess.parentScore(), leastScore);
  }

  /** The guesses that an answer is worth. It needs no lock. */
  static List<Guess> guessesAround(
      Network network, Settings settings, Work.Price work, Answer answer) {
    double score = settings.score(answer.result());
    List<Guess> guesses = new ArrayList<>();
    if (settings.isStable()
        && Settings.isClearlyBelow(score, work.parentScore())
        && answer.result().getSubsidy() > 0) {
      guesses.addAll(Bars.of(network, answer, score));
      if (score < work.leastScore()) {
        guesses.addAll(Neighbors.of(network, answer, score));
      }
    }
    return guesses;
  }

  void priced(Proposal proposal, @Nullable Answer answer, List<Guess> guesses) {
    proposals.done(proposal);
    proposals.addGuesses(guesses);
    if (answer != null && Settings.isClearlyBelow(settings.score(answer.result()), leastScore)) {
      leastScore = settings.score(answer.result());
      proposals.renewPatience();
    }
  }

  void recall(Proposal proposal) {
    proposals.recall(proposal);
  }

  void save(SearchState.Builder state) {
    proposals.unpriced().forEach(proposal -> state.addCandidates(proposal.toMessage()));
  }
}
