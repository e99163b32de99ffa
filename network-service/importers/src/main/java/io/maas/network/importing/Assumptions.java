package io.maas.network.importing;

import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.maas.network.Limits;
import io.maas.network.edits.OptOutClasses;
import io.maas.network.fleets.Price;
import io.maas.network.importing.SettingsFile.Entry;
import io.maas.network.input.BadInputException;
import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.network.input.Spelling;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The parameters of an import: the values of the settings file, and defaults for the rest. */
public final class Assumptions {
  private static final Pattern LIST_SEPARATOR = Pattern.compile("[,;]");
  private static final Pattern NUMBER_SEPARATOR = Pattern.compile("[,;\\s]+");

  private final Map<String, Entry> entries;
  private final Issues issues;
  private final PeriodSettings byPeriod = new PeriodSettings();

  /** Each name of one operator, with a dot. None for the shared values. */
  private final List<String> prefixes;

  private Assumptions(Map<String, Entry> entries, Issues issues, List<String> prefixes) {

    this.entries = entries;
    this.issues = issues;
    this.prefixes = prefixes;
  }

  /** The defaults alone. */
  public static Assumptions standard(Issues issues) {
    return new Assumptions(new LinkedHashMap<>(), issues, List.of());
  }

  /**
   * Takes the settings file, if there is one, and checks all of it.
   *
   * @param overrides each as {@code key=value}; they win over the file
   */
  public static Assumptions read(FileSet files, List<String> overrides, Issues issues) {
    Assumptions assumptions = standard(issues);
    assumptions.entries.putAll(SettingsFile.take(files, issues));
    Map<String, Entry> given = SettingsFile.overrides(overrides, issues);
    assumptions
        .entries
        .keySet()
        .removeIf(key -> isTripFactor(key) && isReplaced(key, given.keySet()));
    assumptions.entries.putAll(given);
    assumptions.byPeriod.take(assumptions.entries, assumptions::check, issues);
    assumptions.entries.forEach(assumptions::check);
    issues.problems().throwIfErrors();
    return assumptions;
  }

  /** The same values, with those that are set for one operator, by any of its names, in front. */
  public Assumptions of(String... names) {
    return new Assumptions(entries, issues, Stream.of(names).map(Assumptions::prefix).toList());
  }

  /** The keys that are set for one period of a day. */
  public PeriodSettings byPeriod() {
    return byPeriod;
  }

  private static String prefix(String operator) {
    return operator.toLowerCase(Locale.ROOT) + ".";
  }

  /** Refuses a fare that is set for an agency of none of these names. */
  public void requireAgencies(Collection<String> names) {
    requireAgenciesOrRoutes(names, List.of());
  }

  /** The same, where a fare may also be set for a route. */
  public void requireAgenciesOrRoutes(Collection<String> names, Collection<String> routes) {
    Set<String> known =
        Stream.concat(names.stream(), routes.stream()).map(Assumptions::prefix).collect(toSet());
    entries.forEach(
        (key, entry) -> {
          String prefix = key.substring(0, key.lastIndexOf('.') + 1);
          if (ofAgency(key).isPresent() && !known.contains(prefix)) {
            String complaint = quote(key) + " names no agency or route of the feeds.";
            String all = names.stream().distinct().map(Problem::quote).collect(joining(", "));
            String fix =
                list(Setting.ON_DEMAND_OPERATORS).stream()
                        .map(Assumptions::prefix)
                        .anyMatch(prefix::equals)
                    ? "A fleet posts its fares with on_demand_fare and on_demand_fare_per_minute."
                    : names.isEmpty()
                        ? "Add its feed."
                        : "Before the dot, put one of "
                            + all
                            + ", or route.ID with a route's id or name.";
            issues.error(Kind.UNKNOWN_ID, entry.file(), entry.line(), complaint, fix);
          }
        });
  }

  /** Whether these keys replace one. The trip factors of a fit belong together, and go together. */
  public static boolean isReplaced(String key, Set<String> by) {
    return by.contains(key)
        || (isTripFactor(key)
            && by.contains(PeriodSettings.prefix(key) + Setting.TRIP_FACTOR.key()));
  }

  private static boolean isTripFactor(String key) {
    return key.endsWith("." + Setting.TRIP_FACTOR.key());
  }

