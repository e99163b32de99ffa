package io.maas.studies.settlement;

import com.google.protobuf.ByteString;
import io.maas.network.csv.Cells;
import io.maas.network.csv.CsvRow;
import io.maas.network.csv.CsvWriter;
import io.maas.v1.UnsettledRow;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes the rows that were not settled as they came, so that they can be mended and sent again.
 */
final class Unsettled {
  static final List<String> ADDED = List.of("line", "reason");

  private static final int LISTED = 100;
  private static final int ROWS_A_PIECE = 10_000;

  private final List<Integer> kept;
  private final CsvWriter table;
  private final List<ByteString> pieces = new ArrayList<>();
  private final List<UnsettledRow> first = new ArrayList<>();
  private int count;
  private boolean ascii = true;

  Unsettled(List<String> header) {
    kept =
        IntStream.range(0, header.size())
            .filter(column -> !ADDED.contains(header.get(column)))
            .boxed()
            .toList();
    table =
        new CsvWriter(
            Stream.concat(kept.stream().map(header::get).map(Unsettled::cell), ADDED.stream())
                .toList());
  }

  private static String cell(String text) {
    return text.isEmpty() ? "" : Cells.guard(Cells.unguard(text));
  }

  void add(CsvRow row, String reason) {
    List<String> cells = new ArrayList<>();
    kept.forEach(column -> cells.add(cell(row.text(column))));
    cells.add(String.valueOf(row.line()));
    cells.add(cell(reason));
    table.cells(cells);
    if (count < LISTED) {
      first.add(
          UnsettledRow.newBuilder()
              .setLine(row.line())
              .setTrip(TripList.cell(row, TripList.TRIP))
              .setReason(reason)
              .build());
    }
    if (++count % ROWS_A_PIECE == 0) {
      flush();
    }
  }

  private void flush() {
    String text = table.drain();
    pieces.add(ByteString.copyFromUtf8(text));
    ascii &= pieces.get(pieces.size() - 1).size() == text.length();
  }

  List<UnsettledRow> first() {
    return first;
  }

  /** With a byte-order mark where {@link CsvWriter#text} gives one. */
  ByteString file() {
    flush();
    return ByteString.copyFromUtf8(ascii ? "" : "\uFEFF").concat(ByteString.copyFrom(pieces));
  }
}
