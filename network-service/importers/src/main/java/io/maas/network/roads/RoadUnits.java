package io.maas.network.roads;

import static io.maas.network.input.Problem.NO_LINE;
import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.joining;

import io.maas.model.text.Numbers;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.Issues;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Unit;
import io.maas.network.importing.Words;
import io.maas.network.input.Problem;
import io.maas.network.roads.RoadFiles.Link;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The units of a road network: as set, else as its files say, else a guess that is reported. Each
 * is checked against the coordinates and against what is plausible. The files' word gives way where
 * it is absurd and the guess is not.
 */
final class RoadUnits {
  /** Few networks have a median link of over 25 km, or of under 25 m. */
  private static final double LONGEST_IN_LONG_UNITS = 25;

  /** In km/h. The three units of time are 60 times apart, so one gives a speed near this. */
  private static final double USUAL_SPEED = 50;

  // What is plausible for the median link, in km and km/h.
  private static final double SHORTEST_LINK = 0.003;
  private static final double LONGEST_LINK = 100;
  private static final double LEAST_SPEED = 3;
  private static final double MOST_SPEED = 200;

  // The lengths of real links over their straight lines.
  private static final double LEAST_TRUE_DETOUR = 0.9;
  private static final double MOST_TRUE_DETOUR = 1.4;

  private record InferredUnit(Unit unit, String why) {}

  /** What speaks against a unit, and whether it rules it out. */
  private record Objection(String text, boolean absurd) {}

  private final RoadCoordinates coordinates;

  private final RoadFiles roads;
  private final SpeedLimits limits;
  private final Assumptions assumptions;
  private final Issues issues;
  private final Unit length;
  private final Unit time;
  private final Unit speed;

  RoadUnits(RoadFiles roads, RoadCoordinates coordinates, Assumptions assumptions, Issues issues) {
    this.coordinates = coordinates;
    this.roads = roads;
    this.assumptions = assumptions;
    this.issues = issues;
    limits = new SpeedLimits(roads.limits);
    length =
        choose(
            Setting.ROAD_LENGTH_UNIT,
            Unit.LENGTHS,
            roads.lengthUnit,
            guessLength(),
            this::checkLength);
    time =
        choose(
            Setting.ROAD_TIME_UNIT,
            Unit.TIMES,
            roads.timeUnit,
            guessTime(),
            unit -> checkSpeed(link -> 60 * km(link) / link.time() / unit.size()));
    speed =
        choose(
            Setting.ROAD_SPEED_UNIT,
            Unit.SPEEDS,
            roads.speedUnit,
            guessSpeed(length),
            unit -> checkSpeed(link -> link.speed() * unit.size()).or(() -> checkLimits(unit)));
  }

  /** Like the next two, NaN if the link does not give it. */
  double km(Link link) {
    return Double.isNaN(link.length()) ? link.measured().km() : link.length() * length.size();
  }

  double minutes(Link link) {
    return Double.isNaN(link.time()) ? link.measured().minutes() : link.time() * time.size();
  }

  double kmPerHour(Link link) {
    return Double.isNaN(link.speed()) ? link.measured().kmPerHour() : link.speed() * speed.size();
  }

  /** The guess is empty where no link has such a value. */
  private Unit choose(
      Setting setting,
      List<Unit> units,
      String stated,
      Optional<InferredUnit> guess,
      Function<Unit, Optional<Objection>> check) {
    String symbols = units.stream().map(Unit::symbol).collect(joining(", "));
    if (!assumptions.text(setting).equalsIgnoreCase(Setting.AUTO)) {
      Unit set =
          Unit.called(assumptions.text(setting), units)
              .orElseThrow(() -> assumptions.refuse(setting, "Give one of auto, " + symbols + "."));
      check
          .apply(set)
          .ifPresent(
              objection ->
                  conflict(setting.key() + " is set to " + set.symbol(), objection, "Check it."));
      return set;
    }
    if (guess.isEmpty()) {
      return units.get(0);
    }
    Optional<Unit> said = Unit.called(stated, units);
    if (said.isEmpty() && !stated.isBlank()) {
      issues.warning(
          "UNIT_CONFLICT",
          roads.file,
          NO_LINE,
          "The files name the unit " + quote(stated) + ", which is none of " + symbols + ".");
    }
    InferredUnit chosen =
        said.map(unit -> new InferredUnit(unit, "the files say so")).orElse(guess.get());
    Optional<Objection> objection = check.apply(chosen.unit());
    if (objection.isPresent()) {
      String claim =
          (said.isPresent() ? "The files say " : "The guess for " + setting.key() + " is ")
              + chosen.unit().symbol();
      boolean overruled = objection.get().absurd() && check.apply(guess.get().unit()).isEmpty();
      chosen = overruled ? guess.get() : chosen;
      conflict(
          claim,
          objection.get(),
          (overruled ? "So " + chosen.unit().symbol() + " is used. " : "")
              + "Set "
              + setting.key()
              + " to decide.");
    }
    assumptions.use(setting, chosen.unit().symbol());
    String text =
        "%s is %s, since %s.".formatted(setting.key(), chosen.unit().symbol(), chosen.why());
    issues.assumed("UNIT", roads.file, Problem.NO_LINE, text);
    return chosen.unit();
  }

  private void conflict(String claim, Objection objection, String outcome) {
    issues.warning(
        "UNIT_CONFLICT", roads.file, NO_LINE, claim + ", but " + objection.text() + ". " + outcome);
  }

