package io.maas.network.importing;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The range in which a setting's value is usual, and the units that it may carry. The ranges are
 * wide: they catch a slip of unit, percent or currency, and judge no study.
 *
 * @param isMoney then the range is in hours of {@code value_of_time}, so as to fit any currency
 */
record Plausible(double least, double most, List<Unit> units, boolean isMoney) {
  /** A unit of each is worth about a dollar. */
  private static final Set<String> LIKE_DOLLARS =
      Set.of("", "USD", "EUR", "GBP", "CHF", "CAD", "AUD", "NZD", "SGD");

  private static final Map<Setting, Plausible> RANGES = new EnumMap<>(Setting.class);

  static {
    number(1, 200, Setting.VALUE_OF_TIME);
    number(0.5, 5, Setting.WALK_WEIGHT, Setting.WAIT_WEIGHT);
    number(0.3, 1, Setting.WAIT_EXPONENT);
    number(1, 3, Setting.DETOUR_FACTOR, Setting.ON_DEMAND_TIME_FACTOR);
    number(1, 10, Setting.UTILITY_FACTOR);
    number(0.05, 12, Setting.FREQUENCY_FACTORS);
    number(1e-6, 1e6, Setting.EXCHANGE_RATE);
    number(4, 300, Setting.BUS_CAPACITY, Setting.CABLE_CAPACITY);
    number(20, 1000, Setting.TRAM_CAPACITY);
    number(50, 4000, Setting.METRO_CAPACITY, Setting.RAIL_CAPACITY);
    number(4, 6000, Setting.FERRY_CAPACITY);
    number(1, 60, Setting.ON_DEMAND_SEATS);
    number(1, 100_000, Setting.ON_DEMAND_FLEET_SIZES);
    number(0, 1000, Setting.ON_DEMAND_ZONE_COUNT, Setting.FEED_FLEET_ZONES);
    number(1, 200_000, Setting.SHARED_VEHICLES);
    measure(Unit.SPEEDS, 5, 80, Setting.SHARED_SPEED);
    measure(Unit.PERCENT, 0, 0.99, Setting.SHARED_IDLE_SHARE);
    money(0, 5, Setting.SHARED_COST_PER_HOUR);
    number(0, 2, Setting.ON_DEMAND_RIDE_COST_EXPONENT);
    number(1, 50, Setting.OPT_OUT_CLASSES);
    number(-2, -0.05, Setting.FARE_ELASTICITY);
    number(0.05, 2, Setting.FREQUENCY_ELASTICITY);
    measure(Unit.PERCENT, 0, 0.95, Setting.NO_CAR_SHARE);
    measure(Unit.TIMES, 2, 120, Setting.TIMED_HEADWAY);
    measure(Unit.TIMES, 5, 240, Setting.NO_CAR_TOLERANCE);
    number(1, 240, Setting.HEADWAYS);
    measure(Unit.PERCENT, 0.001, 1000, Setting.DEMAND_FACTOR);
    number(1e-7, 1e7, Setting.TRIP_FACTOR);
    measure(Unit.PERCENT, 0.0001, 1, Setting.GRAVITY_TRIP_RATE);
    measure(Unit.POINTS, 0.5, 50, Setting.EQUITY_THRESHOLD);
    measure(Unit.TIMES, 2, 90, Setting.FREQUENT_HEADWAY);
    measure(Unit.TIMES, 5, 180, Setting.ACCESS_MINUTES);
    number(0, 100_000, Setting.MAX_ZONES);
    number(0, 10_000_000, Setting.MAX_PAIRS);
    measure(Unit.PERCENT, 0, 0.75, Setting.LAYOVER_SHARE);
    measure(Unit.PERCENT, 0.01, 0.99, Setting.RIDER_SHARE);
    measure(Unit.PERCENT, 0, 0.8, Setting.ON_DEMAND_EMPTY_SHARE);
    measure(Unit.SPEEDS, 2, 25, Setting.WALK_SPEED);
    measure(Unit.SPEEDS, 5, 150, Setting.DRIVE_SPEED);
    measure(
        Unit.LENGTHS,
        0,
        20,
        Setting.TRANSFER_DISTANCE,
        Setting.STOP_MERGE_DISTANCE,
        Setting.ACCESS_DISTANCE,
        Setting.ROAD_ACCESS_DISTANCE);
    measure(Unit.LENGTHS, 0, 200, Setting.GRAVITY_DISTANCE);
    measure(Unit.TIMES, 0, 59, Setting.TRANSFER_PENALTY);
    money(
        0,
        5,
        Setting.FARE,
        Setting.TRANSFER_FARE,
        Setting.ON_DEMAND_FARE,
        Setting.ON_DEMAND_RIDE_COST,
        Setting.OPT_OUT_SPREAD);
    money(
        0,
        0.5,
        Setting.FARE_PER_KM,
        Setting.OPT_OUT_COST_PER_KM,
        Setting.ON_DEMAND_FARE_PER_MINUTE);
    money(0, 0.25, Setting.FARE_STEP);
    money(0, 25, Setting.OPT_OUT_BASE_COST, Setting.ON_DEMAND_WAIT_COST);
    money(-25, 25, Setting.OPT_OUT_CONSTANT);
    money(
        0.25,
        100,
        Setting.BUS_COST_PER_HOUR,
        Setting.CABLE_COST_PER_HOUR,
        Setting.ON_DEMAND_COST_PER_HOUR);
    money(
        1,
        1000,
        Setting.TRAM_COST_PER_HOUR,
        Setting.METRO_COST_PER_HOUR,
        Setting.RAIL_COST_PER_HOUR,
        Setting.FERRY_COST_PER_HOUR);
    money(0, 1000, Setting.ON_DEMAND_OPENING_COST);
  }

