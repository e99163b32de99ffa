package io.maas.server.access;

import java.util.Locale;

/** A job that a token may be given. */
public enum Scope {
  QUOTE,
  READ,
  SOLVE,
  SETTLE,
  ADMIN;

  static final String PREFIX = "maas:";

  /** As a token spells it. */
  public String word() {
    return PREFIX + name().toLowerCase(Locale.ROOT);
  }

  /** Solving is no use without reading the result, and a quote tells less than a result does. */
  boolean includes(Scope other) {
    return switch (this) {
      case ADMIN -> true;
      case SOLVE -> other == SOLVE || READ.includes(other);
      case READ -> other == READ || other == QUOTE;
      case QUOTE, SETTLE -> other == this;
    };
  }
}