  /** The numbers that are set under a name, by that name. */
  Map<String, Double> named(Setting setting) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    entries.forEach(
        (key, entry) -> {
          if (key.endsWith("." + setting.key())) {
            numbers.put(key.substring(0, key.lastIndexOf('.')), number(setting, entry.value()));
          }
        });
    return numbers;
  }

  /** One of nothing, elasticities, riders and counts. */
  String fittedTo() {
    return choice(Setting.FITTED_TO, "nothing", "elasticities", "riders", "counts");
  }

  /** What stands before the dot of each fare key, in lower case. */
  public List<String> fareOwners() {
    return entries.keySet().stream()
        .filter(key -> ofAgency(key).isPresent())
        .map(key -> key.substring(0, key.lastIndexOf('.')))
        .distinct()
        .toList();
  }

  private static Optional<Setting> ofAgency(String key) {
    return Setting.OF_AGENCY.stream().filter(each -> key.endsWith("." + each.key())).findFirst();
  }

  /** Whether the value is the default, be it set or not. */
  public boolean isStandard(Setting setting) {
    return text(setting).equalsIgnoreCase(setting.standard);
  }

  /** Whether it is set under one of the names that {@link #of} was given. */
  public boolean isOwn(Setting setting) {
    return prefixes.stream().anyMatch(prefix -> entries.containsKey(prefix + setting.key()));
  }

  public boolean isAuto(Setting setting) {
    return text(setting).isEmpty() || text(setting).equalsIgnoreCase(Setting.AUTO);
  }

  /** Whether GTFS-Flex and GBFS give fleets. */
  public boolean takesFeedFleets() {
    return choice(Setting.FEED_FLEETS, "on", Setting.OFF).equals("on");
  }

  /** What the settings have a fleet post; empty if they leave its fares to be bargained. */
  public Optional<Price> fleetPrice() {
    boolean hasFare = !text(Setting.ON_DEMAND_FARE).isEmpty();
    double perMinute = number(Setting.ON_DEMAND_FARE_PER_MINUTE);
    return hasFare || perMinute > 0
        ? Optional.of(new Price(hasFare ? number(Setting.ON_DEMAND_FARE) : 0, perMinute))
        : Optional.empty();
  }

  /** Whether the trip tables hold today's riders. */
  public boolean demandIsRiders() {
    return choice(Setting.DEMAND_IS, "trips", "riders").equals("riders");
  }

  public String text(Setting setting) {
    return entry(setting).value();
  }

  public double number(Setting setting) {
    return number(setting, text(setting));
  }

  /** In the setting's own unit, whichever the value carries. */
  private static double number(Setting setting, String value) {
    return Plausible.of(setting)
        .map(range -> Unit.parse(value, range.units()))
        .filter(number -> !number.isNaN())
        .orElseGet(() -> Words.toNumberOfAnyLocale(value));
  }

  private void warnIfImplausible(String key, Setting setting, Entry entry) {
    boolean isList =
        setting.type == Setting.Type.NUMBERS || setting.type == Setting.Type.AUTO_NUMBERS;
    List<Double> values =
        isList ? toNumbers(entry.value()) : List.of(number(setting, entry.value()));
    // With no line, each key has a warning of its own.
    values.stream()
        .filter(any -> !entry.value().equals(setting.standard))
        .flatMap(value -> Plausible.doubt(setting, value, this).stream())
        .findFirst()
        .ifPresent(
            text ->
                issues.warning(
                    "IMPLAUSIBLE_SETTING", entry.file(), Problem.NO_LINE, key + " is " + text));
  }

  public int count(Setting setting) {
    return (int) number(setting);
  }

  public List<Double> numbers(Setting setting) {
    return toNumbers(text(setting));
  }

  /** The distinct words between commas. */
  public List<String> list(Setting setting) {
    return LIST_SEPARATOR
        .splitAsStream(text(setting))
        .map(String::strip)
        .filter(word -> !word.isEmpty())
        .distinct()
        .toList();
  }

  /** The zones and nodes that are named for any on-demand operator. */
  public List<String> namedOnDemandZones() {
    return list(Setting.ON_DEMAND_OPERATORS).stream()
        .flatMap(operator -> of(operator).list(Setting.ON_DEMAND_ZONES).stream())
        .toList();
  }

  /** The value in lower case, which must be one of the choices. */
  public String choice(Setting setting, String... choices) {
    String value = text(setting).toLowerCase(Locale.ROOT);
    if (!List.of(choices).contains(value)) {
      throw refuse(setting, "Give one of " + String.join(", ", choices) + ".");
    }
    return value;
  }

  /** What so many minutes cost a traveler. */
  public double timeCost(double minutes) {
    return number(Setting.VALUE_OF_TIME) * minutes / 60;
  }

  public double walkMinutes(double km) {
    return 60 * km / number(Setting.WALK_SPEED);
  }

  public double walkCost(double km) {
    return timeCost(number(Setting.WALK_WEIGHT) * walkMinutes(km));
  }

  /** Every boarding costs this, and so does opting out. That leaves the first boarding free. */
  public double boardingCost() {
    return timeCost(number(Setting.TRANSFER_PENALTY));
  }

  /** The known id that one in a setting's list stands for, or else that id itself. */
  String resolve(Setting setting, String id, Set<String> known) {
    return new KnownIds(known, issues).resolve(id, entry(setting).file(), entry(setting).line());
  }

  /** Records a value that the import chose, so that it is written out. */
  public void use(Setting setting, String value) {
    entries.put(prefixes.stream().findFirst().orElse("") + setting.key(), Entry.of(value));
  }

  /** An error that names the setting, its value and its line, for the caller to throw. */
  public BadInputException refuse(Setting setting, String fix) {
    String complaint = setting.key() + " is " + quote(text(setting)) + ".";
    return issues.fatal(
        Kind.OUT_OF_RANGE, entry(setting).file(), entry(setting).line(), complaint, fix);
  }

  /** A settings file that gives the same import again. */
  public String write() {
    StringBuilder text = new StringBuilder(SettingsFile.HEADING + "\n");
    for (Setting setting : Setting.values()) {
      text.append("\n# ").append(setting.comment).append('\n');
      text.append(SettingsFile.line(setting.key(), text(setting)));
      entries.forEach(
          (key, entry) -> {
            if (key.endsWith("." + setting.key())) {
              text.append(SettingsFile.line(key, entry.value()));
            }
          });
    }
    return text + byPeriod.write();
  }

  private Entry entry(Setting setting) {
    Entry shared = entries.getOrDefault(setting.key(), Entry.of(setting.standard));
    return prefixes.stream()
        .flatMap(prefix -> Stream.ofNullable(entries.get(prefix + setting.key())))
        .findFirst()
        .orElse(shared);
  }

  private void check(String key, Entry entry) {
    Map<String, Setting> known = keys();
    Setting setting =
        isTripFactor(key) ? Setting.TRIP_FACTOR : ofAgency(key).orElse(known.get(key));
    if (setting == null) {
      String fix =
          key.contains(".") && known.containsKey(key.substring(key.lastIndexOf('.') + 1))
              ? "Before a dot stands one of on_demand_operators, and after it an on_demand key; or an agency or a route, and after it a fare key."
              : Spelling.nearest(key, known.keySet())
                  .map(near -> "Did you mean " + near + "?")
                  .orElse("An import without settings writes out every key.");
      String complaint = "There is no setting " + quote(key) + ".";
      issues.error(Kind.UNKNOWN_FIELD, entry.file(), entry.line(), complaint, fix);
    } else if (!fits(setting.type, entry.value(), number(setting, entry.value()))) {
      String complaint = key + " is " + quote(entry.value()) + ".";
      String hint = Words.AMBIGUOUS.matcher(entry.value()).find() ? " Its comma is ambiguous." : "";
      boolean isShare =
          Plausible.of(setting).filter(range -> range.units().equals(Unit.PERCENT)).isPresent();
      String fix =
          "Give "
              + setting.type.wanted
              + (isShare ? ". A percentage needs its sign, as 15% has." : ".");
      issues.error(Kind.OUT_OF_RANGE, entry.file(), entry.line(), complaint + hint, fix);
    } else {
      warnIfImplausible(key, setting, entry);
    }
  }

  private Map<String, Setting> keys() {
    Map<String, Setting> keys = new LinkedHashMap<>();
    List<String> operators = list(Setting.ON_DEMAND_OPERATORS);
    for (Setting setting : Setting.values()) {
      keys.put(setting.key(), setting);
      if (setting.key().startsWith("on_demand") && setting != Setting.ON_DEMAND_OPERATORS) {
        operators.forEach(name -> keys.put(prefix(name) + setting.key(), setting));
      }
    }
    return keys;
  }

  private static boolean fits(Setting.Type type, String value, double number) {
    boolean auto = value.equalsIgnoreCase(Setting.AUTO);
    return switch (type) {
      case TEXT -> true;
      case AMOUNT -> number >= 0;
      case POSITIVE -> number > 0;
      case FACTOR -> number >= 1;
      case EXPONENT -> number >= 0 && number <= 4;
      case COUNT -> number >= 0 && number == (int) number;
      case LIMIT -> auto || fits(Setting.Type.COUNT, value, number);
      case SIGNED -> number >= -Limits.AMOUNT;
      case NEGATIVE -> number < 0 && number >= -Limits.AMOUNT;
      case SHARE -> number > 0 && number < 1;
      case FRACTION -> number > 0 && number <= 1;
      case AUTO_SHARE -> auto || (number >= 0 && number < 1);
      case SHARE_OR_OFF -> value.equalsIgnoreCase(Setting.OFF) || (number >= 0 && number < 1);
      case OPTIONAL -> value.isEmpty() || number >= 0;
      case RATE -> value.isEmpty() || number > 0;
      case FARE -> value.matches("(?i)|feed|bargained") || number >= 0;
      case CLASSES ->
          auto || (number >= 1 && number <= OptOutClasses.MOST && number == (int) number);
      case AUTO_POSITIVE -> auto || number > 0;
      case AUTO_NUMBERS -> auto || fits(Setting.Type.NUMBERS, value, number);
      case NUMBERS -> {
        List<Double> numbers = toNumbers(value);
        yield !numbers.isEmpty()
            && numbers.stream().filter(each -> each > 0).distinct().count() == numbers.size();
      }
    };
  }

  /** A list has no decimal commas: "20,40" is two numbers. */
  private static List<Double> toNumbers(String text) {
    return NUMBER_SEPARATOR.splitAsStream(text).map(Words::toNumber).toList();
  }
}
