package io.maas.studies.settlement;

import io.maas.orchestrator.quote.Budget;
import io.maas.orchestrator.quote.Tickets;
import io.maas.orchestrator.quote.TripPricer;

/** The terms of one revision of a plan. Its number is 0 for a result that is in no plan. */
record Revision(int number, Tickets tickets, Budget budget) {
  static Revision of(int number, TripPricer pricer) {
    return new Revision(number, pricer.tickets(), pricer.budget());
  }
}
