package io.maas.model.lp;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class SignalsTest {
  private static final int SIGINT = 2;
  private static final int SIGTERM = 15;

  @Test
  void solversNeverTakeOverCtrlCOrSigterm() {
    List<Long> ours = List.of(handler(SIGINT), handler(SIGTERM));
    Set<List<Long>> seen = new HashSet<>();

    CompletableFuture<Void> solves = CompletableFuture.runAsync(SignalsTest::solveMany);
    do {
      seen.add(List.of(handler(SIGINT), handler(SIGTERM)));
    } while (!solves.isDone());
    solves.join();

    assertThat(seen).containsExactly(ours);
  }

  private static void solveMany() {
    for (int i = 0; i < 2000; i++) {
      try (LinearProgram program = LinearProgram.create()) {
        program.setCoefficient(program.addRow(1, 2), program.addColumn(1, 0, 5), 1);
        assertThat(program.solve()).isTrue();
      }
    }
    for (int i = 0; i < 20; i++) {
      BinaryProgram program = new BinaryProgram();
      program.addTerm(program.addRow(1, 1), program.addColumn(1, true), 1);
      assertThat(program.solve()).isPresent();
    }
  }

  /** The first field of a struct sigaction. */
  private static long handler(int signal) {
    try (Memory action = new Memory(256)) {
      NativeLibrary.getInstance(Platform.C_LIBRARY_NAME)
          .getFunction("sigaction")
          .invokeInt(new Object[] {signal, null, action});
      return action.getLong(0);
    }
  }
}
