package io.maas.network.gtfs.feed;

import static io.maas.network.input.Problem.quote;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.maas.network.gtfs.timetable.FareTable.Ticket;
import io.maas.network.gtfs.timetable.RowRef;
import io.maas.network.importing.Words;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Tells full fares from concessions, where a feed has no rider categories to do so. By GTFS a rider
 * takes the cheapest fare, which would make a child's everyone's.
 */
final class FullFares {
  private static final Pattern CONCESSION =
      Pattern.compile(
          "\\b(child|kid|infant|youth|junior|student|senior|elder|pension|disab|medicare|veteran"
              + "|reduc|concession|discount|half|kind|ermass|schuler|enfant|jeune|redui|etudiant"
              + "|nino|estudiant|estudant|idoso|meia|ridott|bambin)");

  private final Predicate<String> ignored;
  private final Set<String> concessions = new HashSet<>();
  private final Map<String, RowRef> rows = new HashMap<>();
  private final Set<String> reported = new HashSet<>();

  /** {@code ignored} is asked of each id, and holds for those that the settings leave out. */
  FullFares(Predicate<String> ignored) {
    this.ignored = ignored;
  }

  static boolean namesConcession(String text) {
    String plain =
        Normalizer.normalize(text, Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[_\\d]", " ")
            .toLowerCase(Locale.ROOT)
            .replace("\u00df", "ss");
    return CONCESSION.matcher(plain).find();
  }

  /** Notes a fare or a product, and says whether the settings let it be used. */
  boolean admits(String id, String name, RowRef row) {
    rows.putIfAbsent(id, row);
    if (namesConcession(id + " " + name)) {
      concessions.add(id);
    }
    if (ignored.test(id)) {
      row.dropped("IGNORED_FARE", "ignore_fares leaves out " + quote(id) + ".");
    }
    return !ignored.test(id);
  }

  boolean isKnown(String id) {
    return rows.containsKey(id);
  }

  /**
   * The rules without the concessions. It warns where it cannot tell.
   *
   * @param scope equal for rules that are for the same rides
   * @param general the tickets that are good for any ride
   */
  <R> List<R> of(
      List<R> rules, Function<R, Ticket> ticket, Function<R, Object> scope, List<Ticket> general) {
    List<R> kept = new ArrayList<>();
    for (List<R> alike :
        rules.stream().collect(groupingBy(scope, LinkedHashMap::new, toList())).values()) {
      List<Ticket> rivals = alike.stream().map(ticket).toList();
      List<R> full =
          alike.stream().filter(rule -> isFull(ticket.apply(rule), rivals, general)).toList();
      full.stream()
          .map(ticket)
          .collect(groupingBy(FullFares::terms, LinkedHashMap::new, toList()))
          .values()
          .forEach(this::warnOfChoice);
      kept.addAll(full);
    }
    return kept;
  }

  private static Object terms(Ticket ticket) {
    return List.of(ticket.currency(), ticket.mostTransfers(), ticket.seconds());
  }

  private boolean isFull(Ticket ticket, List<Ticket> rivals, List<Ticket> general) {
    boolean named = concessions.contains(ticket.id());
    List<Ticket> others = new ArrayList<>(rivals);
    if (named) {
      others.addAll(general);
    }
    for (Ticket other : others) {
      if (other.price() > ticket.price()
          && !concessions.contains(other.id())
          && (named || (ticket.price() == 0 && terms(other).equals(terms(ticket))))) {
        warn(
            ticket,
            "CONCESSION",
            "Fares for the same ride differ. %s at %s is taken for a concession and left out, beside %s at %s.",
            other);
        return false;
      }
    }
    return true;
  }

  private void warnOfChoice(List<Ticket> alike) {
    Ticket cheapest = Collections.min(alike, Comparator.comparingDouble(Ticket::price));
    Ticket dearest = Collections.max(alike, Comparator.comparingDouble(Ticket::price));
    if (cheapest.price() < dearest.price()) {
      warn(
          cheapest,
          "FARES_DIFFER",
          "Fares for the same ride differ. Riders take %s at %s, and not %s at %s. If it is not for everyone, list it in ignore_fares.",
          dearest);
    }
  }

  /** Once for each ticket. The text takes the id and the price of both. */
  void warn(Ticket ticket, String reason, String text, Ticket other) {
    if (reported.add(ticket.id())) {
      Objects.requireNonNull(rows.get(ticket.id()))
          .warning(
              reason,
              text.formatted(
                  quote(ticket.id()),
                  Words.amount(ticket.price()),
                  quote(other.id()),
                  Words.amount(other.price())));
    }
  }
}
