package io.maas.benchmarks;

/** Checks of the options that several commands take. */
public final class Require {
  private Require() {}

  public static void range(String option, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          "%s is %s. Give a number from %s to %s."
              .formatted(option, plain(value), plain(least), plain(most)));
    }
  }

  public static void gapAndSeconds(double gap, double seconds) {
    range("--gap", gap, 0, 1);
    range("--seconds", seconds, 0.01, 1e6);
  }

  private static String plain(double number) {
    return number == Math.rint(number) ? "%.0f".formatted(number) : Double.toString(number);
  }
}
