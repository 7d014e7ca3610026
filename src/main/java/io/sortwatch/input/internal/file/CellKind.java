package io.sortwatch.input.internal.file;

import io.sortwatch.input.internal.Instants;
import io.sortwatch.input.internal.Numbers;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a piece of a file looks like, for telling titles, headers and data apart. */
enum CellKind {
  TEXT,
  TIME,
  NUMBER,
  UNKNOWN;

  private static final String DATE_TIME =
      "\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4}[ T]\\d\\d?:\\d\\d(?::\\d\\d)?";
  private static final String ZONE = "(?: (?:Z|UTC|GMT|[+-]\\d\\d:?\\d\\d)\\b)?";
  private static final Pattern WORD =
      Pattern.compile(
          "\"[^\"]*+\"|" + DATE_TIME + "(?:,\\d++(?![-/]))?[^\\s,;]*+" + ZONE + "|[^\\s,;]++");
  private static final Pattern WORD_WITH_COMMAS =
      Pattern.compile("\"[^\"]*+\"|[^\\s,;]++(?:,[^\\s,;]++)*+");
  private static final Set<String> ABSENT =
      Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "nil", "-", "\\n");
  private static final Pattern VALUE =
      Pattern.compile("[+\\u2212-]?\\.?\\d[\\d\\p{Punct}\\hTZeE]*+");

  private static final Pattern DIGITS_AND_MARKS =
      Pattern.compile("[+\\u2212-]?\\.?\\d[\\d.:/TZeE+-]*+");
  private static final Pattern ID = Pattern.compile("(?=\\D*+\\d\\D*+\\d)[\\w.:/+=-]++");

  static CellKind of(String cell, Predicate<String> isTime, Predicate<String> isValue) {
    return isAbsent(cell) ? UNKNOWN : isTime.test(cell) ? TIME : isValue.test(cell) ? NUMBER : TEXT;
  }

  /** Returns the kind of more than half of a column's cells, or else {@link #UNKNOWN}. */
  static CellKind usual(Stream<CellKind> column) {
    List<CellKind> kinds = column.toList();
    return Stream.of(values())
        .filter(kind -> 2 * Collections.frequency(kinds, kind) > kinds.size())
        .findFirst()
        .orElse(UNKNOWN);
  }

  /** Splits a list's line at spaces, semicolons and commas. A time or quoted text stays whole. */
  static List<String> words(String line) {
    return all(WORD, line);
  }

  /** Splits a list's line as {@link #words} does, but not at a comma with no space after it. */
  static List<String> wordsWithCommas(String line) {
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
    return pattern.matcher(line).results().map(MatchResult::group).toList();
  }
}
