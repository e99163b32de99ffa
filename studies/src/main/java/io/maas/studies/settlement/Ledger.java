package io.maas.studies.settlement;

import io.maas.orchestrator.quote.Budget;
import io.maas.orchestrator.quote.Ticket;
import io.maas.v1.OperatorAccount;
import io.maas.v1.Payee;
import io.maas.v1.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * Books sales in whole units of the currency. All but what travelers pay is booked twice, with
 * opposite signs, so the accounts sum to what was paid.
 */
final class Ledger {
  private static final String PLATFORM = "platform";

  private static final class Account {
    int trips;
    long fares;
    long passes;
    long commission;
    long subsidy;
    long grants;
    long difference;
    double plannedTrips;
    long plannedFares;
    long plannedCommission;
    long plannedSubsidy;
  }

  /** An operator under one revision's commission. */
  private record Claimant(String operator, Revision revision) {}

  private static final Comparator<Claimant> BY_NAME =
      Comparator.comparing(Claimant::operator).thenComparingInt(one -> one.revision().number());

  private final Amounts amounts;
  private final Map<String, Account> operators = new TreeMap<>();
  private final Account platform = new Account();
  private final Map<String, List<Sale>> passes = new HashMap<>();
  private final Map<Revision, Integer> rides =
      new TreeMap<>(Comparator.comparingInt(Revision::number));
  private long paid;
  private int sales;
  private int mispriced;

  Ledger(Amounts amounts) {
    this.amounts = amounts;
  }

  private Account account(String operator) {
    return operators.computeIfAbsent(operator, id -> new Account());
  }

  void book(Sale sale) {
    Ticket ticket = sale.ticket();
    sales++;
    paid = Math.addExact(paid, sale.paid());
    ticket.fares().forEach(fare -> account(fare.operator()).trips++);
    if (!ticket.fares().isEmpty()) {
      platform.trips++;
      rides.merge(sale.revision(), 1, Integer::sum);
    }
    if (!sale.pass().isEmpty()) {
      passes.computeIfAbsent(sale.pass(), id -> new ArrayList<>(2)).add(sale);
      return;
    }
    for (Ticket.Fare fare : ticket.fares()) {
      account(fare.operator()).fares += fare.units();
      charge(new Claimant(fare.operator(), sale.revision()), fare.units());
    }
    platform.subsidy -= ticket.subsidy();
    platform.difference += sale.paid() - ticket.price();
    mispriced += sale.paid() == ticket.price() ? 0 : 1;
  }

  private void charge(Claimant claimant, long earned) {
    long commission = claimant.revision().tickets().commission(claimant.operator(), earned);
    account(claimant.operator()).commission -= commission;
    platform.commission += commission;
  }

  private void apportion(List<Sale> pass) {
    long price = 0;
    Map<Claimant, Long> fares = new TreeMap<>(BY_NAME);
    for (Sale sale : pass) {
      price += sale.paid();
      for (Ticket.Fare fare : sale.ticket().fares()) {
        if (fare.units() > 0) {
          fares.merge(new Claimant(fare.operator(), sale.revision()), fare.units(), Long::sum);
        }
      }
    }
    if (fares.isEmpty()) {
      platform.passes += price;
      return;
    }
    long[] parts =
        Apportionment.of(price, fares.values().stream().mapToLong(Long::longValue).toArray());
    int next = 0;
    for (Claimant claimant : fares.keySet()) {
      account(claimant.operator()).passes += parts[next];
      charge(claimant, parts[next++]);
    }
  }

  /** Books a revision's grants for so many of its periods, and what it planned for them. */
  private void plan(Revision revision, double periods) {
    Budget budget = revision.budget();
    platform.plannedTrips += periods * budget.riders();
    platform.plannedSubsidy -= amounts.units(periods * budget.subsidy());
    for (OperatorAccount planned : budget.operators()) {
      if (planned.getOperating()) {
        Account account = account(planned.getOperator());
        long grant = amounts.units(periods * planned.getPublishedGrant());
        account.grants += grant;
        platform.grants -= grant;
        double share = revision.tickets().terms().commissionOf(planned.getOperator());
        double fares = periods * planned.getPublishedRevenue() / (1 - share);
        account.plannedTrips += periods * planned.getRiders();
        account.plannedFares += amounts.units(fares);
        account.plannedCommission -= amounts.units(share * fares);
        platform.plannedCommission += amounts.units(share * fares);
      }
    }
  }

  /** Without {@code given} periods, a revision has one for each time that its riders were sold. */
  Statement.Builder close(Revision inForce, OptionalDouble given) {
    passes.values().forEach(this::apportion);
    Statement.Builder statement = Statement.newBuilder();
    rides.keySet().stream()
        .map(Revision::number)
        .filter(number -> number > 0)
        .forEach(statement::addRevisions);
    rides.putIfAbsent(inForce, 0);
    rides.forEach(
        (revision, count) -> {
          double riders = revision.budget().riders();
          double periods =
              given.isPresent()
                  ? given.getAsDouble() * (platform.trips > 0 ? count / (double) platform.trips : 1)
                  : (riders > 0 ? count / riders : 0);
          plan(revision, periods);
          statement.setPeriods(statement.getPeriods() + periods);
        });
    operators.forEach((id, account) -> statement.addPayees(payee(id, "operator", account)));
    return statement
        .addPayees(payee(PLATFORM, PLATFORM, platform))
        .setPaid(amounts.text(paid))
        .setCurrency(inForce.tickets().terms().currency())
        .setSettledRows(sales)
        .setMispricedTrips(mispriced);
  }

  private Payee payee(String id, String role, Account own) {
    long amount = own.fares + own.passes + own.commission + own.subsidy + own.grants;
    long planned = own.plannedFares + own.plannedCommission + own.plannedSubsidy + own.grants;
    return Payee.newBuilder()
        .setPayee(id)
        .setAmount(amounts.text(amount + own.difference))
        .setRole(role)
        .setTrips(own.trips)
        .setFares(amounts.text(own.fares))
        .setPasses(amounts.text(own.passes))
        .setCommission(amounts.text(own.commission))
        .setSubsidy(amounts.text(own.subsidy))
        .setGrants(amounts.text(own.grants))
        .setDifference(amounts.text(own.difference))
        .setPlannedTrips(Math.rint(10 * own.plannedTrips) / 10)
        .setPlannedFares(amounts.text(own.plannedFares))
        .setPlannedCommission(amounts.text(own.plannedCommission))
        .setPlannedSubsidy(amounts.text(own.plannedSubsidy))
        .setPlannedAmount(amounts.text(planned))
        .build();
  }
}
