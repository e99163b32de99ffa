package io.maas.model;

/** No fares and subsidies make the given flows stable. The message says why. */
public final class NoStableOutcomeException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NoStableOutcomeException(String reason) {
    super(reason);
  }
}
