package io.maas.orchestrator.quote;

import io.maas.model.FareTerms;
import io.maas.v1.CommonLine;
import io.maas.v1.FareRule;
import io.maas.v1.Itinerary;
import io.maas.v1.OperatorShare;
import io.maas.v1.Result;
import io.maas.v1.Settlement;
import io.maas.v1.Stage;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Turns a way's amounts into whole units of the currency, such as cents. */
public final class Tickets {
  /** In units. So that 0.285, which a double holds as a little less, is rounded up. */
  private static final double NOISE = 1e-6;

  private final FareTerms terms;
  private final QuoteIds ids;
  private final double unitsPerAmount;

  /** In units: what a rounded tariff's fares are multiples of. */
  private final long step;

  Tickets(FareTerms terms, Result result) {
    this.terms = terms;
    ids = new QuoteIds(result);
    unitsPerAmount = Math.pow(10, terms.decimals());
    step = Math.max(1, units(terms.step()));
  }

  public FareTerms terms() {
    return terms;
  }

  /** The ticket in a quote's id; empty unless this result gave it. */
  public Optional<Ticket> read(String id) {
    return ids.read(id);
  }

  /** What the platform keeps of an operator's fare, rounded half up. */
  public long commission(String operator, long fare) {
    double share = terms.commissionOf(operator);
    return share == 0
        ? 0
        : BigDecimal.valueOf(share)
            .multiply(BigDecimal.valueOf(fare))
            .setScale(0, RoundingMode.HALF_UP)
            .longValueExact();
  }

  long units(double amount) {
    return Math.round(amount * unitsPerAmount + NOISE);
  }

  double amount(long units) {
    return units / unitsPerAmount;
  }

  /** Each stage is rounded by itself, as a ride is sold. */
  private long fare(Stage stage) {
    String operator = stage.getOperator();
    boolean stepped =
        !terms.postsFares(operator)
            && (terms.roundsLinks() || terms.ruleOf(operator) != FareRule.FARE_RULE_PER_LINK);
    return stepped ? step * units(stage.getFare() / step) : units(stage.getFare());
  }

  /** Of a measured way, whose settlement has its subsidy if it has any. */
  Ticket of(Itinerary way) {
    Map<String, Long> fares = new LinkedHashMap<>();
    way.getStagesList().stream()
        .filter(stage -> !stage.getOperator().isEmpty())
        .forEach(stage -> fares.merge(stage.getOperator(), fare(stage), Long::sum));
    long fare = fares.values().stream().mapToLong(Long::longValue).sum();
    long subsidy = units(way.getSettlement().getPlatformAdds());
    // Rounding alone must not have a traveler paid to ride.
    boolean isPaid = units(way.getSettlement().getTravelerPays()) < 0;
    return new Ticket(
        fares.entrySet().stream()
            .map(each -> new Ticket.Fare(each.getKey(), each.getValue()))
            .toList(),
        isPaid ? subsidy : Math.min(subsidy, fare));
  }

  /** The way with its amounts rounded, and its id. {@code trip} tells its ends from others. */
  Itinerary sell(Itinerary.Builder way, long trip, int revision) {
    Ticket ticket = of(way.build());
    for (Stage.Builder stage : way.getStagesBuilderList()) {
      stage.setFare(amount(fare(stage.build())));
      for (CommonLine.Builder line : stage.getCommonLinesBuilderList()) {
        line.getStageBuilder().setFare(amount(fare(line.getStage())));
      }
    }
    Settlement.Builder money = Settlement.newBuilder();
    long kept = 0;
    for (Ticket.Fare fare : ticket.fares()) {
      long commission = commission(fare.operator(), fare.units());
      kept += commission;
      money.addShares(
          OperatorShare.newBuilder()
              .setOperator(fare.operator())
              .setAmount(amount(fare.units() - commission)));
    }
    money
        .setFare(amount(ticket.fare()))
        .setPlatformKeeps(amount(kept))
        .setPlatformAdds(amount(ticket.subsidy()))
        .setTravelerPays(amount(ticket.price()));
    return way.setSettlement(money).setQuoteId(ids.of(ticket, trip, revision)).build();
  }
}
