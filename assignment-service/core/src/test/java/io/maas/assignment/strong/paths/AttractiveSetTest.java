package io.maas.assignment.strong.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.maas.model.util.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AttractiveSetTest {
  private static final double CLOSE = 1e-9;
  private static final int ROOMY = 100_000;

  private record Offer(int line, int option, double frequency, double cost, double multiplier) {}

  private final List<Offer> all = new ArrayList<>();
  private final StopOffers offers = new StopOffers();

  private void line(double leastCost, List<Offer> ofLine) {
    for (Offer offer : ofLine) {
      offers.add(all.size(), offer.option(), offer.frequency(), offer.cost(), offer.multiplier());
      all.add(offer);
    }
    offers.endLine(leastCost);
  }

  /** With ties, each multiplier is about what its frequency is worth, as at an optimum. */
  private void randomStop(Random random, boolean ties) {
    all.clear();
    offers.clear();
    double cost = 2;
    for (int line = 0, lines = 1 + random.nextInt(8); line < lines; line++) {
      cost += random.nextDouble(0.3);
      double frequency = random.nextDouble(0.05, 0.4);
      double secondLink = random.nextInt(4) == 0 ? random.nextDouble(1) : -1;
      double multiplier = 0;
      List<Offer> ofLine = new ArrayList<>();
      for (int option = 0, options = 1 + random.nextInt(3); option < options; option++) {
        multiplier +=
            ties
                ? frequency * Math.max(0, 4 - cost) * random.nextDouble(0.98, 1.02)
                : random.nextInt(2) * random.nextDouble(0.5);
        ofLine.add(new Offer(line, option, frequency * (1 + option), cost, multiplier));
        if (secondLink >= 0) {
          ofLine.add(
              new Offer(line, option, random.nextDouble(0.3), cost + secondLink, multiplier));
        }
      }
      line(cost, ofLine);
    }
  }

  /** Tries each line at each option, with each subset of its links. */
  private double leastWorth(int line, double frequency, double cost, double multiplier) {
    if (line > all.get(all.size() - 1).line()) {
      return cost / frequency + multiplier;
    }
    double least = leastWorth(line + 1, frequency, cost, multiplier);
    for (int i = 0; i < all.size(); i++) {
      Offer one = all.get(i);
      if (one.line() == line) {
        double more = frequency + one.frequency();
        double dearer = cost + one.frequency() * one.cost();
        double paid = multiplier + one.multiplier();
        least = Math.min(least, leastWorth(line + 1, more, dearer, paid));
        Offer next = all.get(Math.min(i + 1, all.size() - 1));
        if (i + 1 < all.size() && next.line() == line && next.option() == one.option()) {
          more += next.frequency();
          dearer += next.frequency() * next.cost();
          least = Math.min(least, leastWorth(line + 1, more, dearer, paid));
        }
      }
    }
    return least;
  }

  private List<Offer> chosen(AttractiveSet set) {
    IntList ids = new IntList();
    set.addChosenTo(ids);
    return IntStream.of(ids.toArray()).mapToObj(all::get).toList();
  }

  private static double worth(List<Offer> set) {
    double frequency = set.stream().mapToDouble(Offer::frequency).sum();
    double cost = 1 + set.stream().mapToDouble(each -> each.frequency() * each.cost()).sum();
    return cost / frequency
        + set.stream()
            .map(each -> new Offer(each.line(), each.option(), 0, 0, each.multiplier()))
            .distinct()
            .mapToDouble(Offer::multiplier)
            .sum();
  }

  @Test
  void quickestLineIsLeftOutOnceItsMultiplierOutweighsIt() {
    line(1, List.of(new Offer(0, 0, 0.5, 1, 0.6)));
    line(2, List.of(new Offer(1, 0, 1, 2, 0)));
    AttractiveSet set = new AttractiveSet(offers, ROOMY);

    assertThat(set.solve(10)).isCloseTo(3 - 1 / 15.0, within(CLOSE));
    assertThat(chosen(set)).hasSize(2);

    all.clear();
    offers.clear();
    line(1, List.of(new Offer(0, 0, 0.5, 1, 0.7)));
    line(2, List.of(new Offer(1, 0, 1, 2, 0)));

    assertThat(set.solve(10)).isCloseTo(3, within(CLOSE));
    assertThat(chosen(set)).extracting(Offer::line).containsExactly(1);
  }

  @Test
  void choiceIsTheBestOfAllSets() {
    Random random = new Random(1);
    AttractiveSet set = new AttractiveSet(offers, ROOMY);
    for (int stop = 0; stop < 1_500; stop++) {
      randomStop(random, stop % 2 == 0);
      double least = leastWorth(0, 0, 1, 0);
      double limit = least * random.nextDouble(0.95, 1.5);

      assertThat(set.solve(limit)).isCloseTo(Math.min(least, limit), within(CLOSE));
      if (least < limit) {
        assertThat(worth(chosen(set))).isCloseTo(least, within(CLOSE));
      }
    }
  }

  @Test
  void withoutRoomForAllSetsItsAnswerIsStillALowerBound() {
    Random random = new Random(2);
    AttractiveSet set = new AttractiveSet(offers, 2);
    int below = 0;
    for (int stop = 0; stop < 1_500; stop++) {
      randomStop(random, true);
      double least = leastWorth(0, 0, 1, 0);
      double limit = least * random.nextDouble(0.99, 1.5);
      double answer = set.solve(limit);

      assertThat(answer).isLessThanOrEqualTo(least + CLOSE);
      if (answer < limit) {
        assertThat(worth(chosen(set))).isGreaterThanOrEqualTo(least - CLOSE).isFinite();
      }
      below += answer < Math.min(least, limit) - CLOSE ? 1 : 0;
    }
    assertThat(below).isPositive();
  }
}
