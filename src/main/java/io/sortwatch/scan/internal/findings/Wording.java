package io.sortwatch.scan.internal.findings;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Writes figures for people. */
public final class Wording {
  private Wording() {}

  public static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** Returns such as "1 key" or "2,000 keys". */
  public static String count(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns three significant digits, so that only 0 is written as 0. */
  public static String decimal(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  public static String percent(double share) {
    return decimal(100 * share) + "%";
  }

  /** Rounds up, so that a grace of this length is enough. */
  public static String duration(double ms) {
    if (ms < 1_000) {
      return roundedUp(ms) + " ms";
    }
    if (ms < 120_000) {
      return roundedUp(ms / 1_000) + " s";
    }
    if (ms < 7_200_000) {
      return roundedUp(ms / 60_000) + " min";
    }
    return ms < 172_800_000 ? roundedUp(ms / 3_600_000) + " h" : roundedUp(ms / 86_400_000) + " d";
  }

  private static String roundedUp(double value) {
    MathContext digits = new MathContext(3, RoundingMode.CEILING);
    return BigDecimal.valueOf(value).round(digits).stripTrailingZeros().toPlainString();
  }
}
