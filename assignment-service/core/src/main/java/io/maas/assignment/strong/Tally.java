package io.maas.assignment.strong;

/** What a round's steps came to, summed over its parts. */
final class Tally {
  /** The squared distances that shares and prices moved, in the steps' own scaling. */
  double primalMove;

  double dualMove;

  /** The Lagrangian function at the final shares, design and prices. */
  double value;

  /** The sum of price times violation or slack; 0 at an optimum. */
  double imbalance;

  void add(Tally other) {
    primalMove += other.primalMove;
    dualMove += other.dualMove;
    value += other.value;
    imbalance += other.imbalance;
  }
}
