package io.maas.network.gtfs;

import io.maas.network.gtfs.timetable.FareTable;
import io.maas.network.lines.Fare;
import java.util.Optional;

/**
 * How one route is paid for, in the currency of the settings.
 *
 * @param fare routes of its group also share their fitted fares
 * @param table present if the fare depends on where the ride goes, so that links are fitted to it
 * @param exchangeRate for the table's prices
 */
record FareRule(Fare fare, Optional<FareTable> table, double exchangeRate) {}
