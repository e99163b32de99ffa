package io.maas.cli.remote;

import org.jspecify.annotations.Nullable;

/** A call that the cluster refused or never answered. The message is for the user. */
public final class ClusterException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Kind kind;

  /** What a caller may want to tell apart. */
  public enum Kind {
    BAD_INPUT,
    NOT_FOUND,
    OTHER
  }

  public ClusterException(Kind kind, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
