package io.maas.reports.whatif;

import static io.maas.model.text.Numbers.count;
import static io.maas.model.text.Numbers.people;
import static java.util.Comparator.comparingDouble;

import io.maas.model.text.Numbers;
import io.maas.model.text.Proof;
import io.maas.reports.plan.Change;
import io.maas.reports.plan.ChangeWords;
import io.maas.reports.plan.Conclusion;
import io.maas.reports.plan.Plan;
import io.maas.reports.plan.Sheet;
import io.maas.v1.GroupService;
import io.maas.v1.Result;
import io.maas.v1.Study;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** Results side by side, each against the first: who enters or leaves, and who gains or loses. */
@API(status = API.Status.MAINTAINED)
public final class Comparison {
  public static final String ROUTES_FILE = "compare_routes.csv";

  /** In a name, what stands between a scenario and its edits. */
  private static final String EDITED = " + ";

  /** In money. Results are verified to this, so a smaller change is none. */
  static final double NOISE = 1e-4;

  /** What a change calls a base case that is not today. */
  static final String BEFORE = "before";

  /** A design of more links than this is better told by its routes. */
  private static final int MANY_LINKS = 100;

  /** An operator, segment or group in each case, or nothing in a case that lacks it. */
  public record Line<T>(String name, List<Optional<T>> cases) {
    /** Against the first case; 0 if either lacks it. */
    public double change(int index, ToDoubleFunction<T> figure) {
      Optional<T> first = cases.get(0);
      Optional<T> other = cases.get(index);
      double change =
          first.isPresent() && other.isPresent()
              ? figure.applyAsDouble(other.get()) - figure.applyAsDouble(first.get())
              : 0;
      return Math.abs(change) < NOISE ? 0 : change;
    }
  }

  public final List<Case> cases;
  public final List<Line<OperatorOutcome>> operators;

  /** All travelers first, then the segments if there are any. */
  public final List<Line<Travelers>> segments = new ArrayList<>();

  /** Those with the most at stake first. */
  public final List<Line<Travelers>> groups;

  /** Whether the cases' groups differ, so that they are matched by origin and destination. */
  public final boolean byPair;

  /** Each later case by route, against the first; none unless all have routes. */
  public final List<Change> changes = new ArrayList<>();

  private final List<Map<String, OperatorOutcome>> outcomes;

  public Comparison(List<Case> cases) {
    this.cases = cases;
    List<Plan> plans = cases.stream().flatMap(one -> one.plan().stream()).toList();
    if (plans.size() == cases.size()
        && plans.stream().map(Plan::scenario).anyMatch(Plan::hasRoutes)) {
      for (Plan plan : plans.subList(1, plans.size())) {
        changes.add(new Change(plan, Optional.of(plans.get(0)), BEFORE));
      }
    }
    outcomes = cases.stream().map(Case::outcomes).toList();
    operators = lines(outcomes, id -> id);
    segments.addAll(travelersBy(group -> "", key -> "All travelers"));
    List<Line<Travelers>> named = travelersBy(GroupService::getSegment, name -> name);
    if (named.stream().anyMatch(line -> !line.name.isEmpty())) {
      named.forEach(this::addSegment);
    }
    byPair = cases.stream().map(Comparison::groupKeys).distinct().count() > 1;
    Map<Object, String> names = names(cases);
    List<Line<Travelers>> matched =
        byPair
            ? travelersBy(
                g -> List.of(g.getOrigin(), g.getDestination()),
                k -> names.getOrDefault(k, String.join(" to ", k)))
            : travelersBy(GroupService::getGroup, id -> names.getOrDefault(id, id));
    groups = matched.stream().sorted(comparingDouble(line -> -stake(line))).toList();
  }

  /** Travelers without a segment get a line only if a case has them beside others. */
  private void addSegment(Line<Travelers> line) {
    if (!line.name.isEmpty()) {
      segments.add(line);
    } else if (cases.stream()
        .map(one -> one.travelersBy(GroupService::getSegment))
        .anyMatch(parts -> parts.containsKey("") && parts.size() > 1)) {
      segments.add(new Line<>("No segment", line.cases));
    }
  }