  private static void number(double least, double most, Setting... settings) {
    measure(List.of(), least, most, settings);
  }

  private static void measure(List<Unit> units, double least, double most, Setting... settings) {
    List.of(settings).forEach(each -> RANGES.put(each, new Plausible(least, most, units, false)));
  }

  private static void money(double least, double most, Setting... settings) {
    List.of(settings)
        .forEach(each -> RANGES.put(each, new Plausible(least, most, List.of(), true)));
  }

  /** Empty for a setting that is no number. */
  static Optional<Plausible> of(Setting setting) {
    return Optional.ofNullable(RANGES.get(setting));
  }

  /** What to say of a value that is out of range, after "KEY is". */
  static Optional<String> doubt(Setting setting, double value, Assumptions assumptions) {
    boolean foreign =
        !LIKE_DOLLARS.contains(assumptions.text(Setting.CURRENCY).toUpperCase(Locale.ROOT));
    // An hour may be worth any amount of an unknown currency.
    return of(setting)
        .filter(range -> setting != Setting.VALUE_OF_TIME || !foreign)
        .flatMap(range -> range.doubt(setting, value, assumptions.number(Setting.VALUE_OF_TIME)));
  }

  private Optional<String> doubt(Setting setting, double value, double valueOfTime) {
    double scale = isMoney ? valueOfTime : 1;
    // A cost or a threshold of 0 is a choice, and no slip.
    if (!(value < least * scale || value > most * scale) || value == 0) {
      return Optional.empty();
    }
    boolean share = units.equals(Unit.PERCENT);
    String unit = units.isEmpty() || share ? "" : " " + units.get(0).symbol();
    String text =
        "%s%s, where %s to %s is usual"
            .formatted(shown(value), unit, shown(least * scale), shown(most * scale));
    if (isMoney) {
      return Optional.of(
          text
              + " at a value_of_time of "
              + shown(valueOfTime)
              + ". Give both in one currency, and not in cents.");
    } else if (share) {
      return Optional.of(
          text
              + ". That is %s%%. Write a percentage with its sign, as 15%%."
                  .formatted(shown(100 * value)));
    } else if (setting == Setting.VALUE_OF_TIME) {
      return Optional.of(text + " for an hour in dollars. Set currency if it is another.");
    }
    return Optional.of(
        text
            + (units.isEmpty()
                ? ". Check it."
                : ". A value may carry its unit: "
                    + units.stream().map(Unit::symbol).collect(joining(", "))
                    + "."));
  }

  private static String shown(double value) {
    return Math.abs(value) >= 0.01 || value == 0
        ? Words.amount(value)
        : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
