package io.maas.reports.whatif;

import static java.util.Comparator.comparingDouble;

import io.maas.model.text.Numbers;
import io.maas.reports.plan.Conclusion;
import io.maas.reports.text.Names;
import io.maas.reports.whatif.Sweep.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a sweep's values save against today, and which of them leave money unspent. */
record SweepWords(Sweep sweep) {
  private static final int MOST_NAMED = 5;

  List<String> savings() {
    Optional<Point> most =
        sweep.points.stream()
            .filter(point -> sweep.saving(point) >= Conclusion.NOTHING)
            .max(comparingDouble(point -> Math.rint(sweep.saving(point) / Conclusion.NOTHING)));
    if (most.isEmpty() || sweep.points.size() < 2 || sweep.valueTitle().equals("Value")) {
      return List.of();
    }
    double whole = sweep.saving(most.get());
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "The plan at %s saves the most against today: %s in all."
            .formatted(
                label(most.get()),
                (Numbers.rough(whole) + " " + sweep.study.getCurrency()).strip()));
    List<String> shares =
        sweep.points.stream()
            .filter(point -> point.value() > 0 && point.value() < most.get().value())
            .sorted(comparingDouble(Point::value))
            .limit(MOST_NAMED)
            .map(
                point ->
                    Numbers.count((int) point.value(), "change brings ", "changes bring ")
                        + Numbers.tenths(100 * sweep.saving(point) / whole)
                        + "%")
            .toList();
    if (sweep.varied.contains(".maxChanges.") && !shares.isEmpty()) {
      sentences.add("Of that, " + Names.listed(shares) + ".");
    }
    return sentences;
  }

  Optional<String> unspent() {
    List<String> shares =
        sweep.points.stream()
            .flatMap(
                point ->
                    Conclusion.unspent(point.figures())
                        .map(share -> share + " at " + label(point))
                        .stream())
            .toList();
    return shares.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The plan spends only part of its budget ("
                + Names.few(shares)
                + "), "
                + Conclusion.WHY_UNSPENT);
  }

  private String label(Point point) {
    return Sweep.label(point.value()) + sweep.unit();
  }
}
