package io.maas.orchestrator;

import io.maas.model.Design;
import io.maas.model.Network;
import io.maas.orchestrator.answers.Answer;
import io.maas.orchestrator.answers.BarMoves;
import io.maas.orchestrator.answers.CandidateQueue;
import io.maas.orchestrator.answers.DesignMoves;
import io.maas.orchestrator.answers.Incumbents;
import io.maas.orchestrator.answers.Move;
import io.maas.orchestrator.answers.PricingCandidate;
import io.maas.orchestrator.settings.Settings;
import io.maas.v1.FoundDesign;
import io.maas.v1.SearchState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides what to price next. Found designs go first. Moves get a share of the work beside the
 * trees: they descend from each answer by bars, and from the best one by other designs too.
 */
final class PricingSchedule {
  private final Settings settings;
  private final Incumbents incumbents;
  private final CandidateQueue candidates = new CandidateQueue();

  /** The cheapest design so far, while the matching search may still overtake it. */
  private @Nullable PricingCandidate leader;

  private double leastScore = Double.POSITIVE_INFINITY;
  private double credit;

  PricingSchedule(Settings settings, Incumbents incumbents, SearchState saved) {
    this.settings = settings;
    this.incumbents = incumbents;
    if (saved.hasBestAnswer()) {
      candidates.add(PricingCandidate.of(saved.getBestAnswer()));
    }
    saved.getCandidatesList().forEach(each -> candidates.add(PricingCandidate.of(each)));
  }

  void require(PricingCandidate candidate) {
    candidates.add(candidate);
  }

  /** Notes the matching search's new best design, which is worth pricing when there is time. */
  void lead(FoundDesign design) {
    leader = PricingCandidate.of(Design.fromBytes(design.getServices()));
  }

  /** Allows this many more pieces of optional work. What is not used soon is lost. */
  void earn(double pieces) {
    credit = Math.min(Math.max(1, 2 * pieces), credit + pieces);
  }

  boolean hasRequiredWork() {
    return candidates.unpriced().findAny().isPresent();
  }

  /** With a thread that has nothing else to do, optional work needs no credit. */
  Work.@Nullable Price next(boolean idle) {
    boolean optional = settings.isStable() && (idle || credit >= 1);
    if (optional && leader != null) {
      candidates.add(leader);
      leader = null;
      credit = Math.max(0, credit - 1);
      optional = idle;
    }
    PricingCandidate found = candidates.takeFound();
    if (found != null) {
      boolean needed = found.equals(incumbents.cheapest()) || incumbents.bestAnswer() == null;
      return new Work.Price(
          found,
          needed ? Double.POSITIVE_INFINITY : incumbents.leastObjective(),
          Double.POSITIVE_INFINITY,
          leastScore);
    }
    Move move =
        optional
            ? candidates.takeMove(settings.cutoff(leastScore), incumbents.leastObjective())
            : null;
    if (move == null) {
      return null;
    }
    credit = Math.max(0, credit - 1);
    return new Work.Price(
        move.candidate(), incumbents.leastObjective(), move.parentScore(), leastScore);
  }

  /** The moves that an answer is worth. It needs no lock. */
  static List<Move> movesAround(
      Network network, Settings settings, Work.Price work, Answer answer) {
    double score = settings.score(answer.result());
    List<Move> moves = new ArrayList<>();
    if (settings.isStable()
        && Settings.isClearlyBelow(score, work.parentScore())
        && answer.result().getSubsidy() > 0) {
      // The model has no bars where riders follow strategies.
      if (!network.hasCommonLines()) {
        moves.addAll(BarMoves.of(network, answer, score));
      }
      if (score < work.leastScore()) {
        moves.addAll(DesignMoves.of(network, answer, score));
      }
    }
    return moves;
  }

  void priced(PricingCandidate candidate, @Nullable Answer answer, List<Move> moves) {
    candidates.done(candidate);
    candidates.addMoves(moves);
    if (answer != null && Settings.isClearlyBelow(settings.score(answer.result()), leastScore)) {
      leastScore = settings.score(answer.result());
      candidates.resetFruitless();
    }
  }

  void recall(PricingCandidate candidate) {
    candidates.recall(candidate);
  }

  void save(SearchState.Builder state) {
    candidates.unpriced().forEach(candidate -> state.addCandidates(candidate.toMessage()));
  }
}
