package io.maas.network.demand;

import static io.maas.network.input.Problem.quote;

import io.maas.network.Aliases;
import io.maas.network.importing.Assumptions;
import io.maas.network.importing.ColumnReading;
import io.maas.network.importing.ColumnReading.Word;
import io.maas.network.importing.Draft;
import io.maas.network.importing.Earth;
import io.maas.network.importing.Issues;
import io.maas.network.importing.KnownIds;
import io.maas.network.importing.Setting;
import io.maas.network.importing.Words;
import io.maas.network.input.NameIndex;
import io.maas.network.input.NameIndex.Kind;
import io.maas.network.input.NameIndex.Meaning;
import io.maas.network.input.Problem;
import io.maas.v1.Node;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The zones or nodes that the words of one trip table stand for. */
final class TripPlaces {
  /** The lengths of the ids of a block group, a tract and a county. */
  private static final List<Integer> CENSUS_LEVELS = List.of(12, 11, 5);

  /** In km. Stops of one name that lie this close are the two sides of a street. */
  private static final double ONE_PLACE = 0.15;

  /** The words read as zones, or as nodes. */
  private static final class Matches {
    final Map<String, String> ids = new HashMap<>();

    /** For each word that is no id, the sentence that says what it means, be it one or several. */
    final Map<String, String> byName = new HashMap<>();

    @Nullable ColumnReading reading;

    long size() {
      return Stream.concat(ids.keySet().stream(), byName.keySet().stream()).distinct().count();
    }
  }

  private final TripRows table;
  private final Draft draft;
  private final Issues issues;
  private final Set<String> given = new TreeSet<>();
  private final Set<String> origins = new HashSet<>();
  private final Set<String> destinations = new HashSet<>();
  private final boolean byZone;
  private final Matches known;
  private final Set<String> doubted = new TreeSet<>();

  TripPlaces(TripRows table, Assumptions assumptions, Draft draft, Issues issues) {
    this.table = table;
    this.draft = draft;
    this.issues = issues;
    String ids = assumptions.choice(Setting.DEMAND_IDS, Setting.AUTO, "zones", "nodes");
    for (TripRows.Row row : table.rows()) {
      origins.add(row.origin());
      destinations.add(row.destination());
    }
    given.addAll(origins);
    given.addAll(destinations);
    given.remove("");
    Matches zones = byId(draft.zones().keySet());
    Matches nodes = byId(draft.nodeIds());
    boolean mayBeZones =
        (table.ids() == TripRows.Ids.ZONES_OR_NODES || table.ids() == TripRows.Ids.BLOCKS)
            && !ids.equals("nodes");
    boolean allZones = mayBeZones && zones.ids.size() == given.size();
    if (!allZones && table.ids() != TripRows.Ids.POINTS && table.ids() != TripRows.Ids.BLOCKS) {
      addNames(zones, zoneNames(draft));
      addNames(nodes, Aliases.ofStops(draft.stops()));
    }
    byZone = mayBeZones && (ids.equals("zones") || fitsZonesBest(zones.size(), nodes.size()));
    known = byZone ? zones : nodes;
  }

  static NameIndex zoneNames(Draft draft) {
    NameIndex names = new NameIndex("zone");
    draft
        .zones()
        .forEach(
            (zone, nodes) ->
                draft
                    .node(nodes.size() == 1 ? nodes.iterator().next() : Draft.CENTROID + zone)
                    .filter(Node::hasName)
                    .ifPresent(node -> names.addNames(zone, Kind.ID, zone, node.getName())));
    return names;
  }

  /** Both at one end are two places. A header may well keep the zeros that the rows have lost. */
  private boolean areToldApart(String word, String id) {
    return !word.equals(id)
        && Stream.of(origins, destinations).anyMatch(end -> end.contains(word) && end.contains(id));
  }

  private Matches byId(Set<String> candidates) {
    KnownIds ids = new KnownIds(candidates, issues);
    Matches matches = new Matches();
    for (String id : given) {
      ids.match(id)
          .filter(match -> !areToldApart(id, match))
          .or(() -> areasOf(id).flatMap(area -> ids.match(area).stream()).findFirst())
          .ifPresent(match -> matches.ids.put(id, match));
    }
    return matches;
  }

