package io.maas.network.importing;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit of length, time or speed.
 *
 * @param size in km, minutes or km/h
 * @param names the first is its symbol
 */
public record Unit(double size, List<String> names) {
  public static final Unit KM = of(1, "km", "kilometer", "kilometers", "kilometre", "kilometres");
  public static final Unit METER = of(0.001, "m", "meter", "meters", "metre", "metres");
  public static final Unit MILE = of(1.609344, "mi", "mile", "miles");
  public static final Unit FOOT = of(0.0003048, "ft", "foot", "feet");
  public static final List<Unit> LENGTHS = List.of(KM, METER, MILE, FOOT);

  public static final Unit MINUTE = of(1, "min", "minute", "minutes", "mins");
  public static final Unit HOUR = of(60, "h", "hr", "hour", "hours", "hrs");
  public static final Unit SECOND = of(1 / 60.0, "s", "sec", "second", "seconds");
  public static final List<Unit> TIMES = List.of(MINUTE, HOUR, SECOND);

  public static final Unit KMH = of(1, "km/h", "kph", "kmph", "kmh");
  public static final Unit MPH = of(MILE.size, "mph", "mi/h");
  public static final Unit METERS_A_SECOND = of(3.6, "m/s");
  public static final List<Unit> SPEEDS = List.of(KMH, MPH, METERS_A_SECOND);

  static final List<Unit> PERCENT = List.of(of(0.01, "%"));
  static final List<Unit> POINTS = List.of(of(1, "%"));

  private static final Pattern WITH_UNIT = Pattern.compile("([\\d.,]++)\\h*+([a-zA-Z/%]++)\\.?");

  /**
   * Of a value that carries one of these units, such as "800 m": in km, minutes or km/h. Else NaN.
   */
  public static double parse(String text, List<Unit> units) {
    Matcher parts = WITH_UNIT.matcher(text);
    return parts.matches()
        ? called(parts.group(2), units)
            .map(unit -> unit.size * Words.toNumberOfAnyLocale(parts.group(1)))
            .orElse(Double.NaN)
        : Double.NaN;
  }

  public static Optional<Unit> called(String name, List<Unit> units) {
    return units.stream().filter(unit -> unit.isCalled(name)).findFirst();
  }

  private static Unit of(double size, String... names) {
    return new Unit(size, List.of(names));
  }

  public String symbol() {
    return names.get(0);
  }

  private boolean isCalled(String name) {
    return names.contains(name.strip().toLowerCase(Locale.ROOT));
  }
}
