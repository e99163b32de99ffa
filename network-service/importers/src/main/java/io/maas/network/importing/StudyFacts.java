package io.maas.network.importing;

import static io.maas.network.input.Problem.NO_LINE;

import io.maas.network.input.Problem;
import io.maas.network.input.Problem.Kind;
import io.maas.v1.CommonLines;
import io.maas.v1.Fit;
import io.maas.v1.Study;
import java.util.Locale;
import java.util.stream.Stream;

/** Tells a scenario what its figures stand for, and which of them are defaults. */
public final class StudyFacts {
  private static final String DEFAULTS_CURRENCY = "USD";

  private StudyFacts() {}

  /** The code of the settings' amounts. */
  public static String currency(Assumptions assumptions) {
    String code = assumptions.text(Setting.CURRENCY).toUpperCase(Locale.ROOT);
    if (!code.matches("|[A-Z]{3}")) {
      throw assumptions.refuse(Setting.CURRENCY, "Give a code of three letters, such as EUR.");
    }
    return code.isEmpty() ? DEFAULTS_CURRENCY : code;
  }

  /** What one unit of a feed's currency is in that of the settings. A blank one is the same. */
  public static double exchangeRate(String code, String folder, Assumptions own, Issues issues) {
    String ours = currency(own);
    String theirs = code.toUpperCase(Locale.ROOT);
    if (theirs.isEmpty() || theirs.equals(ours)) {
      return 1;
    }
    if (own.text(Setting.EXCHANGE_RATE).isEmpty()) {
      throw issues.fatal(
          Kind.CONFLICT,
          folder,
          NO_LINE,
          "The feed's fares are in %s, and the settings in %s.".formatted(theirs, ours),
          "Set exchange_rate to what 1 %s is in %s. Or set currency = %1$s, with the value of time and all costs in it."
              .formatted(theirs, ours));
    }
    double rate = own.number(Setting.EXCHANGE_RATE);
    issues.assumed(
        "EXCHANGE_RATE",
        folder,
        NO_LINE,
        "1 %s is %s %s.".formatted(theirs, Problem.number(rate), ours));
    return rate;
  }

  /** What minutes cost, and how travelers walk, wait and change. */
  public static Study rates(Assumptions assumptions) {
    String common = assumptions.choice(Setting.COMMON_LINES, "auto", "on", "off");
    double exponent = assumptions.number(Setting.WAIT_EXPONENT);
    return (exponent < 1
            ? Study.newBuilder()
                .setWaitExponent(exponent)
                .setTimedHeadway(assumptions.number(Setting.TIMED_HEADWAY))
            : Study.newBuilder())
        .setValueOfTime(assumptions.number(Setting.VALUE_OF_TIME))
        .setWalkWeight(assumptions.number(Setting.WALK_WEIGHT))
        .setWaitWeight(assumptions.number(Setting.WAIT_WEIGHT))
        .setWalkMinutesPerKm(
            Costs.round(assumptions.walkMinutes(assumptions.number(Setting.DETOUR_FACTOR))))
        .setAccessDistance(assumptions.number(Setting.ACCESS_DISTANCE))
        .setTransferDistance(assumptions.number(Setting.TRANSFER_DISTANCE))
        .setLayoverShare(assumptions.number(Setting.LAYOVER_SHARE))
        .setTransferPenalty(assumptions.number(Setting.TRANSFER_PENALTY))
        .setCommonLines(CommonLines.valueOf("COMMON_LINES_" + common.toUpperCase(Locale.ROOT)))
        .build();
  }

  private static Fit fit(Assumptions assumptions) {
    if (assumptions.fittedTo().equals("counts")) {
      return Fit.FIT_COUNTS;
    } else if (assumptions.fittedTo().equals("riders") || assumptions.demandIsRiders()) {
      return Fit.FIT_RIDERS;
    }
    // A constant with no word of a fit is an earlier release's, or the user's own.
    return assumptions.fittedTo().equals("nothing")
            && !assumptions.isStandard(Setting.OPT_OUT_CONSTANT)
        ? Fit.FIT_UNSPECIFIED
        : Fit.FIT_NONE;
  }

  static void describe(Draft draft, Assumptions assumptions, Issues issues) {
    Study.Builder study = draft.facts().getStudyBuilder().mergeFrom(rates(assumptions));
    if (draft.facts().getAreasCount() > 0) {
      study
          .setFrequentHeadway(assumptions.number(Setting.FREQUENT_HEADWAY))
          .setAccessMinutes(assumptions.number(Setting.ACCESS_MINUTES))
          .setEquityThreshold(assumptions.number(Setting.EQUITY_THRESHOLD));
    }
    String currency = currency(assumptions);
    boolean standardTime = assumptions.isStandard(Setting.VALUE_OF_TIME);
    // Who sets amounts and names no currency may well have another in mind.
    if (standardTime || !assumptions.isStandard(Setting.CURRENCY)) {
      study.setCurrency(currency);
    }
    if (standardTime && !currency.equals(DEFAULTS_CURRENCY)) {
      String text =
          "The currency is %s, but value_of_time is the default, which is meant in %s. Set it, and the costs.";
      issues.warning("DEFAULT_AMOUNTS", text.formatted(currency, DEFAULTS_CURRENCY));
    }
    if (draft.facts().getTodayCount() > 0) {
      study.setFit(fit(assumptions));
    }
    if (assumptions.demandIsRiders()) {
      String share = Words.percent(assumptions.number(Setting.RIDER_SHARE));
      draft.assume(
          "demand",
          "Today's riders are observed. They are taken for "
              + share
              + " of all whom the network could win.");
    } else if (Stream.of(
            Setting.OPT_OUT_BASE_COST,
            Setting.OPT_OUT_COST_PER_KM,
            Setting.OPT_OUT_CONSTANT,
            Setting.FITTED_TO)
        .allMatch(assumptions::isStandard)) {
      draft.assume(
          "opt-out costs",
          "Not riding costs as much as driving, at default rates that are not fitted to ridership.");
    }
    if (standardTime) {
      draft.assume(
          "value of time",
          "An hour of travel costs a traveler the default, "
              + assumptions.text(Setting.VALUE_OF_TIME)
              + ".");
    }
  }
}
