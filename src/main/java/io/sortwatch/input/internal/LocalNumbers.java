package io.sortwatch.input.internal;

import io.sortwatch.input.FileOptions.DecimalMark;
import java.util.regex.Pattern;

/** Numbers as spreadsheets write them: 1,234.5 or 1.234,5 or 1 234,5 or 1'234.5 or 1,23,456. */
public final class LocalNumbers {
  private static final int MAX_LENGTH = 64;
  private static final Pattern WITH_POINT = grouped(',', '.');
  private static final Pattern WITH_COMMA = grouped('.', ',');
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d+,\\d+([eE][+-]?\\d+)?");
  private static final Pattern GROUPING = Pattern.compile("[,'\\u2019\\h]");

  private LocalNumbers() {}

  public static boolean isLocal(String text) {
    return hasThousands(text) || hasDecimalComma(text);
  }

  public static boolean hasThousands(String text) {
    return matches(WITH_POINT, text) || matches(WITH_COMMA, text);
  }

  public static boolean hasDecimalComma(String text) {
    return matches(DECIMAL_COMMA, text);
  }

  /** Returns the text as a plain number if it is one with this mark, and otherwise unchanged. */
  public static String plain(String text, DecimalMark mark) {
    if (mark == DecimalMark.POINT) {
      return matches(WITH_POINT, text) ? ungrouped(text) : text;
    }
    boolean local = matches(WITH_COMMA, text) || hasDecimalComma(text);
    return local ? ungrouped(text.replace(".", "").replace(',', '.')) : text;
  }

  private static String ungrouped(String text) {
    return GROUPING.matcher(text).replaceAll("");
  }

  private static boolean matches(Pattern pattern, String text) {
    return text.length() <= MAX_LENGTH && pattern.matcher(text).matches();
  }

  private static Pattern grouped(char separator, char mark) {
    String western =
        "\\d{0,2}([" + separator + "'\\u2019 \\u00A0\\u2009\\u202F])\\d{3}(\\2\\d{3})*";
    String indian = separator == ',' ? "|\\d?(,\\d\\d)+,\\d{3}" : "";
    return Pattern.compile("[+-]?[1-9](" + western + indian + ")([" + mark + "]\\d+)?");
  }
}
