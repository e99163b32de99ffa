package io.maas.orchestrator.quote;

import org.apiguardian.api.API;

/** A request for a quote that has a wrong field. The message says what to mend. */
@API(status = API.Status.MAINTAINED)
public final class QuoteException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String field;
  private final boolean notFound;

  private QuoteException(String field, String message, boolean notFound) {
    super(message);
    this.field = field;
    this.notFound = notFound;
  }

  static QuoteException invalid(String field, String message) {
    return new QuoteException(field, message, false);
  }

  static QuoteException notFound(String field, String message) {
    return new QuoteException(field, message, true);
  }

  /**
   * {@code group}, {@code origin}, {@code destination}, {@code segment}, {@code time} or {@code
   * result}.
   */
  public String field() {
    return field;
  }

  /** Whether the field is well formed, but names nothing in the scenario. */
  public boolean isNotFound() {
    return notFound;
  }
}
