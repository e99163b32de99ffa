package io.maas.network.importing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import java.io.IOException;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The syntax of the settings file: Java properties, one to a line, so that errors have a line. */
final class SettingsFile {
  private static final Pattern FILE_NAME =
      Pattern.compile(".*\\.properties|(settings|assumptions).*\\.txt");

  /** A line that sets a known key. Keys of one word are too common in other files. */
  private static final Pattern SETTING =
      Pattern.compile(
          Stream.of(Setting.values())
              .map(Setting::key)
              .filter(key -> key.contains("_"))
              .collect(joining("|", "(?im)^\\h*+(", ")\\h*+[=:]")));

  private static final Pattern SPACE = Pattern.compile("\\h");
  private static final Pattern TRAILING_COMMENT = Pattern.compile("\\s#.*");

  /** Opens each file that an import writes. */
  static final String HEADING = "# Every value that the import used.";

  /**
   * The keys that a release brought, with the values at which they change nothing.
   *
   * @param sign a key that every file since then has, and that nobody had reason to add by hand
   */
  private record NewKeys(Setting sign, Map<Setting, String> neutral) {}

  private static final List<NewKeys> NEW_KEYS =
      List.of(
          new NewKeys(
              Setting.LAYOVER_SHARE,
              Map.of(
                  Setting.WALK_WEIGHT, "1",
                  Setting.WAIT_WEIGHT, "1",
                  Setting.TRANSFER_PENALTY, "0",
                  Setting.LINES, "patterns",
                  Setting.OUTSIDE_LINES, "free",
                  Setting.ON_DEMAND_COST_PER_HOUR, "0")),
          new NewKeys(
              Setting.ON_DEMAND_FARE_PER_MINUTE,
              Map.of(
                  Setting.FEED_FLEETS,
                  Setting.OFF,
                  Setting.FARE_RULE,
                  "link",
                  Setting.TABLE_ROWS,
                  "all",
                  Setting.TIMETABLES,
                  "plain",
                  Setting.WALKS,
                  "chained",
                  Setting.THINNING,
                  "largest",
                  Setting.WAIT_EXPONENT,
                  "1",
                  Setting.COMMON_LINES,
                  Setting.OFF,
                  Setting.ON_DEMAND_EMPTY_SHARE,
                  Setting.OFF)));

  record Entry(String value, String file, int line) {
    static Entry of(String value) {
      return new Entry(value, "", Problem.NO_LINE);
    }
  }

  private SettingsFile() {}

  static boolean recognizes(InputFile file) {
    return FILE_NAME.matcher(file.baseName()).matches() || SETTING.matcher(file.opening()).find();
  }

  /** The entries of the one settings file, by key in lower case. */
  static Map<String, Entry> take(FileSet files, Issues issues) {
    List<InputFile> found = files.takeAll(SettingsFile::recognizes);
    if (found.isEmpty()) {
      issues.assumed("DEFAULTS", "There is no settings file, so what is not set has its default.");
      return Map.of();
    }
    List<InputFile> own =
        found.stream().filter(file -> !file.opening().startsWith(HEADING)).toList();
    List<InputFile> candidates = own.isEmpty() ? found : own;
    InputFile chosen = candidates.get(0);
    if (candidates.size() > 1) {
      String complaint = "This is a second settings file, after " + chosen.name() + ".";
      throw issues.fatal(
          Kind.CONFLICT, candidates.get(1).name(), Problem.NO_LINE, complaint, "Keep one.");
    }
    for (InputFile file : found) {
      if (!file.equals(chosen)) {
        String why =
            "An earlier import wrote these settings, and " + chosen.name() + " replaces them.";
        issues.dropped("EARLIER_SETTINGS", file.name(), Problem.NO_LINE, why);
      }
    }
    Map<String, Entry> entries = parse(chosen, issues);
    issues.read("SETTINGS", chosen.name(), Words.count(entries.size(), "setting") + ".");
    if (own.isEmpty()) {
      keepEarlierMarket(entries, chosen, issues);
    }
    return entries;
  }

  /** A file that an earlier release wrote gives the market that it gave then. */
  private static void keepEarlierMarket(Map<String, Entry> entries, InputFile file, Issues issues) {
    Set<String> added = new TreeSet<>();
    for (int i = NEW_KEYS.size() - 1;
        i >= 0 && !entries.containsKey(NEW_KEYS.get(i).sign().key());
        i--) {
      NEW_KEYS
          .get(i)
          .neutral()
          .forEach(
              (setting, value) -> {
                if (entries.putIfAbsent(setting.key(), Entry.of(value)) == null) {
                  added.add(setting.key() + " = " + value);
                }
              });
    }
    if (!added.isEmpty()) {
      String text =
          "An earlier release wrote this file. To give the same market, the keys that it lacks stand at %s, unless you set them.";
      issues.assumed(
          "EARLIER_RELEASE",
          file.name(),
          Problem.NO_LINE,
          text.formatted(String.join(", ", added)));
    }
  }

  static Map<String, Entry> overrides(List<String> overrides, Issues issues) {
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (String override : overrides) {
      String[] parts = override.split("=", 2);
      String key = parts[0].strip().toLowerCase(Locale.ROOT);
      if (parts.length == 1) {
        issues.error(
            Kind.BROKEN_SYNTAX,
            "",
            Problem.NO_LINE,
            "The setting " + Problem.quote(override) + " has no value.",
            "Write KEY=VALUE.");
      } else if (entries.put(key, Entry.of(unquoted(parts[1]))) != null) {
        issues.error(
            Kind.REPEATED, "", Problem.NO_LINE, Problem.quote(key) + " is set twice.", "Keep one.");
      }
    }
    return entries;
  }

  private static Map<String, Entry> parse(InputFile file, Issues issues) {
    Map<String, Entry> entries = new LinkedHashMap<>();
    List<String> lines = SPACE.matcher(issues.decode(file)).replaceAll(" ").lines().toList();
    for (int line = 1; line <= lines.size(); line++) {
      Properties one = new Properties();
      try {
        one.load(new StringReader(TRAILING_COMMENT.matcher(lines.get(line - 1)).replaceFirst("")));
      } catch (IOException | IllegalArgumentException e) {
        issues.error(
            Kind.BROKEN_SYNTAX, file.name(), line, "A backslash starts no escape.", "Double it.");
      }
      for (String key : one.stringPropertyNames()) {
        Entry entry = new Entry(unquoted(one.getProperty(key, "")), file.name(), line);
        if (!UTF_8.newEncoder().canEncode(entry.value())) {
          String complaint = Problem.quote(entry.value()) + " has half a character.";
          issues.error(
              Kind.BROKEN_SYNTAX, file.name(), line, complaint, "Write the letter itself.");
        }
        Entry earlier = entries.put(key.toLowerCase(Locale.ROOT), entry);
        if (earlier != null) {
          String complaint = Problem.quote(key) + " is also set on line " + earlier.line() + ".";
          issues.error(Kind.REPEATED, file.name(), line, complaint, "Keep one.");
        }
      }
    }
    return entries;
  }

  /** Without spaces and quotes around it, and with plain spaces within. */
  private static String unquoted(String value) {
    String text = SPACE.matcher(value).replaceAll(" ").strip();
    while (text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")) {
      text = text.substring(1, text.length() - 1).strip();
    }
    return text;
  }

  static String line(String key, String value) {
    return (escape(key).replaceAll("[ =:]", "\\\\$0") + " = " + escape(value)).strip() + "\n";
  }

  private static String escape(String text) {
    return text.replace("\\", "\\\\").replace("#", "\\#").replace("\n", "\\n").replace("\r", "\\r");
  }
}
