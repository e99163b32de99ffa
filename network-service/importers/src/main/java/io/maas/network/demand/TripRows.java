package io.maas.network.demand;

import java.util.List;

/** The trips of one file, before its ids are looked up. */
record TripRows(String file, Ids ids, List<Row> rows, String title, RowPeriods periods) {
  /** Of a file whose ends have no column's title to say what they are, and whose rows no dates. */
  TripRows(String file, Ids ids, List<Row> rows) {
    this(file, ids, rows, "", RowPeriods.NONE);
  }

  /** What the file says that its ids name. */
  enum Ids {
    ZONES_OR_NODES,
    /** Census blocks or larger areas, whose ids start with those of the areas around them. */
    BLOCKS,
    NODES,
    /** The nodes that its coordinates were given. */
    POINTS
  }

  /** A row, or a cell of a matrix. */
  record Row(String origin, String destination, double trips, int line) {}
}