  /** By group and by pair, for those whose ends have names. */
  private static Map<Object, String> names(List<Case> cases) {
    Map<Object, String> names = new HashMap<>();
    for (Case one : cases) {
      for (GroupService group : one.result().getGroupsList()) {
        if (group.hasOriginName() && group.hasDestinationName()) {
          String ends = group.getOriginName() + " to " + group.getDestinationName();
          names.put(List.of(group.getOrigin(), group.getDestination()), ends);
          names.put(
              group.getGroup(),
              group.getSegment().isEmpty() ? ends : ends + ", " + group.getSegment());
        }
      }
    }
    return names;
  }

  private static Set<List<String>> groupKeys(Case one) {
    Set<List<String>> keys = new HashSet<>();
    one.result()
        .getGroupsList()
        .forEach(g -> keys.add(List.of(g.getGroup(), g.getOrigin(), g.getDestination())));
    return keys;
  }

  private <K> List<Line<Travelers>> travelersBy(
      Function<GroupService, K> key, Function<K, String> name) {
    return lines(cases.stream().map(one -> one.travelersBy(key)).toList(), name);
  }

  private static <K, T> List<Line<T>> lines(List<Map<K, T>> byCase, Function<K, String> name) {
    Set<K> keys = new LinkedHashSet<>();
    byCase.forEach(rows -> keys.addAll(rows.keySet()));
    return keys.stream()
        .map(
            key ->
                new Line<>(
                    name.apply(key),
                    byCase.stream().map(rows -> Optional.ofNullable(rows.get(key))).toList()))
        .toList();
  }

  /** The largest change of a group's mean payoff, times its travelers. */
  public double stake(Line<Travelers> line) {
    double most = 0;
    for (int i = 1; i < cases.size(); i++) {
      most = Math.max(most, Math.abs(line.change(i, Travelers::meanPayoff)) * size(line, i));
    }
    return most;
  }

  private static double size(Line<Travelers> line, int index) {
    return line.cases.get(index).map(Travelers::count).orElse(0.0);
  }

  /** Against the first case. An operator that a case lacks earns nothing there. */
  public static double profitChange(Line<OperatorOutcome> line, int index) {
    double change =
        line.cases.get(index).map(OperatorOutcome::profit).orElse(0.0)
            - line.cases.get(0).map(OperatorOutcome::profit).orElse(0.0);
    return Math.abs(change) < NOISE ? 0 : change;
  }

  /** Which case is best, and by what measure. */
  public String conclusion() {
    List<String> labels = labels();
    List<Double> savings =
        cases.stream().map(one -> Conclusion.saving(cases.get(0).result(), one.result())).toList();
    if (savings.stream().anyMatch(saving -> saving.isNaN())) {
      return "The cases have different numbers of travelers, so their costs do not say which is better.";
    }
    List<Integer> ranked =
        IntStream.range(0, cases.size())
            .boxed()
            .sorted(comparingDouble(i -> -savings.get(i)))
            .toList();
    double lead = savings.get(ranked.get(0)) - savings.get(ranked.get(1));
    String measure =
        "the cost of the services plus " + Conclusion.measure(cases.get(ranked.get(0)).result());
    String best = "\"" + labels.get(ranked.get(0)) + "\"";
    String next = "\"" + labels.get(ranked.get(1)) + "\"";
    if (lead < Conclusion.NOTHING) {
      return "By %s, %s and %s are equally good.".formatted(measure, best, next);
    }
    return "By %s, %s is %s: it costs %s less than %s.%s"
        .formatted(
            measure,
            best,
            cases.size() == 2 ? "better" : "best",
            (Numbers.rough(lead) + " " + study().getCurrency()).strip(),
            next,
            Conclusion.fares(cases.get(ranked.get(1)).result(), cases.get(ranked.get(0)).result())
                + forWhom(ranked.get(0), ranked.get(1)));
  }

  /** Empty if the cases have no routes, as their verdicts then say it. */
  private String forWhom(int best, int next) {
    if (changes.isEmpty()) {
      return "";
    }
    Change change =
        new Change(cases.get(best).plan().orElseThrow(), cases.get(next).plan(), BEFORE);
    return " That plan is better for %s travelers, and worse for %s."
        .formatted(people(change.gainers()), people(change.losers()));
  }

