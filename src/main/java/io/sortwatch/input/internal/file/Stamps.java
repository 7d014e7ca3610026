package io.sortwatch.input.internal.file;

import io.sortwatch.input.internal.TimeFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds where a date and time end, in the spellings of logs, without reading them. */
final class Stamps {
  private static final String WEEKDAY = "(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? )?";
  private static final String DATE =
      String.join(
          "|",
          "\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4}",
          "\\d\\d[-/]\\d\\d",
          WEEKDAY + "\\d\\d?[-/ ]" + TimeFormat.MONTH_NAME + "[-/ ]\\d{2,4}",
          WEEKDAY + TimeFormat.MONTH_NAME + " {1,2}\\d\\d?(?:,? \\d{4})?");
  private static final String TIME =
      "\\d\\d?:\\d\\d(?::\\d\\d(?:[.:]\\d{1,9}|,\\d{3,9}(?![\\d,]))?)?(?: [AP]M\\b)?";
  private static final String ZONE =
      "(?: ?(?:Z|UTC|GMT)\\b| ?[+-](?:0\\d|1[0-4]):?(?:00|30|45)\\b|[+-]\\d\\d\\b)?";
  private static final String DATE_AND_TIME = "(?:" + DATE + ")(?:T| {1,2})" + TIME + ZONE;

  /** The second form is that of ctime, which puts the year last. */
  private static final Pattern STAMP =
      Pattern.compile(
          "[A-Z][a-z]{2} %s {1,2}\\d\\d? %s(?: [A-Z]{3,4})? \\d{4}\\b|%s"
              .formatted(TimeFormat.MONTH_NAME, TIME, DATE_AND_TIME));

  private static final Pattern FIRST_COMMA_IN_TIME =
      Pattern.compile("[^,]*\\d:\\d\\d:\\d\\d,\\d{3}(?![\\d,.]).*");

  /** In every spelling, the first colon is among this many characters. */
  private static final int COLON_WITHIN = 25;

  private Stamps() {}

  static boolean isStamp(String cell) {
    return cell.indexOf(':') > 0 && STAMP.matcher(cell).matches();
  }

  /** Returns where the stamp that starts at {@code from} ends, or -1 if none starts there. */
  static int end(String line, int from) {
    // Most words of free text fail this test, which is cheaper than the pattern.
    if (line.substring(from, Math.min(line.length(), from + COLON_WITHIN)).indexOf(':') < 0) {
      return -1;
    }
    Matcher matcher = STAMP.matcher(line).region(from, line.length());
    return matcher.lookingAt() ? matcher.end() : -1;
  }

  /** Returns whether the lines' first commas start milliseconds, as in 09:30:00,250. */
  static boolean haveCommaInTime(List<String> lines) {
    List<String> timed =
        lines.stream().filter(line -> line.matches("[^,]*\\d:\\d\\d:\\d\\d,.*")).toList();
    return !timed.isEmpty() && timed.stream().allMatch(FIRST_COMMA_IN_TIME.asMatchPredicate());
  }
}
