package io.maas.cli.text;

import static io.maas.model.text.Numbers.amount;

import io.maas.v1.Payee;
import io.maas.v1.Statement;
import io.maas.v1.UnsettledRow;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** A statement for the terminal. Amounts keep every digit. */
public final class StatementText {
  private static final int PAYEES = 40;
  private static final int UNSETTLED = 5;

  private StatementText() {}

  public static String of(Statement statement) {
    StringBuilder text =
        new StringBuilder(
            Table.paragraph(
                "Settled %s, which paid %s."
                    .formatted(
                        count(statement.getSettledRows(), "row"),
                        (money(statement.getPaid()) + " " + statement.getCurrency()).strip())));
    List<Function<Payee, String>> parts =
        List.of(
            Payee::getFares,
            Payee::getPasses,
            Payee::getCommission,
            Payee::getSubsidy,
            Payee::getGrants,
            Payee::getDifference);
    text.append(
        new Table(
                "Payee",
                ">Amount",
                ">Planned",
                ">Fares",
                ">Passes",
                ">Commission",
                ">Subsidy",
                ">Grants",
                ">Difference")
            .rows(statement.getPayeesList(), PAYEES, payee -> row(payee, parts))
            .render());
    text.append("\n")
        .append(
            Table.paragraph(
                "Grants and planned amounts are for %s times the plan's time window."
                    .formatted(amount(statement.getPeriods()))));
    if (statement.getMispricedTrips() > 0) {
      text.append(
          Table.paragraph(
              count(statement.getMispricedTrips(), "trip")
                  + " paid another amount than the plan's. The difference is the platform's."));
    }
    if (statement.getRepeatedRows() > 0) {
      text.append("Counted once: " + count(statement.getRepeatedRows(), "repeated row") + ".\n");
    }
    if (statement.getUnsettledRows() > 0) {
      text.append("Not settled: " + count(statement.getUnsettledRows(), "row"))
          .append(statement.getUnsettledRows() > UNSETTLED ? ", such as\n" : "\n");
      for (UnsettledRow row :
          statement.getFirstUnsettledList().stream().limit(UNSETTLED).toList()) {
        text.append(Table.bullet("line " + row.getLine() + ": " + row.getReason()));
      }
    }
    return text.toString();
  }

  private static List<String> row(Payee payee, List<Function<Payee, String>> parts) {
    List<String> cells =
        new ArrayList<>(
            List.of(payee.getPayee(), money(payee.getAmount()), money(payee.getPlannedAmount())));
    parts.stream()
        .map(part -> part.apply(payee))
        .forEach(part -> cells.add(new BigDecimal(part).signum() == 0 ? "" : money(part)));
    return cells;
  }

  private static String count(int count, String noun) {
    return amount(count) + " " + noun + (count == 1 ? "" : "s");
  }

  private static String money(String exact) {
    BigDecimal amount = new BigDecimal(exact);
    return String.format(Locale.ROOT, "%,." + amount.scale() + "f", amount);
  }
}
