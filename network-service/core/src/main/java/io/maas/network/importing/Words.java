package io.maas.network.importing;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.regex.Pattern;

/** Numbers to and from words, the same in every locale. */
public final class Words {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  private Words() {}

  /** Such as 104,694.4. */
  public static String amount(double value) {
    return new DecimalFormat("#,##0.##", DecimalFormatSymbols.getInstance(Locale.ROOT))
        .format(value);
  }

  /** Such as "1 link" or "6,095 links". */
  public static String count(double value, String noun) {
    return amount(value) + " " + noun + (value == 1 ? "" : "s");
  }

  /** A finite number with a decimal point; NaN for anything else. */
  public static double toNumber(String text) {
    double number = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    return Double.isFinite(number) ? number : Double.NaN;
  }
}
