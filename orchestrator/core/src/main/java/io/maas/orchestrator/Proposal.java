package io.maas.orchestrator;

import io.maas.model.BarredArc;
import io.maas.model.Design;
import io.maas.v1.Candidate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A design to price, and the bars on its flows. */
record Proposal(Design design, List<BarredArc> barred) {
  Proposal {
    // The same bars in another order are the same proposal.
    barred =
        barred.stream()
            .distinct()
            .sorted(Comparator.comparingInt(BarredArc::group).thenComparingInt(BarredArc::arc))
            .toList();
  }

  static Proposal of(Design design) {
    return new Proposal(design, List.of());
  }

  static Proposal of(Candidate saved) {
    return new Proposal(
        Design.fromBytes(saved.getServices()),
        IntStream.range(0, saved.getBarredGroupsCount())
            .mapToObj(i -> new BarredArc(saved.getBarredGroups(i), saved.getBarredArcs(i)))
            .toList());
  }

  Candidate.Builder toMessage() {
    Candidate.Builder saved = Candidate.newBuilder().setServices(design.toBytes());
    barred.forEach(bar -> saved.addBarredGroups(bar.group()).addBarredArcs(bar.arc()));
    return saved;
  }
}
