package io.maas.studies.settlement;

/** Why one row cannot be settled. It has no stack trace, as a list may have a million. */
final class Refusal extends Exception {
  private static final long serialVersionUID = 1;

  Refusal(String reason) {
    super(reason, null, false, false);
  }
}
