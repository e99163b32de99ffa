package io.maas.reports.gtfs;

import static org.assertj.core.api.Assertions.assertThat;

import io.maas.model.Periods;
import io.maas.v1.FeedPattern;
import io.maas.v1.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Stops A to E lie on a line, about 4 km and 10 minutes apart. A layover is a tenth of a trip. */
class SchedulingTest {
  private static final Scenario TOWN = town();
  private static final Turns TURNS = new Turns(TOWN);

  private static Scenario town() {
    Scenario.Builder town = Scenario.newBuilder();
    town.getStudyBuilder().setLayoverShare(0.1);
    for (char stop = 'A'; stop <= 'E'; stop++) {
      town.getTimetableBuilder().addStopsBuilder().setId("" + stop).setY(0.036 * (stop - 'A'));
    }
    return town.build();
  }

  private static FeedPattern pattern(String stops) {
    FeedPattern.Builder pattern =
        FeedPattern.newBuilder().setId(stops).setReverse(stops.charAt(0) > stops.charAt(1));
    for (int i = 0; i < stops.length(); i++) {
      char stop = stops.charAt(i);
      pattern
          .addCallsBuilder()
          .setStop("" + stop)
          .setMinutes(10 * Math.abs(stop - stops.charAt(0)));
    }
    return pattern.build();
  }

  private static Run trip(String stops, int minute) {
    return Run.typical("1", stops, pattern(stops)).at(60 * minute);
  }

  private static List<Run> even(double headway, List<Run> earlier, String... patterns) {
    List<RunningPattern> running =
        Arrays.stream(patterns)
            .map(one -> new RunningPattern(pattern(one), headway, 420, 120))
            .toList();
    WholeTrips trips = new WholeTrips(List.of(new WholeTrips.Line(running, 100)));
    return new EvenDepartures(new Periods(TOWN.getStudy()), TURNS, trips).of(running, earlier);
  }

  private static List<Integer> minutesAt(String stop, List<Run> runs) {
    List<Integer> minutes = new ArrayList<>();
    for (Run run : runs) {
      for (int i = 0; i < run.calls().size(); i++) {
        if (run.calls().get(i).getStop().equals(stop)) {
          minutes.add((run.start() + run.times().get(i).departure()) / 60);
        }
      }
    }
    return minutes.stream().sorted().toList();
  }

  @Test
  void shortTurnTakesTurnsWithTheFullTripsOnTheirTrunk() {
    List<Run> runs = even(20, List.of(), "ABCD", "BCD");
    assertThat(minutesAt("C", runs))
        .containsExactly(430, 440, 450, 460, 470, 480, 490, 500, 510, 520, 530, 540);
    assertThat(runs).allMatch(run -> run.start() >= 60 * 420 && run.start() < 60 * 540);
  }

  @Test
  void wayBackLeavesWhenTheVehiclesAreReady() {
    // A round trip takes 44 minutes, which three vehicles can run only if they hardly wait.
    assertThat(Blocks.of(even(15, List.of(), "ABC", "CBA"), TURNS)).hasSize(3);
  }

  @Test
  void periodGoesOnAHeadwayAfterTheLastTripBefore() {
    assertThat(minutesAt("A", even(30, List.of(trip("AB", 412)), "AB")))
        .containsExactly(442, 472, 502, 532);
  }

  @Test
  void vehicleNeedsItsLayoverAndItsDeadhead() {
    assertThat(Blocks.of(List.of(trip("AC", 0), trip("CA", 21)), TURNS)).hasSize(2);
    assertThat(Blocks.of(List.of(trip("AC", 0), trip("CA", 22)), TURNS)).hasSize(1);
    assertThat(Blocks.of(List.of(trip("AC", 0), trip("AC", 41)), TURNS)).hasSize(2);
    assertThat(Blocks.of(List.of(trip("AC", 0), trip("AC", 43)), TURNS)).hasSize(1);
  }

  @Test
  void turnThatTheSourceMakesNeedsNoLayover() {
    List<Run> runs =
        List.of(trip("AC", 0), trip("CA", 20)).stream()
            .map(
                run ->
                    new Run(
                        "1",
                        run.signs().toBuilder().setBlock("7").build(),
                        run.calls(),
                        run.times(),
                        run.start()))
            .toList();
    assertThat(Blocks.of(runs, TURNS)).containsExactly(runs);
  }

  @Test
  void blocksCanBeRunAndAreAsFewAsByBruteForce() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      List<Run> runs = new ArrayList<>();
      for (int i = 0; i < 9; i++) {
        int from = random.nextInt(5);
        int to = (from + 1 + random.nextInt(4)) % 5;
        runs.add(trip("" + (char) ('A' + from) + (char) ('A' + to), random.nextInt(150)));
      }
      List<List<Run>> blocks = Blocks.of(runs, TURNS);
      assertThat(blocks.stream().flatMap(List::stream)).containsExactlyInAnyOrderElementsOf(runs);
      for (List<Run> block : blocks) {
        for (int i = 1; i < block.size(); i++) {
          assertThat(canFollow(block.get(i - 1), block.get(i))).as("seed " + seed).isTrue();
        }
      }
      assertThat(blocks).as("seed " + seed).hasSize(runs.size() - mostTurns(runs, 0, 0));
    }
  }

  private static boolean canFollow(Run one, Run next) {
    return TURNS.ready(one) + TURNS.pace(one) * TURNS.deadheadKm(one.lastStop(), next.firstStop())
        <= next.begin();
  }

  private static int mostTurns(List<Run> runs, int from, int taken) {
    if (from == runs.size()) {
      return 0;
    }
    int most = mostTurns(runs, from + 1, taken);
    for (int to = 0; to < runs.size(); to++) {
      if ((taken >> to & 1) == 0 && canFollow(runs.get(from), runs.get(to))) {
        most = Math.max(most, 1 + mostTurns(runs, from + 1, taken | 1 << to));
      }
    }
    return most;
  }
}
