package io.sortwatch.input;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Reads decimal numbers exactly. Nothing is rounded, and nothing passes through a double. */
final class Numbers {
  static final int MAX_SCALE = 18;

  /** Exponents are clamped to this, far past any that leaves a number in range. */
  private static final int EXPONENT_BOUND = 100_000;

  private static final char MINUS_SIGN = 0x2212;
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(nan|inf|infinity)");
  private static final Pattern DAY_AND_MONTH =
      Pattern.compile("\\d{1,2}([/.-])(\\d{1,2}|\\p{Alpha}{3})\\1\\d{2}(\\d{2})?([ T,].*)?");

  private Numbers() {}

  /** Removes white space and byte-order marks, and then one pair of quotation marks. */
  static String trim(String text) {
    String bare = strip(text);
    int last = bare.length() - 1;
    boolean quoted = last > 0 && bare.charAt(0) == '"' && bare.charAt(last) == '"';
    return quoted ? strip(bare.substring(1, last)) : bare;
  }

  /** Removes white space, no-break spaces and byte-order marks from both ends. */
  static String strip(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  static boolean isBlank(char c) {
    return c < 0x80 ? Encodings.isSpace(c) : Character.isSpaceChar(c) || c == 0xFEFF;
  }

  /** Returns the number times 10^scale, if that is a signed 64-bit integer. */
  static long scaled(String text, int scale) throws Unreadable {
    BigDecimal number = decimal(text).scaleByPowerOfTen(scale);
    if (number.signum() == 0) {
      return 0;
    }
    if (number.precision() - number.scale() > 19) {
      throw outOfRange(scale);
    }
    if (number.scale() > 0) {
      number = number.stripTrailingZeros();
    }
    if (number.scale() > 0) {
      int needed = scale + number.scale();
      throw Unreadable.malformed(
          needed > MAX_SCALE
              ? "has more decimals than the " + MAX_SCALE + " that --scale can keep"
              : "has decimals, which are never rounded: pass --scale " + needed + " or more");
    }
    try {
      return number.longValueExact();
    } catch (ArithmeticException e) {
      throw outOfRange(scale);
    }
  }

  static Unreadable outOfRange(int scale) {
    return Unreadable.limit(
        "does not fit a signed 64-bit integer" + (scale == 0 ? "" : " at --scale " + scale));
  }

  /** Reads a sign, digits with at most one point, and an exponent. */
  static BigDecimal decimal(String written) throws Unreadable {
    String text = written.replace(MINUS_SIGN, '-');
    int mantissaEnd = mantissaEnd(text);
    if (mantissaEnd < 0) {
      throw notANumber(text);
    }
    if (text.length() > RecordLimits.NUMBER_LENGTH) {
      throw RecordLimits.tooManyDigits();
    }
    if (mantissaEnd == text.length()) {
      return new BigDecimal(text);
    }
    int exponent = 0;
    for (int i = skipSign(text, mantissaEnd + 1); i < text.length(); i++) {
      exponent = Math.min(exponent * 10 + text.charAt(i) - '0', EXPONENT_BOUND);
    }
    return new BigDecimal(text.substring(0, mantissaEnd))
        .scaleByPowerOfTen(text.charAt(mantissaEnd + 1) == '-' ? -exponent : exponent);
  }

  static boolean isNumber(String text) {
    return mantissaEnd(text.replace(MINUS_SIGN, '-')) >= 0;
  }

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  /** Returns where the exponent starts, or the length if there is none, or -1 for no number. */
  private static int mantissaEnd(String text) {
    int start = skipSign(text, 0);
    int end = skipDigits(text, start);
    int digits = end - start;
    if (end < text.length() && text.charAt(end) == '.') {
      end = skipDigits(text, end + 1);
      digits = end - start - 1;
    }
    if (digits == 0) {
      return -1;
    }
    if (end == text.length()) {
      return end;
    }
    int exponent = skipSign(text, end + 1);
    boolean marked = text.charAt(end) == 'e' || text.charAt(end) == 'E';
    return marked && exponent < text.length() && skipDigits(text, exponent) == text.length()
        ? end
        : -1;
  }

  private static int skipSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '+' || text.charAt(at) == '-') ? at + 1 : at;
  }

  private static int skipDigits(String text, int at) {
    while (at < text.length() && isDigit(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private static Unreadable notANumber(String text) {
    if (text.isEmpty()) {
      return Unreadable.malformed("is empty");
    }
    if (text.length() < 64) {
      if (NOT_FINITE.matcher(text).matches()) {
        return Unreadable.malformed("is not a finite number");
      }
      if (DAY_AND_MONTH.matcher(text).matches()) {
        return Unreadable.malformed(
            "is a day/month or month/day date, whose order is not guessed: write it year first,"
                + " as in 2024-01-31T09:30:00");
      }
      if (LocalNumbers.hasThousands(text)) {
        return Unreadable.malformed("seems to have thousands separators: write it without them");
      }
      if (LocalNumbers.hasDecimalComma(text)) {
        return Unreadable.malformed("seems to have a decimal comma: write a point, with --scale");
      }
    }
    return Unreadable.malformed("is neither a number nor an ISO-8601 time");
  }
}