  /** Of the first case that has its scenario at hand. */
  Study study() {
    return cases.stream()
        .flatMap(one -> one.plan().stream())
        .map(plan -> plan.scenario().getStudy())
        .findFirst()
        .orElse(Study.getDefaultInstance());
  }

  /** What a case changes against the first, in a few sentences. */
  public String verdict(int index) {
    if (!changes.isEmpty()) {
      ChangeWords words = new ChangeWords(changes.get(index - 1));
      return (words.conclusion() + " " + words.services()).strip()
          + " "
          + String.join(" ", words.travelers());
    }
    EntryAndExit entryAndExit = EntryAndExit.between(outcomes.get(0), outcomes.get(index));
    String who = entryAndExit.isEmpty() ? "no operator enters or leaves" : entryAndExit.words();
    String design = Redesign.between(cases.get(0).result(), cases.get(index).result());
    return Character.toUpperCase(who.charAt(0))
        + who.substring(1)
        + ". "
        + design
        + " "
        + gains(index);
  }

  private String gains(int index) {
    double gaining = 0;
    double losing = 0;
    for (Line<Travelers> line : groups) {
      double change = line.change(index, Travelers::meanPayoff);
      gaining += change > 0 ? size(line, index) : 0;
      losing += change < 0 ? size(line, index) : 0;
    }
    if (gaining + losing == 0) {
      return "Payoffs stay as they are.";
    }
    return "The mean payoff of their %s rises for %s travelers and falls for %s."
        .formatted(byPair ? "OD pair" : "group", people(gaining), people(losing));
  }

  /** The routes of every later case, with its label in a first column. */
  public String routesCsv() {
    return Sheet.csv(
        "case",
        IntStream.range(0, changes.size())
            .mapToObj(
                i -> Map.<Object, Sheet>entry(cases.get(i + 1).label(), changes.get(i).routes()))
            .toList());
  }

  /** The scenario and the first edits that all labels start with, up to their last separator. */
  private String shared() {
    String first = cases.get(0).label();
    String shared = "";
    int end = first.indexOf(EDITED) + EDITED.length();
    while (end >= EDITED.length()) {
      String start = first.substring(0, end);
      if (!cases.stream().allMatch(one -> one.label().startsWith(start))) {
        break;
      }
      shared = start;
      end = first.indexOf(", ", end) + 2;
    }
    return shared;
  }

  /** What every case shares, as their names tell it; empty if there is nothing. */
  private String subject() {
    return shared().replaceFirst("(,| \\+) $", "");
  }

  /** The cases' labels, without what they share. */
  public List<String> labels() {
    int shared = shared().length();
    return cases.stream().map(one -> one.label().substring(shared)).toList();
  }

  /** Such as "Millbrook: budget 75%, against budget 100%". */
  public String title(String others) {
    return (subject().isEmpty() ? "" : subject() + ": ") + others + ", against " + labels().get(0);
  }

  /** What to know before reading much into a difference. */
  public List<String> cautions() {
    List<String> cautions = new ArrayList<>();
    List<Result> unproven =
        cases.stream().map(Case::result).filter(r -> !Proof.isOptimal(r)).toList();
    unproven.stream()
        .max(comparingDouble(Proof::gap))
        .ifPresent(
            widest ->
                cautions.add(
                    count(unproven.size(), "result is", "results are")
                        + " not proven optimal, with a gap of up to "
                        + Proof.gapInWords(widest)
                        + ". A smaller difference may come from the search."));
    if (cases.stream().mapToDouble(Case::split).distinct().count() > 1) {
      cautions.add("The results are published at different splits, which alone moves money.");
    }
    if (changes.isEmpty()
        && cases.stream()
            .anyMatch(
                one -> one.plan().isEmpty() && one.result().getOpenLinksCount() > MANY_LINKS)) {
      cautions.add(
          "Routes are not compared, since a result has no solved_scenario.json beside it. Solve it again with --out.");
    }
    if (byPair) {
      cautions.add(
          "The results have different groups, which are summed by origin and destination.");
    }
    return cautions;
  }
}
