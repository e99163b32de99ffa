package io.maas.network.input;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import io.maas.model.text.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Lists the first problems, and counts all by what is left without their ids and numbers. */
public final class Tally {
  /** Beyond this many, problems are not even worded, which bounds the time. */
  private static final int MOST_WORDED = 200_000;

  private static final int MOST_KINDS = 100;
  private static final int PLACES_SAID = 5;
  private static final Pattern PARTICULARS =
      Pattern.compile("\"[^\"]*+\"|-?\\d++(?:[.,]\\d++)*+(?:[eE][-+]?\\d++)?");

  private record Gist(String file, Problem.Kind kind, String wording) {}

  /** The gist is kept, since a problem may later be moved to its place in another format. */
  private record Entry(Gist gist, Problem problem) {}

  /** The problem that stands for {@code count} like ones, itself among them. */
  public record Said(Problem problem, int count) {}

  private final List<Entry> listed = new ArrayList<>();
  private final Map<Gist, Integer> counts = new HashMap<>();
  private int count;

  Tally() {}

  public static Tally of(List<Problem> problems) {
    Tally tally = new Tally();
    problems.forEach(tally::add);
    return tally;
  }

  void add(Supplier<Problem> problem) {
    if (count < MOST_WORDED) {
      add(problem.get());
    } else {
      count++;
    }
  }

  void add(Problem problem) {
    count++;
    Gist gist = gist(problem);
    list(new Entry(gist, problem));
    counts.computeIfPresent(gist, (same, before) -> before + 1);
  }

  void addAll(Tally other, String file) {
    UnaryOperator<Gist> moved = gist -> new Gist(file, gist.kind(), gist.wording());
    count += other.count;
    other.listed.forEach(
        entry -> list(new Entry(moved.apply(entry.gist()), entry.problem().inFile(file))));
    other.counts.forEach(
        (gist, more) -> counts.computeIfPresent(moved.apply(gist), (same, own) -> own + more));
  }

  /** A full list still takes a new kind, in place of a repeat, so that no flood hides one. */
  private void list(Entry entry) {
    if (listed.size() == Problems.MOST_LISTED) {
      if (counts.containsKey(entry.gist()) || counts.size() >= MOST_KINDS) {
        return;
      }
      int last = listed.size() - 1;
      while (last > 0 && counts.getOrDefault(listed.get(last).gist(), 0) == 1) {
        last--;
      }
      listed.remove(last);
    }
    listed.add(entry);
    counts.putIfAbsent(entry.gist(), 0);
  }

  void replaceAll(UnaryOperator<Problem> rewrite) {
    listed.replaceAll(entry -> new Entry(entry.gist(), rewrite.apply(entry.problem())));
  }

  List<Problem> listed() {
    return listed.stream().map(Entry::problem).toList();
  }

  int count() {
    return count;
  }

  /** Each kind once, with its count and first lines; but up to {@code few} are said one by one. */
  public List<Said> byKind(int few) {
    Map<Gist, List<Problem>> kinds = new LinkedHashMap<>();
    listed.forEach(
        entry ->
            kinds.computeIfAbsent(entry.gist(), first -> new ArrayList<>()).add(entry.problem()));
    List<Said> said = new ArrayList<>();
    kinds.forEach(
        (gist, alike) -> {
          int all = counts.getOrDefault(gist, 0);
          if (all <= few) {
            alike.forEach(problem -> said.add(new Said(problem, 1)));
          } else {
            said.add(new Said(standingFor(alike, all), all));
          }
        });
    return said;
  }

  private static Problem standingFor(List<Problem> alike, int all) {
    List<Problem> sorted = alike.stream().sorted(comparing(Problem::line)).toList();
    Problem first = sorted.get(0);
    List<Problem> next = sorted.stream().skip(1).limit(PLACES_SAID).toList();
    // JSON on one line has only fields to tell its places apart.
    boolean byLine =
        next.stream().map(Problem::line).filter(line -> line != first.line()).distinct().count()
            == next.size();
    String places =
        next.stream()
            .filter(each -> byLine || !each.field().equals(first.field()))
            .map(each -> byLine ? "" + each.line() : FieldPaths.inJson(each.field()))
            .collect(joining(", "));
    String where = byLine ? (next.size() == 1 ? "on line " : "on lines ") : "at ";
    String others =
        " The same goes for "
            + Numbers.count(all - 1, "other", "others")
            + (places.isEmpty() ? "" : (all - 1 > next.size() ? ", first " : ", ") + where + places)
            + ".";
    return new Problem(
        first.kind(),
        first.field(),
        first.line(),
        first.value(),
        first.complaint(),
        first.fix() + others,
        first.file());
  }

  private static Gist gist(Problem problem) {
    // A field, column or file that is not read is known by its name alone, so each is a kind.
    boolean byName =
        problem.kind() == Problem.Kind.UNKNOWN_FIELD
            || (problem.kind() == Problem.Kind.NO_EFFECT && problem.field().isEmpty());
    String wording =
        byName
            ? problem.complaint()
            : PARTICULARS.matcher(problem.field() + problem.complaint()).replaceAll("");
    return new Gist(problem.file(), problem.kind(), wording);
  }
}
