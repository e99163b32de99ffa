package io.maas.studies.settlement;

import static io.maas.network.input.Problem.quote;

import io.maas.model.FareTerms;
import io.maas.network.csv.Column;
import io.maas.network.csv.CsvRow;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes money in the plan's currency, as a whole number of its smallest unit. */
final class Amounts {
  /** In units. No fare is this large, and ten million of them still fit a long. */
  static final long LARGEST = 100_000_000_000L;

  /** In units: what a program's floating point leaves, as in 0.30000000000000004. */
  private static final double NOISE = 1e-4;

  private static final String MARK = "(\\p{Alpha}{0,3}\\p{Sc}|\\p{Alpha}{3})";
  private static final Pattern MARKED =
      Pattern.compile("([-+]?)" + MARK + "?\\h*([-+]?[\\d.,' ]*\\d)\\h*" + MARK + "?");
  private static final Pattern ONE_READING = Pattern.compile("[-+]?\\d+([.,]\\d{1,2})?");

  private final String currency;
  private final int decimals;
  private final Set<String> marks = new HashSet<>();

  Amounts(FareTerms terms) {
    currency = terms.currency();
    decimals = terms.decimals();
  }

  /** Of a cell that is not blank. */
  long read(CsvRow row, Column column) throws Refusal {
    String text = row.text(column);
    double value = row.tryNumber(column);
    Matcher parts = MARKED.matcher(text);
    if (parts.matches() && (parts.group(2) != null || parts.group(4) != null)) {
      requireOwn(parts.group(2) != null ? parts.group(2) : parts.group(4));
      String number = parts.group(1) + parts.group(3);
      if (Double.isNaN(value) && ONE_READING.matcher(number).matches()) {
        value = Double.parseDouble(number.replace(',', '.'));
      }
    }
    double units = value * Math.pow(10, decimals);
    String cell = "Under " + quote(row.title(column)) + ", " + quote(text);
    if (Double.isNaN(value)) {
      throw new Refusal(cell + " is not a number. Give one such as " + text(1250) + ".");
    } else if (Math.abs(units) > LARGEST) {
      throw new Refusal(cell + " is too large for a trip.");
    } else if (Math.abs(units - Math.rint(units)) > NOISE) {
      throw new Refusal(cell + " is not a multiple of " + text(1) + ". Round it as it was paid.");
    }
    return Math.round(units);
  }

  /** Refuses a code or a symbol that does not stand for the plan's currency. */
  void requireOwn(String mark) throws Refusal {
    if (currency.isEmpty()) {
      throw new Refusal(
          "The amount is in %s, but the study names no currency. Leave it out, or give the study one."
              .formatted(quote(mark)));
    } else if (!mark.equalsIgnoreCase(currency) && !symbols().contains(mark)) {
      throw new Refusal(
          "The amount is in %s, and the plan in %s. Convert it.".formatted(quote(mark), currency));
    }
  }

  /** What the currency is written as at home and abroad, such as $ and US$. */
  private Set<String> symbols() {
    if (marks.add(currency)) {
      Currency.getAvailableCurrencies().stream()
          .filter(known -> known.getCurrencyCode().equals(currency))
          .forEach(
              own -> {
                marks.add(own.getSymbol(Locale.ROOT));
                for (Locale locale : Locale.getAvailableLocales()) {
                  if (locale.getCountry().length() == 2
                      && currency.startsWith(locale.getCountry())) {
                    marks.add(own.getSymbol(locale));
                  }
                }
              });
    }
    return marks;
  }

  long units(double amount) {
    return Math.round(amount * Math.pow(10, decimals));
  }

  String text(long units) {
    return BigDecimal.valueOf(units, decimals).toPlainString();
  }
}
