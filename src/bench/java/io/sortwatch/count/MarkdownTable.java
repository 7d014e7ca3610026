package io.sortwatch.count;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Prints a Markdown table, a row at a time. */
final class MarkdownTable {
  private static final MathContext TWO_DIGITS = new MathContext(2);

  private MarkdownTable() {}

  /** Prints the heading and the header. Every column but the first is aligned right. */
  static void start(String title, List<String> header) {
    System.out.printf("%n### %s%n%n", title);
    row(header);
    System.out.println("|---|" + "--:|".repeat(header.size() - 1));
  }

  static void row(List<String> cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  /** Rounds to two significant digits, which is all that the noise allows. */
  static String rounded(double value) {
    BigDecimal rounded = new BigDecimal(value).round(TWO_DIGITS);
    int decimals = Math.max(0, rounded.scale() + 2 - rounded.precision());
    return String.format(Locale.ROOT, "%,." + decimals + "f", rounded);
  }

  static String whole(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }
}
