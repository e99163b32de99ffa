package io.maas.network.gtfs.timetable;

/** A row of transfers.txt that says whether riders may stay on board from one trip to the next. */
public record SeatRule(String fromTrip, String toTrip, boolean stays, RowRef row) {}
