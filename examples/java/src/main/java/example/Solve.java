package example;

import io.maas.Maas;
import io.maas.network.ValidScenario;
import io.maas.network.input.BadInputException;
import io.maas.v1.Result;
import io.maas.v1.SolveOptions;
import java.nio.file.Path;
import java.util.Locale;

/** Solves the scenario that its argument names. */
public final class Solve {
  private Solve() {}

  public static void main(String[] arguments) {
    if (arguments.length != 1) {
      System.err.println("Name one scenario: a JSON file or a folder of tables.");
      System.exit(2);
    }
    try {
      solve(Maas.read(Path.of(arguments[0])));
    } catch (BadInputException e) {
      System.err.println(arguments[0] + ": " + e.getMessage());
      System.exit(2);
    }
  }

  private static void solve(ValidScenario market) {
    SolveOptions options = SolveOptions.newBuilder().setGap(1e-4).setTimeLimit(60).build();
    Result result = Maas.solve(market, options);
    System.out.printf(Locale.ROOT, "objective: %.0f%n", result.getObjective());
    System.out.println("open links: " + result.getOpenLinksCount());
    System.out.println("verified: " + Maas.verify(market.scenario(), result).getPassed());
  }
}