  private Optional<Objection> checkLength(Unit unit) {
    Optional<Unit> shown = shownByCoordinates();
    Optional<Objection> misfit =
        coordinates
            .detour(unit)
            .filter(detour -> !isTrue(detour) && (coordinates.areDegrees() || shown.isPresent()))
            .map(
                detour ->
                    new Objection(
                        "links are then "
                            + Numbers.amount(detour)
                            + " times as long as the straight lines between their nodes"
                            + shown
                                .map(other -> "; the coordinates show " + other.symbol())
                                .orElse(""),
                        !RoadCoordinates.fits(detour)));
    return misfit
        .or(
            () ->
                median(link -> link.length() * unit.size())
                    .filter(km -> km < SHORTEST_LINK || km > LONGEST_LINK)
                    .map(
                        km ->
                            new Objection(
                                "the median link is then " + Numbers.amount(km) + " km long",
                                true)))
        .or(() -> limits.against(unit).map(text -> new Objection(text, false)));
  }

  private Optional<Objection> checkSpeed(ToDoubleFunction<Link> kmPerHour) {
    return median(kmPerHour)
        .filter(kmh -> kmh < LEAST_SPEED || kmh > MOST_SPEED)
        .map(
            kmh ->
                new Objection("the median speed is then " + Numbers.amount(kmh) + " km/h", true));
  }

  private Optional<Objection> checkLimits(Unit unit) {
    if (unit.equals(Unit.MPH) && limits.areTooHighForMph()) {
      return Optional.of(new Objection("many speeds are too high for mph", false));
    }
    return unit.equals(Unit.KMH)
            && roads.speedUnit.isBlank()
            && assumptions.isAuto(Setting.ROAD_SPEED_UNIT)
            && limits.areMostlyMph()
        ? Optional.of(new Objection("most speeds end in 5, as limits in mph do", false))
        : Optional.empty();
  }

  private static boolean isTrue(double detour) {
    return detour >= LEAST_TRUE_DETOUR && detour <= MOST_TRUE_DETOUR;
  }

  private Optional<Unit> shownByCoordinates() {
    return Unit.LENGTHS.stream()
        .filter(unit -> coordinates.detour(unit).filter(RoadUnits::isTrue).isPresent())
        .findFirst();
  }

  private Optional<InferredUnit> guessLength() {
    Optional<InferredUnit> bySize =
        median(Link::length).map(this::guessLengthBySize).map(this::heldAgainstLimits);
    Optional<Unit> byCoordinates =
        coordinates.areDegrees()
            ? shownByCoordinates()
                .or(
                    () ->
                        coordinates.detour(Unit.KM).map(perKm -> nearest(Unit.LENGTHS, 1 / perKm)))
            : shownByCoordinates()
                .filter(any -> bySize.flatMap(guess -> checkLength(guess.unit())).isPresent());
    return byCoordinates
        .map(unit -> new InferredUnit(unit, "that best fits the coordinates"))
        .or(() -> bySize);
  }

  /** Without speeds, short lengths are mostly in miles, as those of TNTP are. */
  private InferredUnit guessLengthBySize(double median) {
    boolean inLongUnits = median < LONGEST_IN_LONG_UNITS;
    boolean customary = limits.lookLikeMph().orElse(inLongUnits);
    Unit unit =
        inLongUnits ? (customary ? Unit.MILE : Unit.KM) : (customary ? Unit.FOOT : Unit.METER);
    String speeds =
        limits.lookLikeMph().isEmpty()
            ? ""
            : " and speeds look like " + (customary ? "mph" : "km/h");
    return new InferredUnit(unit, "the median length is " + Words.amount(median) + speeds);
  }

  private InferredUnit heldAgainstLimits(InferredUnit guess) {
    List<Unit> fitting = limits.lengthUnits();
    return fitting.isEmpty() || fitting.contains(guess.unit())
        ? guess
        : new InferredUnit(fitting.get(0), "length over time then fits the links' speeds");
  }

  private Optional<InferredUnit> guessTime() {
    return median(link -> 60 * km(link) / link.time())
        .map(
            speedIfMinutes -> {
              Unit unit = nearest(Unit.TIMES, speedIfMinutes / USUAL_SPEED);
              String kmh = Words.amount(Math.rint(speedIfMinutes / unit.size()));
              return new InferredUnit(unit, "the median speed is then " + kmh + " km/h");
            })
        .or(
            () ->
                median(Link::time).map(any -> new InferredUnit(Unit.MINUTE, "that is the custom")));
  }

  private Optional<InferredUnit> guessSpeed(Unit lengthUnit) {
    boolean customary = List.of(Unit.MILE, Unit.FOOT).contains(lengthUnit);
    InferredUnit guess =
        lengthUnit.equals(Unit.METER) && limits.lookLikeMetersASecond()
            ? new InferredUnit(Unit.METERS_A_SECOND, "most speeds are then round in km/h")
            : customary && limits.areTooHighForMph()
                ? new InferredUnit(Unit.KMH, "many speeds are too high for mph")
                : new InferredUnit(
                    customary ? Unit.MPH : Unit.KMH, "lengths are in " + lengthUnit.symbol());
    return median(link -> Double.isNaN(link.time()) ? link.speed() : Double.NaN).map(any -> guess);
  }

  private static Unit nearest(List<Unit> units, double size) {
    return Collections.min(units, comparingDouble(unit -> Math.abs(Math.log(unit.size() / size))));
  }

  private Optional<Double> median(ToDoubleFunction<Link> value) {
    return roads.median(value);
  }
}
