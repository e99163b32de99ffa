package io.maas.network.importing;

import static io.maas.network.input.Problem.quote;

import io.maas.network.importing.SettingsFile.Entry;
import io.maas.network.input.Problem.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** The keys that hold in one period of a day, such as {@code 0900-1500.demand_factor}. */
public final class PeriodSettings {
  private static final Pattern KEY = Pattern.compile("\\d{4}-\\d{4}\\..+");

  /** The scenario has one value of each of these. */
  private static final Set<Setting> OF_THE_DAY =
      Set.of(
          Setting.NAME,
          Setting.CURRENCY,
          Setting.DATE,
          Setting.TIME_WINDOW,
          Setting.PERIODS,
          Setting.ZONE_WINDOW,
          Setting.MAX_ZONES,
          Setting.ACCESS_DISTANCE,
          Setting.LINES,
          Setting.VALUE_OF_TIME,
          Setting.WALK_WEIGHT,
          Setting.WAIT_WEIGHT,
          Setting.WAIT_EXPONENT,
          Setting.TIMED_HEADWAY,
          Setting.FITTED_TO,
          Setting.TRANSFER_PENALTY,
          Setting.LAYOVER_SHARE);

  private final Map<String, Entry> entries = new TreeMap<>();

  /** A period as keys and the names of files have it: 0900-1500. */
  public static String stamp(String period) {
    return period.replace(":", "");
  }

  /** Takes its keys out of all, and has each checked as the key that it stands for. */
  void take(Map<String, Entry> all, BiConsumer<String, Entry> check, Issues issues) {
    all.keySet().stream()
        .filter(KEY.asMatchPredicate())
        .toList()
        .forEach(key -> entries.put(key, all.remove(key)));
    entries.forEach(
        (key, entry) -> {
          if (OF_THE_DAY.stream().anyMatch(setting -> setting.key().equals(plain(key)))) {
            String complaint =
                quote(key) + " is for one period, but a day has one " + plain(key) + ".";
            issues.error(
                Kind.CONFLICT,
                entry.file(),
                entry.line(),
                complaint,
                "Set " + plain(key) + " alone.");
          } else {
            check.accept(plain(key), entry);
          }
        });
  }

  /** The hours and the dot that a period's key starts with. Empty for other keys. */
  static String prefix(String key) {
    return KEY.matcher(key).matches() ? key.substring(0, key.indexOf('.') + 1) : "";
  }

  private static String plain(String key) {
    return key.substring(key.indexOf('.') + 1);
  }

  /** Those of a period, each as {@code key=value} without the period. */
  public List<String> of(String period) {
    List<String> settings = new ArrayList<>();
    entries.forEach(
        (key, entry) -> {
          if (key.startsWith(stamp(period) + ".")) {
            settings.add(plain(key) + "=" + entry.value());
          }
        });
    return settings;
  }

  /** A key of any other hours is an error. */
  public void requirePeriods(List<String> periods, Issues issues) {
    List<String> stamps = periods.stream().map(PeriodSettings::stamp).toList();
    entries.forEach(
        (key, entry) -> {
          if (!stamps.contains(key.substring(0, key.indexOf('.')))) {
            String fix = "Start it with one of " + String.join(", ", stamps) + ", or take it out.";
            issues.error(
                Kind.UNKNOWN_ID, entry.file(), entry.line(), quote(key) + " names no period.", fix);
          }
        });
    issues.problems().throwIfErrors();
  }

  /** For an import of one window. */
  public void reportUnused(Issues issues) {
    entries.forEach(
        (key, entry) ->
            issues.dropped(
                "PERIOD_SETTING",
                entry.file(),
                entry.line(),
                quote(key) + " is for a period of a day, and periods is not set."));
  }

  String write() {
    StringBuilder text = new StringBuilder(entries.isEmpty() ? "" : "\n# For single periods.\n");
    entries.forEach((key, entry) -> text.append(SettingsFile.line(key, entry.value())));
    return text.toString();
  }
}
