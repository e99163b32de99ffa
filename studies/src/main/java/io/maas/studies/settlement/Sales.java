package io.maas.studies.settlement;

import static io.maas.network.input.Problem.quote;
import static io.maas.studies.settlement.TripList.cell;

import io.maas.model.StopSignal;
import io.maas.network.csv.CsvRow;
import io.maas.orchestrator.quote.QuoteIds;
import io.maas.orchestrator.quote.Ticket;
import io.maas.orchestrator.quote.TripPricer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Reads and prices the rows of one trip list. */
final class Sales {
  /** So many trips are priced side by side, and only their places are held meanwhile. */
  private static final int BATCH = 20_000;

  private static final Ticket NO_RIDE = new Ticket(List.of(), 0);

  /** One row: a sale, or why it is none. */
  static final class Row {
    @Nullable Sale sale;
    String reason = "";
    private TripPricer.@Nullable Price price;
  }

  private record Question(
      Row row, String origin, String destination, String segment, String time) {}

  private final TripList list;
  private final Amounts amounts;
  private final TripPricer pricer;
  private final Revision inForce;
  private final IntFunction<Optional<Revision>> revisions;
  private final StopSignal stop;
  private final List<Row> rows = new ArrayList<>();
  private final List<Question> questions = new ArrayList<>();

  Sales(
      TripList list,
      Amounts amounts,
      TripPricer pricer,
      Revision inForce,
      IntFunction<Optional<Revision>> revisions,
      StopSignal stop) {
    this.list = list;
    this.amounts = amounts;
    this.pricer = pricer;
    this.inForce = inForce;
    this.revisions = revisions;
    this.stop = stop;
  }

  /** In the list's order. */
  List<Row> read() {
    list.forEach(
        cells -> {
          Row row = new Row();
          try {
            row.sale = sale(cells, row);
          } catch (Refusal refusal) {
            row.reason = String.valueOf(refusal.getMessage());
          }
          rows.add(row);
          if (rows.size() % BATCH == 0) {
            ask();
          }
        });
    ask();
    pricer.finish(stop);
    for (Row row : rows) {
      try {
        if (row.sale != null) {
          row.sale = checked(row.price == null ? row.sale : priced(row.sale, row.price));
        }
      } catch (Refusal refusal) {
        row.sale = null;
        row.reason = String.valueOf(refusal.getMessage());
      }
    }
    return rows;
  }

  private void ask() {
    stop.throwIfRaised();
    questions.parallelStream()
        .forEach(
            one -> one.row.price = pricer.ask(one.origin, one.destination, one.segment, one.time));
    questions.clear();
  }

  /** A trip between two places has no ticket yet. */
  private Sale sale(CsvRow cells, Row row) throws Refusal {
    if (cells.size() > list.header().size()) {
      throw new Refusal(
          "The row has %d cells, and the header %d. Put quotes around a cell such as lon,lat."
              .formatted(cells.size(), list.header().size()));
    } else if (cells.has(TripList.CURRENCY)) {
      amounts.requireOwn(cells.text(TripList.CURRENCY));
    }
    String trip = cell(cells, TripList.TRIP);
    String pass = cell(cells, TripList.PASS);
    boolean hasPaid = cells.has(TripList.PAID);
    long paid = hasPaid ? amounts.read(cells, TripList.PAID) : 0;
    if (cells.has(TripList.QUOTE)) {
      String id = cells.text(TripList.QUOTE);
      Revision revision = revisionOf(id);
      Ticket ticket = ticketOf(id, revision);
      return new Sale(
          trip, pass, hasPaid || !pass.isEmpty() ? paid : ticket.price(), ticket, revision);
    }
    String origin = TripList.ORIGIN.in(cells);
    String destination = TripList.DESTINATION.in(cells);
    if (!pass.isEmpty() && hasPaid && origin.isEmpty() && destination.isEmpty()) {
      // No trip's id has a line feed at its start, as cells are stripped.
      return new Sale(trip.isEmpty() ? "\n" + pass : trip, pass, paid, NO_RIDE, inForce);
    }
    require(!trip.isEmpty(), "trip");
    require(!origin.isEmpty(), "origin");
    require(!destination.isEmpty(), "destination");
    require(hasPaid || !pass.isEmpty(), "paid");
    questions.add(
        new Question(
            row, origin, destination, cell(cells, TripList.SEGMENT), cells.text(TripList.TIME)));
    return new Sale(trip, pass, paid, NO_RIDE, inForce);
  }

  private static void require(boolean given, String column) throws Refusal {
    if (!given) {
      throw new Refusal("The row has no " + quote(column) + ". Fill it in, or give a quote's id.");
    }
  }

  private Revision revisionOf(String id) throws Refusal {
    OptionalInt number = QuoteIds.revision(id);
    if (number.isEmpty()) {
      throw new Refusal(quote(id) + " is not a quote's id. Give the id of the quote's trip.");
    }
    Optional<Revision> revision = revisions.apply(number.getAsInt());
    if (revision.isEmpty()) {
      throw new Refusal(
          "The quote is of revision %d, which the plan lacks or whose job is deleted."
              .formatted(number.getAsInt()));
    }
    String currency = revision.get().tickets().terms().currency();
    if (!currency.equals(inForce.tickets().terms().currency())) {
      throw new Refusal(
          "The quote is in %s, and the revision in force is not. Settle it against its own job."
              .formatted(quote(currency)));
    }
    return revision.get();
  }

  private static Ticket ticketOf(String id, Revision revision) throws Refusal {
    return revision
        .tickets()
        .read(id)
        .filter(Sales::isPossible)
        .orElseThrow(
            () ->
                new Refusal(
                    "The quote is mistyped, or another plan or revision gave it. Settle it there."));
  }

  private static boolean isPossible(Ticket ticket) {
    return ticket.subsidy() >= 0
        && ticket.subsidy() <= Amounts.LARGEST
        && ticket.fares().stream()
            .allMatch(fare -> fare.units() >= 0 && fare.units() <= Amounts.LARGEST);
  }

  /** Of several ways, what was paid tells which was taken. */
  private static Sale priced(Sale sale, TripPricer.Price price) throws Refusal {
    if (price.tickets().isEmpty()) {
      throw new Refusal(price.refusal());
    }
    Ticket taken =
        price.tickets().stream()
            .filter(ticket -> sale.pass().isEmpty() && ticket.price() == sale.paid())
            .findFirst()
            .orElse(price.tickets().get(0));
    return new Sale(sale.trip(), sale.pass(), sale.paid(), taken, sale.revision());
  }

  private static Sale checked(Sale sale) throws Refusal {
    boolean single = sale.pass().isEmpty();
    if (single && sale.paid() == sale.ticket().price()) {
      return sale;
    } else if (sale.paid() < 0) {
      throw new Refusal("The amount is negative. Leave out a trip that was refunded.");
    } else if (single && sale.paid() > 0 && sale.ticket().fares().isEmpty()) {
      throw new Refusal("The plan's way is a walk, so it has no operator to pay.");
    }
    return sale;
  }
}
