package io.maas.reports.text;

import static io.maas.model.text.Numbers.amount;

import io.maas.model.text.Numbers;
import io.maas.v1.FareRounding;
import io.maas.v1.PlatformAccount;
import io.maas.v1.Result;
import java.util.Optional;

/** The platform's own account and the rounding of fares, in words. */
public final class PlatformWords {
  /** In money. Less is the solver's rounding. */
  private static final double NOTHING = 0.005;

  private PlatformWords() {}

  /** Such as "-250 = commission 50 - subsidies 150 - grants 150"; empty if all are 0. */
  public static Optional<String> account(Result result) {
    PlatformAccount account = result.getPlatform();
    if (account.getCommission() + account.getSubsidies() + account.getGrants() < NOTHING) {
      return Optional.empty();
    }
    return Optional.of(
        "%s = commission %s - subsidies %s - grants %s"
            .formatted(
                amount(account.getBalance()),
                amount(account.getCommission()),
                amount(account.getSubsidies()),
                amount(account.getGrants())));
  }

  /** Such as "to 0.05, which costs the platform 12 and travelers 30"; empty if none are rounded. */
  public static Optional<String> rounding(Result result) {
    if (!result.hasRounding()) {
      return Optional.empty();
    }
    FareRounding rounding = result.getRounding();
    return Optional.of(
        "to %s, which %s and %s"
            .formatted(
                Numbers.plain(rounding.getStep()),
                effect("the platform", rounding.getCost()),
                effect("travelers", -rounding.getPayoffChange())));
  }

  /** Both, as sentences that each start with a space. */
  public static String sentences(Result result) {
    return account(result).map(sum -> " The platform's balance is " + sum + ".").orElse("")
        + rounding(result).map(how -> " Fares are rounded " + how + ".").orElse("");
  }

  private static String effect(String whom, double cost) {
    return (cost <= -NOTHING ? "saves " : "costs ")
        + whom
        + " "
        + (Math.abs(cost) < NOTHING ? "nothing" : amount(Math.abs(cost)));
  }
}