  private void addNames(Matches matches, NameIndex index) {
    List<Word> words = given.stream().map(text -> new Word(text, "")).toList();
    ColumnReading reading = new ColumnReading(index, table.title(), words);
    matches.reading = reading;
    if (reading.kind() != Kind.ID
        && (reading.isTitled() || reading.fit(reading.kind()) > matches.ids.size())) {
      matches.ids.clear();
    }
    for (Word word : words) {
      List<Meaning> found =
          matches.ids.containsKey(word.text())
              ? List.of()
              : reading.meanings(word).stream()
                  .filter(each -> each.kind() != Kind.ID || !areToldApart(word.text(), each.id()))
                  .toList();
      if (found.size() == 1) {
        matches.ids.put(word.text(), found.get(0).id());
        matches.byName.put(word.text(), index.describe(word.text(), found));
      } else if (found.size() > 1 && index.noun().equals("stop") && areOnePlace(found)) {
        matches.ids.put(word.text(), found.get(0).id());
        String choice = " They lie side by side, so the first is taken.";
        matches.byName.put(word.text(), index.describe(word.text(), found) + choice);
      } else if (found.size() > 1) {
        matches.byName.put(word.text(), index.describe(word.text(), found));
      }
    }
  }

  private boolean areOnePlace(List<Meaning> stops) {
    List<Node> nodes = stops.stream().flatMap(stop -> draft.node(stop.id()).stream()).toList();
    return stops.get(0).kind() != Kind.ID
        && nodes.stream().allMatch(node -> Earth.km(node, nodes.get(0)) <= ONE_PLACE);
  }

  /** Those that a census block, block group or tract lies in, the smallest first. */
  private Stream<String> areasOf(String id) {
    return id.matches(table.ids() == TripRows.Ids.BLOCKS ? "\\d{11,15}" : "\\d{15}")
        ? CENSUS_LEVELS.stream()
            .filter(digits -> digits < id.length())
            .map(digits -> id.substring(0, digits))
        : Stream.of();
  }

  /** All ids of a table are of one kind, since zone 7 and node 7 may lie far apart. */
  private boolean fitsZonesBest(long zones, long nodes) {
    boolean ambiguous =
        given.stream()
            .anyMatch(
                id ->
                    draft.node(id).isPresent()
                        && !draft.zones().getOrDefault(id, Set.of(id)).equals(Set.of(id)));
    if (ambiguous || (zones > 0 && zones < nodes)) {
      issues.assumed(
          "DEMAND_IDS",
          table.file(),
          Problem.NO_LINE,
          "Of %s, %s are zones and %s are nodes, so all are read as %s. Else set demand_ids."
              .formatted(
                  Words.count(given.size(), "id"),
                  Words.amount(zones),
                  Words.amount(nodes),
                  zones >= nodes ? "zones" : "nodes"));
    }
    return zones >= nodes && (zones > 0 || table.ids() == TripRows.Ids.BLOCKS);
  }

  boolean areZones() {
    return byZone;
  }

  boolean isKnown(String word) {
    return known.ids.containsKey(word);
  }

  /** The sentence that names the places, if the word means several. */
  Optional<String> ambiguity(String word) {
    return isKnown(word) ? Optional.empty() : Optional.ofNullable(known.byName.get(word));
  }

  String node(String word) {
    String match = known.ids.getOrDefault(word, word);
    return byZone ? draft.centroid(match) : match;
  }

  /** Says how a word was matched, unless it is plainly an id. */
  void reportMatch(String word, int line) {
    String match = known.ids.get(word);
    if (match == null) {
      return;
    }
    String byName = known.byName.get(word);
    if (byName != null) {
      issues.assumed("NAME_MATCHED", table.file(), line, byName);
    } else if (!match.equals(word) && !KnownIds.areAlike(word, match)) {
      String text = (word.length() > 12 ? "Block " : "Area ") + quote(word) + " lies in zone ";
      issues.assumed("CENSUS_BLOCK", table.file(), line, text + quote(match) + ".");
    } else if (!match.equals(word)) {
      KnownIds.report(word, match, table.file(), line, issues);
    }
    if (known.reading != null && !byZone && doubted.add(word)) {
      known.reading.reportDoubt(new Word(word, ""), table.file(), line, issues);
    }
  }
}
