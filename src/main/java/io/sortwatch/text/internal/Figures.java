package io.sortwatch.text.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Writes figures for people, with the same digits in every command and locale. */
public final class Figures {
  private static final int SIGNIFICANT_DIGITS = 3;

  private Figures() {}

  /** Returns such as "2,000". */
  public static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** Returns such as "1 key" or "2,000 keys". */
  public static String count(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Keeps three significant digits and the whole part, so that only 0 is written as 0. */
  public static String decimal(double value) {
    return rounded(value, RoundingMode.HALF_UP);
  }

  /** Takes a share, where 1 is all. */
  public static String percent(double share) {
    return decimal(100 * share) + "%";
  }

  /** Returns such as "1.5 s". Rounds up, so that a grace of this length is enough. */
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
    return rounded(value, RoundingMode.CEILING);
  }

  private static String rounded(double value, RoundingMode mode) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    int digits = Math.max(SIGNIFICANT_DIGITS, exact.precision() - exact.scale());
    return exact.round(new MathContext(digits, mode)).stripTrailingZeros().toPlainString();
  }
}
