package io.maas.reports.whatif;

import static io.maas.model.text.Numbers.people;
import static java.util.Comparator.comparingDouble;

import io.maas.model.text.Numbers;
import io.maas.model.text.Proof;
import io.maas.network.csv.CsvWriter;
import io.maas.reports.plan.Change;
import io.maas.reports.plan.ChangeData;
import io.maas.reports.plan.Conclusion;
import io.maas.reports.plan.Geography;
import io.maas.reports.plan.Headline;
import io.maas.reports.plan.Plan;
import io.maas.reports.plan.Sheet;
import io.maas.v1.Measure;
import io.maas.v1.PlatformAccount;
import io.maas.v1.Result;
import io.maas.v1.Study;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apiguardian.api.API;

/**
 * The answers along one varied number, in the order solved. It keeps only their headline figures.
 */
@API(status = API.Status.MAINTAINED)
public final class Sweep {
  private static final List<String> COLUMNS =
      List.of(
          "value",
          "objective",
          "matching_cost",
          "subsidy",
          "lower_bound",
          "gap",
          "optimal",
          "served",
          "unserved",
          "mean_payoff",
          "seconds");

  /** They come last, so that the columns of release 0.1.0 keep their places. */
  private static final List<String> PLAN_COLUMNS =
      List.of("routes", "operating_cost", "vehicles", "riders", "revenue", "deficit");

  /** By the start of a varied number's path within its edit. */
  private static final Map<String, String> TITLES =
      Map.of(
          "budget.", "Budget",
          "vehicles.", "Vehicle limit",
          "maxChanges.", "Limit on changes",
          "maxHeadway.", "Longest headway",
          "keepResidents.percent", "Residents kept");

  /** A page draws the plans at this many values at most, evenly spaced. */
  private static final int MOST_DRAWN = 25;

  /**
   * The answer at one value.
   *
   * @param figures the result without its tables
   * @param entryAndExit against the point before it
   */
  public record Point(
      double value,
      Result figures,
      Travelers everyone,
      Map<String, OperatorOutcome> outcomes,
      EntryAndExit entryAndExit,
      Headline plan) {}

  public final String name;
  public final String varied;
  public final List<Point> points = new ArrayList<>();
  public final Optional<Headline> today;

  /** For the page: the plans at some values, by route. */
  final List<Map<String, Object>> changes = new ArrayList<>();

  final Geography geography = new Geography();
  private final List<Map.Entry<Object, Sheet>> routes = new ArrayList<>();
  private final int planned;

  /** Today's network, or else the first value's plan. */
  private Optional<Plan> base;

  private final Optional<Result> todaysResult;

  /** Of the latest value. */
  Study study = Study.getDefaultInstance();

  /** {@code varied} is the path of the number, and {@code planned} the count of its values. */
  public Sweep(String name, String varied, int planned, Optional<Plan> today) {
    this.today = today.map(Headline::of);
    base = today;
    todaysResult = today.map(Plan::result);
    this.name = name;
    this.varied = varied;
    this.planned = planned;
  }

  /** A value in full, since rounding could make neighbors look alike. */
  public static String label(double value) {
    return CsvWriter.cell(value);
  }

