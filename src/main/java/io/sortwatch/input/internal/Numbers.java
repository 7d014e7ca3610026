package io.sortwatch.input.internal;

import java.math.BigDecimal;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads decimal numbers exactly. Nothing is rounded, and nothing passes through a double. */
public final class Numbers {
  public static final int MAX_SCALE = 18;

  /** Exponents are clamped to this, far past any that leaves a number in range. */
  private static final int EXPONENT_BOUND = 100_000;

  private static final char MINUS_SIGN = 0x2212;

  /** A number with an exponent has no leading zeros, so 0012e4 is a hexadecimal id. */
  private static final Pattern PADDED_HEX = Pattern.compile("0\\d++[eE]\\d++|0[eE]\\d\\d++");

  /** Nor does a decimal have them, so 0012.45 is two counters, such as a file and a position. */
  private static final Pattern PADDED_COUNTERS = Pattern.compile("0\\d\\d++\\.\\d++");

  /** Fewer digits before the point than seconds since 1970 have. */
  private static final Pattern SHORT_COUNTERS = Pattern.compile("\\d{1,8}\\.\\d++");

  private Numbers() {}

  /** Removes white space and byte-order marks, and then one pair of quotation marks. */
  public static String trim(String text) {
    String bare = strip(text);
    int last = bare.length() - 1;
    boolean quoted = last > 0 && bare.charAt(0) == '"' && bare.charAt(last) == '"';
    return quoted ? strip(bare.substring(1, last)) : bare;
  }

  /** Removes white space, no-break spaces and byte-order marks from both ends. */
  public static String strip(String text) {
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
    if (text.startsWith("0") && PADDED_HEX.matcher(text).matches()) {
      throw ValueHints.hexadecimal();
    }
    BigDecimal number = decimal(text, ValueHints::value).scaleByPowerOfTen(scale);
    if (number.signum() == 0) {
      return 0;
    }
    if (number.precision() - number.scale() > 19) {
      throw outOfRange(text, scale);
    }
    if (number.scale() > 0) {
      number = number.stripTrailingZeros();
    }
    if (number.scale() > 0) {
      throw hasDecimals(text, number, scale + number.scale());
    }
    try {
      return number.longValueExact();
    } catch (ArithmeticException e) {
      throw outOfRange(text, scale);
    }
  }

  private static Unreadable hasDecimals(String text, BigDecimal number, int neededScale) {
    if (PADDED_COUNTERS.matcher(text).matches()) {
      return ValueHints.counters();
    }
    if (neededScale > MAX_SCALE) {
      return Unreadable.malformed(
          "has more decimals than the " + MAX_SCALE + " that --scale can keep");
    }
    if (number.unscaledValue().bitLength() >= Long.SIZE) {
      return Unreadable.malformed("has more decimals than --scale can keep in 64 bits");
    }
    return Unreadable.malformed("has decimals, which are never rounded")
        .fixedBy(new Remedy.Scale(neededScale, SHORT_COUNTERS.matcher(text).matches()));
  }

  private static Unreadable outOfRange(String text, int scale) {
    boolean digitsOnly = skipDigits(text, 0) == text.length();
    return scale == 0 && digitsOnly && text.length() <= RecordLimits.TEXT_VALUE_BYTES
        ? outOfRange(scale).fixedBy(Remedy.NATURAL)
        : outOfRange(scale);
  }

  static Unreadable outOfRange(int scale) {
    return Unreadable.limit(
        "does not fit a signed 64-bit integer" + (scale == 0 ? "" : " at --scale " + scale));
  }

  /**
   * Reads a sign, digits with at most one point, and an exponent.
   *
   * @param notANumber explains any other text
   */
  public static BigDecimal decimal(String written, Function<String, Unreadable> notANumber)
      throws Unreadable {
    String text = written.replace(MINUS_SIGN, '-');
    int mantissaEnd = mantissaEnd(text);
    if (mantissaEnd < 0) {
      throw notANumber.apply(text);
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

  public static boolean isNumber(String text) {
    return mantissaEnd(text.replace(MINUS_SIGN, '-')) >= 0;
  }

  /** Returns whether the text would pass for a number, but its leading zeros show it is none. */
  public static boolean isPaddedId(String text) {
    return PADDED_HEX.matcher(text).matches() || PADDED_COUNTERS.matcher(text).matches();
  }

  public static boolean isDigit(int c) {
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
}
