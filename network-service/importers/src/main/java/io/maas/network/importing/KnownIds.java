package io.maas.network.importing;

import static io.maas.network.input.Problem.quote;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds ids that a spreadsheet has changed: by dropping leading zeros, or with odd or invisible
 * spaces.
 */
public final class KnownIds {
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}\\p{Cc}&&[^\\s]]");
  private static final Pattern SPACES = Pattern.compile("[\\s\\h]++");
  // A census area's id after its summary level, and with NHGIS's zeros after state and county.
  private static final Pattern LONG_GEOID = Pattern.compile("\\d{3}(?:\\d\\d|\\w{4})US(\\d{5,15})");
  private static final Pattern GISJOIN = Pattern.compile("G(\\d\\d)0(\\d{3})0(\\d{6,10})");
  private static final Pattern PADDED = Pattern.compile("'?0*(\\d+)(?:[.,]0{1,2})?");

  private final Set<String> ids;
  private final Issues issues;
  private final Map<String, List<String>> byKey = new HashMap<>();
  private int indexed;

  /** The set may grow later. */
  public KnownIds(Set<String> ids, Issues issues) {
    this.ids = ids;
    this.issues = issues;
  }

  /** The known id that this one stands for, if there is just one. */
  public Optional<String> match(String id) {
    if (ids.contains(id)) {
      return Optional.of(id);
    }
    if (indexed != ids.size()) {
      byKey.clear();
      ids.forEach(
          known -> byKey.computeIfAbsent(key(known), first -> new ArrayList<>()).add(known));
      indexed = ids.size();
    }
    List<String> alike = byKey.getOrDefault(key(id), List.of());
    return alike.size() == 1 && !id.isEmpty() ? Optional.of(alike.get(0)) : Optional.empty();
  }

  /** Its match, which is reported if it differs; else the id itself. */
  public String resolve(String id, String file, int row) {
    String known = match(id).orElse(id);
    if (!known.equals(id)) {
      report(id, known, file, row, issues);
    }
    return known;
  }

  public static void report(String id, String known, String file, int row, Issues issues) {
    issues.assumed(
        "ID_MATCHED",
        file,
        row,
        quote(id)
            + " is taken for "
            + quote(known)
            + ", which differs only in "
            + (isCensusForm(id) || isCensusForm(known)
                ? "its census prefix."
                : "zeros or spaces."));
  }

  /** Whether they are one id, but for what a spreadsheet or a census export does to it. */
  public static boolean areAlike(String one, String other) {
    return key(one).equals(key(other));
  }

  private static boolean isCensusForm(String id) {
    return LONG_GEOID.matcher(id).matches() || GISJOIN.matcher(id).matches();
  }

  private static String key(String id) {
    String plain =
        SPACES
            .matcher(
                INVISIBLE.matcher(Normalizer.normalize(id, Normalizer.Form.NFKC)).replaceAll(""))
            .replaceAll(" ")
            .strip();
    if (isCensusForm(plain)) {
      plain = GISJOIN.matcher(LONG_GEOID.matcher(plain).replaceFirst("$1")).replaceFirst("$1$2$3");
    }
    Matcher number = PADDED.matcher(plain);
    return number.matches() ? number.group(1) : plain;
  }
}
