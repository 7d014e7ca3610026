package io.sortwatch.input.internal.file;

import io.sortwatch.input.internal.Instants;
import io.sortwatch.input.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a piece of a file looks like, for telling titles, headers and data apart. */
final class CellKinds {
  private static final String TIME =
      "\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4}[ T]\\d\\d?:\\d\\d(?::\\d\\d)?";
  private static final String ZONE = "(?: (?:Z|UTC|GMT|[+-]\\d\\d:?\\d\\d)\\b)?";
  private static final Pattern WORD =
      Pattern.compile(
          "\"[^\"]*+\"|" + TIME + "(?:,\\d++(?![-/]))?[^\\s,;]*+" + ZONE + "|[^\\s,;]++");
  private static final Pattern WORD_WITH_COMMAS =
      Pattern.compile("\"[^\"]*+\"|[^\\s,;]++(?:,[^\\s,;]++)*+");
  private static final Set<String> ABSENT =
      Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "nil", "-", "\\n");
  private static final Pattern VALUE =
      Pattern.compile("[+\\u2212-]?\\.?\\d[\\d\\p{Punct}\\hTZeE]*+");

  private static final Pattern DIGITS_AND_MARKS =
      Pattern.compile("[+\\u2212-]?\\.?\\d[\\d.:/TZeE+-]*+");
  private static final Pattern ID = Pattern.compile("(?=\\D*+\\d\\D*+\\d)[\\w.:/+=-]++");

  private CellKinds() {}

  /** Splits a list's line at spaces, semicolons and commas. A time or quoted text stays whole. */
  static List<String> of(String line) {
    return all(WORD, line);
  }

  /** Splits a list's line as {@link #of} does, but not at a comma with no space after it. */
  static List<String> keepingCommas(String line) {
    return all(WORD_WITH_COMMAS, line);
  }

  /** Returns whether the text is one of the usual ways to write "no value". */
  static boolean isAbsent(String text) {
    return text.length() <= 4 && ABSENT.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Returns whether the text was meant as a number or a time, in whatever spelling. */
  static boolean isValue(String written) {
    String text = Numbers.trim(written);
    return Instants.resembles(text) || VALUE.matcher(text).matches();
  }

  /** Returns whether the text is one number, date or time, with no space or delimiter in it. */
  static boolean isDigitsAndMarks(String text) {
    return DIGITS_AND_MARKS.matcher(text).matches();
  }

  /** Returns whether the text is one word with two digits or more, as ids are and headings not. */
  static boolean isId(String text) {
    return ID.matcher(text).matches();
  }

  /** Returns whether the text is a name or a label: no value, and no mark for a missing one. */
  static boolean isLabel(String text) {
    return !isValue(text) && !isAbsent(Numbers.trim(text));
  }

  private static List<String> all(Pattern pattern, String line) {
    List<String> words = new ArrayList<>();
    for (Matcher matcher = pattern.matcher(line); matcher.find(); ) {
      words.add(matcher.group());
    }
    return words;
  }
}
