package io.maas.studies.settlement;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Parts a whole number in proportion to weights, by the largest remainders (Hamilton's method). */
final class Apportionment {
  private Apportionment() {}

  /** The weights' sum must be positive. Of equal remainders, the earlier wins. */
  static long[] of(long total, long[] weights) {
    BigInteger sum = BigInteger.valueOf(Arrays.stream(weights).sum());
    long[] parts = new long[weights.length];
    long[] remainders = new long[weights.length];
    for (int i = 0; i < weights.length; i++) {
      BigInteger[] quotient =
          BigInteger.valueOf(total)
              .multiply(BigInteger.valueOf(weights[i]))
              .divideAndRemainder(sum);
      parts[i] = quotient[0].longValueExact();
      remainders[i] = quotient[1].longValueExact();
    }
    IntStream.range(0, weights.length)
        .boxed()
        .sorted(Comparator.comparingLong(i -> -remainders[i]))
        .limit(total - Arrays.stream(parts).sum())
        .forEach(i -> parts[i]++);
    return parts;
  }
}
