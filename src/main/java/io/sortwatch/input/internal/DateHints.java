package io.sortwatch.input.internal;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises dates that end with their year, such as 14-11-2021, and gives their pattern. */
public final class DateHints {
  private static final int MONTHS = 12;

  private static final Pattern DATE =
      Pattern.compile(
          "(?<first>\\d\\d?)(?<mark>[/.-])(?<second>\\d\\d?|"
              + TimeFormat.MONTH_NAME
              + ")\\k<mark>(?<year>\\d{4}|\\d\\d)(?<rest>[ T,;|\\t].*)?");

  private static final Pattern CLOCK =
      Pattern.compile(
          "(?<gap>[ T,;|\\t] ?)\\d\\d?:\\d\\d(?<seconds>:\\d\\d(?<fraction>\\.\\d{1,9})?)?"
              + "(?<half> [AaPp][Mm])?");

  private DateHints() {}

  /** Returns the option that reads such a date, with or without a time, or null for other text. */
  public static @Nullable String option(String text) {
    Matcher date = DATE.matcher(text);
    if (!date.matches()) {
      return null;
    }
    String clock = date.group("rest") == null ? "" : clockPattern(date.group("rest"));
    return clock == null
        ? "--time-format with its pattern, such as 'dd/MM/yyyy HH:mm:ss'"
        : "--time-format " + patterns(date, clock);
  }

  /** Returns the options that read a date and the time in the next cell as one value, or null. */
  public static @Nullable String optionsForRow(List<String> cells, char delimiter) {
    for (int i = 0; i + 1 < cells.size(); i++) {
      Matcher date = DATE.matcher(cells.get(i));
      String time = delimiter + cells.get(i + 1);
      String clock = date.matches() && date.group("rest") == null ? clockPattern(time) : null;
      if (clock != null) {
        return "--value 'match:\\d+[%s]\\w+[%1$s]\\d+\\W+\\d+:[\\d:.]+%s' --time-format %s"
            .formatted(
                date.group("mark"), clock.endsWith("a") ? " \\w\\w" : "", patterns(date, clock));
      }
    }
    return null;
  }

  /** Offers both orders, unless a month's name or a number above 12 shows which it is. */
  private static String patterns(Matcher date, String clock) {
    String first = date.group("first");
    String second = date.group("second");
    String mark = date.group("mark");
    boolean named = !Numbers.isDigit(second.charAt(0));
    String month = named ? "MMM" : "M";
    String end = mark + "y".repeat(date.group("year").length()) + clock;
    String dayFirst = quoted("d" + mark + month + end);
    String monthFirst = quoted(month + mark + "d" + end);
    if (named || Integer.parseInt(first) > MONTHS) {
      return dayFirst;
    }
    return Integer.parseInt(second) > MONTHS
        ? monthFirst
        : dayFirst + ", or " + monthFirst + " if the month is first";
  }

  private static @Nullable String clockPattern(String text) {
    Matcher clock = CLOCK.matcher(text);
    if (!clock.matches()) {
      return null;
    }
    String fraction = clock.group("fraction");
    boolean halfDay = clock.group("half") != null;
    return clock.group("gap").replace("T", "'T'")
        + (halfDay ? "h:mm" : "H:mm")
        + (clock.group("seconds") == null ? "" : ":ss")
        + (fraction == null ? "" : "." + "S".repeat(fraction.length() - 1))
        + (halfDay ? " a" : "");
  }

  private static String quoted(String pattern) {
    return pattern.contains("'") ? '"' + pattern + '"' : "'" + pattern + "'";
  }
}