  /** What heads a column of the values. */
  public String valueTitle() {
    return TITLES.entrySet().stream()
        .filter(each -> varied.contains("]." + each.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("Value");
  }

  /** What follows each value. */
  public String unit() {
    return varied.endsWith(".percent") ? "%" : "";
  }

  /** The varied number for a reader: a budget or vehicle limit by name, any other by its path. */
  public String variedInWords() {
    if (valueTitle().equals("Value")) {
      return varied;
    }
    String limit = "the " + valueTitle().toLowerCase(Locale.ROOT);
    return unit().isEmpty() ? limit : limit + ", as a share of today's";
  }

  /** Whether to speak of routes and their cost, more than of the game. */
  public boolean isPlanning() {
    return !routes.isEmpty() || varied.contains(".budget.") || varied.contains(".limits[");
  }

  public void add(double value, Plan plan) {
    Result result = plan.result();
    study = plan.scenario().getStudy();
    Case solved = new Case(label(value), result, Optional.of(plan));
    if (Plan.hasRoutes(plan.scenario())) {
      addRoutes(value, plan);
    }
    Map<String, OperatorOutcome> now = solved.outcomes();
    Map<String, OperatorOutcome> before = isEmpty() ? now : points.get(points.size() - 1).outcomes;
    Result figures =
        Result.newBuilder()
            .setStatus(result.getStatus())
            .setObjective(result.getObjective())
            .setMatchingCost(result.getMatchingCost())
            .setSubsidy(result.getSubsidy())
            .setPlatform(result.getPlatform())
            .setLowerBound(result.getLowerBound())
            .setGap(result.getGap())
            .setTotals(result.getTotals())
            .addAllLimitUses(
                result.getLimitUsesList().stream()
                    .filter(use -> use.getMeasure() == Measure.MEASURE_COST)
                    .toList())
            .setStatistics(result.getStatistics().toBuilder().clearHistory())
            .build();
    points.add(
        new Point(
            value,
            figures,
            solved.everyone(),
            now,
            EntryAndExit.between(before, now),
            Headline.of(plan)));
  }

  private void addRoutes(double value, Plan plan) {
    base = base.or(() -> Optional.of(plan));
    Change change = new Change(plan, base, today.isPresent() ? Change.TODAY : Comparison.BEFORE);
    routes.add(Map.entry(value, change.routes()));
    if (!change.isBase() && points.size() % (1 + (planned - 1) / MOST_DRAWN) == 0) {
      changes.add(ChangeData.of(change, label(value) + unit(), false));
      geography.add(change);
    }
  }

  /**
   * The fall in the matching cost from today's; NaN if that is not known or has other travelers.
   */
  public double saving(Point point) {
    return todaysResult.map(before -> Conclusion.saving(before, point.figures)).orElse(Double.NaN);
  }

  /** The routes at every value; empty if the scenario has none. */
  public Optional<String> routesCsv() {
    return routes.isEmpty() ? Optional.empty() : Optional.of(Sheet.csv("value", routes));
  }

  public boolean isEmpty() {
    return points.isEmpty();
  }

  List<String> operators() {
    Set<String> ids = new LinkedHashSet<>();
    points.forEach(point -> ids.addAll(point.outcomes.keySet()));
    return List.copyOf(ids);
  }

  /** Where operators enter and leave, in sentences. */
  public List<String> findings() {
    List<String> findings = new ArrayList<>();
    for (int i = 1; i < points.size(); i++) {
      Point point = points.get(i);
      if (!point.entryAndExit.isEmpty()) {
        findings.add(
            "Between %s and %s, %s."
                .formatted(
                    label(points.get(i - 1).value) + unit(),
                    label(point.value) + unit(),
                    point.entryAndExit.words()));
      }
    }
    if (isPlanning() && points.size() > 1) {
      Headline first = points.get(0).plan;
      Headline last = points.get(points.size() - 1).plan;
      findings.add(
          0,
          "From %s to %s, operating cost goes from %s to %s, and riders from %s to %s."
              .formatted(
                  label(points.get(0).value) + unit(),
                  label(points.get(points.size() - 1).value) + unit(),
                  Numbers.rough(first.operatingCost()),
                  Numbers.rough(last.operatingCost()),
                  people(first.riders()),
                  people(last.riders())));
    } else if (findings.isEmpty()) {
      findings.add("No operator enters or leaves.");
    }
    findings.addAll(0, new SweepWords(this).savings());
    new SweepWords(this).unspent().ifPresent(findings::add);
    points.stream()
        .map(Point::figures)
        .filter(figures -> !Proof.isOptimal(figures))
        .max(comparingDouble(Proof::gap))
        .ifPresent(
            widest ->
                findings.add(
                    "Answers up to "
                        + Proof.gapInWords(widest)
                        + " cheaper may exist, and may change elsewhere."));
    if (points.size() < planned) {
      findings.add("It has " + points.size() + " of its " + planned + " values.");
    }
    return findings;
  }

  /** A row for each value, with three columns for each operator. */
  public String csv() {
    List<String> operators = operators();
    List<String> header = new ArrayList<>(COLUMNS);
    operators.forEach(id -> header.addAll(List.of("runs_" + id, "riders_" + id, "profit_" + id)));
    header.addAll(PLAN_COLUMNS);
    header.addAll(List.of("commission", "path_subsidies", "grants", "platform_balance"));
    header.add("saving");
    CsvWriter csv = new CsvWriter(header);
    for (Point point : points) {
      Result figures = point.figures;
      List<Object> row =
          new ArrayList<>(
              List.of(
                  point.value,
                  figures.getObjective(),
                  figures.getMatchingCost(),
                  figures.getSubsidy(),
                  figures.getLowerBound(),
                  figures.getGap(),
                  figures.getStatus().getOptimal(),
                  figures.getTotals().getServed(),
                  figures.getTotals().getUnserved(),
                  point.everyone.meanPayoff(),
                  figures.getStatistics().getSeconds()));
      for (String id : operators) {
        OperatorOutcome outcome = point.outcomes.getOrDefault(id, OperatorOutcome.NONE);
        row.addAll(List.of(outcome.runs(), outcome.account().getRiders(), outcome.profit()));
      }
      Headline plan = point.plan;
      row.addAll(
          List.of(
              plan.routes(),
              plan.operatingCost(),
              plan.vehicles(),
              plan.riders(),
              plan.revenue(),
              plan.deficit()));
      PlatformAccount platform = figures.getPlatform();
      row.addAll(
          List.of(
              platform.getCommission(),
              platform.getSubsidies(),
              platform.getGrants(),
              platform.getBalance()));
      row.add(Double.isNaN(saving(point)) ? "" : saving(point));
      csv.row(row.toArray());
    }
    return csv.text();
  }
}
