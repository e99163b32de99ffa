package io.maas.orchestrator.server.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.maas.orchestrator.server.remote.Capacity;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RosterTest {
  private final Roster roster = new Roster();

  @BeforeEach
  void twoWorkers() {
    roster.update(Map.of("a", List.of(0, 2), "b", List.of(1, 3)), "");
  }

  @Test
  void branchesInFlightAreSpreadEvenly() {
    assertThat(Stream.generate(() -> roster.seat(0).partition()).limit(4))
        .containsExactlyInAnyOrder(0, 0, 1, 1);
  }

  @Test
  void childGoesToItsParentsWorkerOnlyIfThatIsFree() {
    Roster.Seat parent = roster.seat(0);
    roster.answered(parent, 7, 1);
    roster.vacate(parent);
    assertThat(roster.seat(7).partition()).isEqualTo(parent.partition());
    assertThat(roster.seat(7).partition()).isNotEqualTo(parent.partition());
  }

  @Test
  void unheardWorkerIsTakenToBeLikeTheOthers() {
    roster.answered(roster.seat(0), 1, 8);
    assertThat(roster.capacity()).isEqualTo(new Capacity(2, 16));
  }

  @Test
  void emptyGroupIsAnOutageWithItsReason() {
    Roster.Seat seat = roster.seat(0);
    roster.update(Map.of(), "Nobody is there.");
    assertThat(roster.hasLeft(seat)).isTrue();
    assertThatThrownBy(() -> roster.seat(0)).hasMessage("UNAVAILABLE: Nobody is there.");
  }
}
