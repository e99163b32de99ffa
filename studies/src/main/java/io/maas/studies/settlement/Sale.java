package io.maas.studies.settlement;

import io.maas.orchestrator.quote.Ticket;
import java.util.Comparator;

/**
 * A row that can be settled.
 *
 * @param trip empty for a quote's row without one, which is then never a repeat
 * @param pass empty if the trip was paid by itself
 * @param ticket without fares for a walk, and for the sale of a pass
 */
record Sale(String trip, String pass, long paid, Ticket ticket, Revision revision) {
  /** Tells apart any two that settle differently, so that the rows' order decides nothing. */
  static final Comparator<Sale> ORDER =
      Comparator.comparingLong(Sale::paid)
          .thenComparing(Sale::pass)
          .thenComparingInt(sale -> sale.revision().number())
          .thenComparing(
              Sale::ticket,
              (one, other) -> one.equals(other) ? 0 : one.toString().compareTo(other.toString()));
}
