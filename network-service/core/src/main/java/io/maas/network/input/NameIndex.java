package io.maas.network.input;

import static io.maas.network.input.Problem.quote;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the routes, stops or zones that a word may mean. A word as it was given wins over one that
 * differs in case, accents, punctuation or leading zeros, or has an agency or "Route" in front.
 */
public final class NameIndex {
  private static final int MOST_NAMED = 6;
  private static final Pattern IGNORED = Pattern.compile("[\\p{Mn}\\p{Cf}']");
  private static final Pattern BREAKS = Pattern.compile("[\\s\\h\\p{Pd}_:.,/()]++");
  private static final Pattern LEADING_ZEROS = Pattern.compile("(?<![^ ])0+(?=\\d)");

  /** Data frames write 7 as 7.0 once its column has a blank cell. */
  private static final Pattern WHOLE = Pattern.compile("^(\\d++)[.,]00?$");

  private static final Set<String> NOUNS = Set.of("route", "rt", "line", "stop", "zone");

  /** What a word is to the thing that it means. */
  public enum Kind {
    ID,
    SHORT_NAME,
    CODE,
    NAME;

    public String words() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** One thing that a word means. */
  public record Meaning(String id, Kind kind) {}

  private final String noun;
  private final Map<String, List<Meaning>> exact = new HashMap<>();
  private final Map<String, List<Meaning>> loose = new HashMap<>();
  private final Map<String, Set<String>> owned = new HashMap<>();
  private final Map<String, String> labels = new HashMap<>();

  /** {@code noun} is what messages call the things, such as "route". */
  public NameIndex(String noun) {
    this.noun = noun;
  }

  public String noun() {
    return noun;
  }

  /** A blank word is left out. */
  public void add(String id, Kind kind, String word) {
    Meaning meaning = new Meaning(id, kind);
    if (!word.isBlank() && !exact.getOrDefault(word, List.of()).contains(meaning)) {
      exact.computeIfAbsent(word, first -> new ArrayList<>()).add(meaning);
      loose.computeIfAbsent(fold(word), first -> new ArrayList<>()).add(meaning);
    }
  }

  /** Adds a short name or code and a name, alone and side by side as in "1 - Main". */
  public void addNames(String id, Kind kind, String brief, String name) {
    add(id, kind, brief);
    add(id, Kind.NAME, name);
    if (!brief.isBlank() && !name.isBlank()) {
      add(id, Kind.NAME, brief + " " + name);
      add(id, Kind.NAME, name + " " + brief);
    }
    String label = (brief + " " + name).strip();
    if (!label.isEmpty() && !label.equals(id)) {
      labels.putIfAbsent(id, label);
    }
  }

  /** Adds an id that may have its feed in front, as "north:7" has. */
  public void addFeedId(String id, String given) {
    add(id, Kind.ID, given);
    int colon = given.indexOf(':');
    if (colon > 0) {
      add(id, Kind.ID, given.substring(colon + 1));
      addOwner(id, given.substring(0, colon));
    }
  }

  /** Lets a name of the thing's agency or feed tell it from others. */
  public void addOwner(String id, String owner) {
    if (!owner.isBlank()) {
      owned.computeIfAbsent(fold(owner), first -> new HashSet<>()).add(id);
    }
  }

  public boolean isOwner(String owner) {
    return owned.containsKey(fold(owner));
  }

  /** Of every kind, in the order of the kinds. */
  public List<Meaning> meanings(String word) {
    return meanings(word, "", Set.of(Kind.values()));
  }

  /** Among the things of {@code owner}, or all if that is empty. */
  public List<Meaning> meanings(String word, String owner, Set<Kind> kinds) {
    List<Meaning> found = among(exact.get(word), owner, kinds);
    if (!found.isEmpty()) {
      return found;
    }
    String key = fold(word);
    found = key.isEmpty() ? found : among(loose.get(key), owner, kinds);
    for (int at = key.indexOf(' '); found.isEmpty() && at > 0; at = key.indexOf(' ', at + 1)) {
      String front = key.substring(0, at);
      if (owned.containsKey(front)) {
        found = meanings(key.substring(at + 1), front, kinds);
      } else if (NOUNS.contains(front)) {
        found = among(loose.get(key.substring(at + 1)), owner, kinds);
      }
    }
    return found;
  }

  private List<Meaning> among(@Nullable List<Meaning> all, String owner, Set<Kind> kinds) {
    if (all == null) {
      return List.of();
    }
    Set<String> own = owner.isEmpty() ? null : owned.getOrDefault(fold(owner), Set.of());
    Set<String> seen = new HashSet<>();
    return all.stream()
        .filter(each -> kinds.contains(each.kind()) && (own == null || own.contains(each.id())))
        .sorted(comparing(Meaning::kind).thenComparing(Meaning::id))
        .filter(each -> seen.add(each.id()))
        .toList();
  }

  /** Such as: "74" is the id of route "74" (92 East) and the short name of route "44" (74 Main). */
  public String describe(String word, Collection<Meaning> meanings) {
    Stream<String> named =
        meanings.stream()
            .limit(MOST_NAMED)
            .map(each -> "the " + each.kind().words() + " of " + label(each.id()));
    int more = meanings.size() - MOST_NAMED;
    return quote(word)
        + " is "
        + named.collect(joining(" and "))
        + (more > 0 ? ", and means " + more + " more." : ".");
  }

  private String label(String id) {
    String label = labels.get(id);
    return noun + " " + quote(id) + (label == null ? "" : " (" + quote(label) + ")");
  }

  private static String fold(String word) {
    String plain = IGNORED.matcher(Normalizer.normalize(word, Normalizer.Form.NFKD)).replaceAll("");
    String whole = WHOLE.matcher(plain).replaceFirst("$1");
    String spaced = BREAKS.matcher(whole.toLowerCase(Locale.ROOT)).replaceAll(" ").strip();
    return LEADING_ZEROS.matcher(spaced).replaceAll("");
  }
}
