package io.maas.network.ridership;

/**
 * What a factor on a pair's riders does to its trips. A count proves riders, and not the many who
 * stay away for each of them. So those that it adds bring no more than their own number whom better
 * service could win, or a rare bus with a few riders would promise hundreds.
 */
public final class AddedRiders {
  private AddedRiders() {}

  /** Those who could be won, for each added rider, in a pair where this share rides. */
  public static double winnable(double share) {
    return 1 - share;
  }

  /** The factor on the pair's trips. */
  public static double tripFactor(double riderFactor, double share) {
    return riderFactor <= 1 ? riderFactor : 1 + (riderFactor - 1) * share * (1 + winnable(share));
  }
}
