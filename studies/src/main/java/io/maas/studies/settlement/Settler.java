package io.maas.studies.settlement;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.maas.model.StopSignal;
import io.maas.network.input.InputFiles;
import io.maas.orchestrator.quote.QuoteIds;
import io.maas.orchestrator.quote.Quoter;
import io.maas.orchestrator.quote.TripPricer;
import io.maas.studies.settlement.Sales.Row;
import io.maas.v1.Statement;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.apiguardian.api.API;

/** Settles lists of sold trips under a plan. See docs/settlement.md. */
@API(status = API.Status.MAINTAINED)
public final class Settler {
  /** The largest list that is read from a file: some three million trips. */
  private static final int LIST_BYTES = 256 << 20;

  private static final double MOST_PERIODS = 1e6;

  private final Quoter inForce;
  private final int revision;
  private final Map<Integer, Revision> earlier;
  private final OptionalDouble periods;

  private Settler(
      Quoter inForce, int revision, Map<Integer, Revision> earlier, OptionalDouble periods) {
    this.inForce = inForce;
    this.revision = revision;
    this.earlier = earlier;
    this.periods = periods;
  }

  /** Under one result, which settles its own quotes whatever revision they name. */
  public static Settler of(Quoter quoter) {
    return of(quoter, 0);
  }

  /** Under a plan's revision in force. */
  public static Settler of(Quoter inForce, int revision) {
    return new Settler(inForce, revision, Map.of(), OptionalDouble.empty());
  }

  /** With an earlier revision, for the quotes that it gave. It keeps little of the quoter. */
  public Settler withRevision(int number, Quoter quoter) {
    Map<Integer, Revision> more = new HashMap<>(earlier);
    more.put(number, Revision.of(number, new TripPricer(quoter)));
    return new Settler(inForce, revision, more, periods);
  }

  /** The revisions that a list's quotes name, so that no others need be loaded. */
  public static Set<Integer> revisionsIn(ByteString trips) {
    Set<Integer> named = new TreeSet<>();
    TripList list = new TripList(trips);
    if (list.hasQuotes()) {
      list.forEach(row -> QuoteIds.revision(row.text(TripList.QUOTE)).ifPresent(named::add));
    }
    return named;
  }

  /**
   * For lists that cover so many of the plan's time windows, and so owe so many times its grants.
   * Otherwise that follows from their trips.
   *
   * @throws IllegalArgumentException if it is out of range
   */
  public Settler forPeriods(double count) {
    Optional<String> fault = faultOfPeriods(count);
    if (fault.isPresent()) {
      throw new IllegalArgumentException(fault.get());
    }
    return new Settler(inForce, revision, earlier, OptionalDouble.of(count));
  }

  /** Why {@link #forPeriods} would refuse it, if it would. */
  public static Optional<String> faultOfPeriods(double count) {
    return count >= 0 && count <= MOST_PERIODS
        ? Optional.empty()
        : Optional.of("Give a number of periods from 0 to 1,000,000.");
  }

  /**
   * Settles the rows that it can, and lists the others.
   *
   * @throws io.maas.network.input.BadInputException if the file is no table of trips
   */
  public Settled settle(Path trips) {
    byte[] bytes = InputFiles.read(trips, LIST_BYTES);
    return settle(UnsafeByteOperations.unsafeWrap(bytes), StopSignal.NEVER);
  }

  /** The same for a table in memory. */
  public Settled settle(ByteString trips, StopSignal stop) {
    TripList list = new TripList(trips);
    TripPricer pricer = new TripPricer(inForce);
    Revision current = Revision.of(revision, pricer);
    Amounts amounts = new Amounts(pricer.tickets().terms());
    IntFunction<Optional<Revision>> revisions =
        number ->
            revision == 0 || number == 0 || number == revision
                ? Optional.of(current)
                : Optional.ofNullable(earlier.get(number));
    List<Row> rows = new Sales(list, amounts, pricer, current, revisions, stop).read();

    Ledger ledger = new Ledger(amounts);
    int repeats = book(rows, ledger, amounts);
    Statement.Builder statement = ledger.close(current, periods).setRepeatedRows(repeats);
    statement.setUnsettledRows(rows.size() - repeats - statement.getSettledRows());
    Unsettled unsettled = new Unsettled(list.header());
    if (statement.getUnsettledRows() > 0) {
      Iterator<Row> outcomes = rows.iterator();
      list.forEach(
          cells -> {
            String reason = outcomes.next().reason;
            if (!reason.isEmpty()) {
              unsettled.add(cells, reason);
            }
          });
    }
    statement.addAllFirstUnsettled(unsettled.first()).addAllWarnings(list.warnings());
    return new Settled(statement.build(), unsettled.file());
  }

  /** Books each trip once, refuses its rows that say otherwise, and counts those that repeat it. */
  private static int book(List<Row> rows, Ledger ledger, Amounts amounts) {
    Map<String, Sale> byTrip = new HashMap<>();
    for (Row row : rows) {
      if (row.sale != null && row.sale.trip().isEmpty()) {
        ledger.book(row.sale);
      } else if (row.sale != null) {
        byTrip.merge(
            row.sale.trip(),
            row.sale,
            (one, other) -> Sale.ORDER.compare(one, other) <= 0 ? one : other);
      }
    }
    byTrip.values().forEach(ledger::book);
    int alike = 0;
    for (Row row : rows) {
      Sale sale = row.sale;
      Sale booked = sale == null ? null : byTrip.get(sale.trip());
      if (sale != null && booked != null && Sale.ORDER.compare(sale, booked) == 0) {
        alike++;
      } else if (booked != null) {
        row.reason =
            "Another row has the same trip with another amount, way or pass. That one is settled, at "
                + amounts.text(booked.paid())
                + ".";
      }
    }
    return alike - byTrip.size();
  }
}
