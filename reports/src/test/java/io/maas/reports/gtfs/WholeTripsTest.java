package io.maas.reports.gtfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.maas.v1.FeedCall;
import io.maas.v1.FeedPattern;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WholeTripsTest {
  private static WholeTrips.Line line(String id, double headway) {
    return new WholeTrips.Line(
        Stream.of(false, true)
            .map(
                reverse ->
                    FeedPattern.newBuilder()
                        .setId(id + reverse)
                        .setReverse(reverse)
                        .addCalls(FeedCall.newBuilder().setMinutes(30))
                        .build())
            .map(pattern -> new RunningPattern(pattern, headway, 0, 120))
            .toList(),
        100);
  }

  @Test
  void halfTripsOfTwoLinesCancelAndDirectionsStayAlike() {
    List<WholeTrips.Line> lines = List.of(line("a", 48), line("b", 48));
    WholeTrips trips = new WholeTrips(lines);
    assertThat(lines.stream().flatMap(line -> line.patterns().stream()).map(trips::of))
        .containsExactly(3, 3, 2, 2);
    assertThat(trips.extraCost()).isCloseTo(0, within(1e-9));
  }

  @Test
  void rareLineKeepsATripEachWay() {
    WholeTrips.Line line = line("a", 600);
    assertThat(line.patterns()).map(new WholeTrips(List.of(line))::of).containsExactly(1, 1);
  }
}
