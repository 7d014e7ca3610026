package io.sortwatch.input.internal;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Says what a text is that is neither a number nor an ISO-8601 time, and which option reads it. */
public final class ValueHints {
  private record Hint(Pattern shape, String problem, Remedy remedy) {
    Hint(String regex, String problem, Remedy remedy) {
      this(
          Pattern.compile(regex.replace("MON", TimeFormat.MONTH_NAME).replace("CLOCK", CLOCK)),
          problem,
          remedy);
    }
  }

  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(nan|inf|infinity)");
  private static final String CLOCK = "\\d\\d:\\d\\d:\\d\\d";
  private static final String NEITHER = "is neither a number nor an ISO-8601 time";
  private static final String HEXADECIMAL = NEITHER + ", and looks hexadecimal";
  private static final String COUNTERS = NEITHER + ", and looks like a position made of counters";

  /** The first that fits wins. A pattern is offered only where the text leaves no doubt of it. */
  private static final List<Hint> HINTS =
      List.of(
          time("\\[?\\d\\d/MON/\\d{4}:CLOCK( [+-]\\d{4})?", "dd/MMM/yyyy:HH:mm:ss Z"),
          time("MON +\\d\\d? CLOCK", "MMM d HH:mm:ss"),
          time("\\w{3} MON +\\d\\d? CLOCK \\d{4}", "EEE MMM d HH:mm:ss yyyy"),
          time("\\w{3} MON +\\d\\d? CLOCK\\.\\d{6} \\d{4}", "EEE MMM d HH:mm:ss.SSSSSS yyyy"),
          time("\\w{3}, \\d\\d? MON \\d{4} CLOCK GMT", "EEE, d MMM yyyy HH:mm:ss z"),
          time("\\d{8}-CLOCK\\.\\d{3}", "yyyyMMdd-HH:mm:ss.SSS"),
          time("CLOCK\\.\\d{3}", "HH:mm:ss.SSS"),
          time("CLOCK", "HH:mm:ss"),
          // Such times are written with no padding, which no pattern reads for milliseconds.
          new Hint("\\d{8}-\\d\\d?:\\d\\d?:\\d\\d?:\\d{1,3}", COUNTERS, Remedy.NATURAL),
          hint(
              "\\d{4}-\\d\\d-\\d\\d[T ]CLOCK\\S* (?![A-Z]{2,4}$)\\S.*",
              "is an ISO-8601 time with more text after it",
              "a column, as field:#1, or match:REGEX, to select the time alone"),
          hint(
              "[^=]{0,24}\\d\\d:\\d\\d?:\\d\\d?([^=]{0,24})|\\d\\d?:\\d\\d|\\d{4}([/.-])\\d\\d?\\2\\d\\d?(["
                  + " T].*)?",
              "is not an ISO-8601 time such as 2024-01-31T09:30:00.250+01:00",
              "--time-format with its pattern, such as 'MM-dd HH:mm:ss.SSS'"),
          new Hint(
              "\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}|[0-7]\\p{Alnum}{25}",
              NEITHER + ", and looks like a UUID or a ULID", new Remedy.Compare("--compare text")),
          // A Postgres LSN may happen to have decimal digits only.
          new Hint("\\p{XDigit}{1,8}/\\p{XDigit}{1,8}|0[xX]\\p{XDigit}+", HEXADECIMAL, Remedy.HEX),
          new Hint(
              "\\d++([-.:/_]\\d++)++|\\[(null|\"\\d++\")(, ?\"\\d++\")*+\\]",
              COUNTERS,
              Remedy.NATURAL),
          new Hint("(?=.*\\d)\\p{XDigit}++([-:]\\p{XDigit}++)*+", HEXADECIMAL, Remedy.HEX),
          new Hint("\\p{Alpha}[\\p{Alpha}_.-]*+\\d++([-.:/_]\\d++)*+", COUNTERS, Remedy.NATURAL));

  private ValueHints() {}

  /** Returns why the text is no value. */
  public static Unreadable value(String text) {
    if (text.length() <= RecordLimits.TEXT_VALUE_BYTES && !LocalNumbers.isLocal(text)) {
      String option = DateHints.option(text);
      if (option != null) {
        return Unreadable.malformed("is a day/month or month/day date, whose order is not guessed")
            .fixedBy(new Remedy.Other(option));
      }
      for (Hint hint : HINTS) {
        if (hint.shape().matcher(text).matches()) {
          return Unreadable.malformed(hint.problem()).fixedBy(hint.remedy());
        }
      }
    }
    return notANumber(text);
  }

  /**
   * Returns the {@code --time-format} option that reads the text, or null if it is no such time.
   */
  public static @Nullable String timeFormatOption(String text) {
    Remedy remedy = Instants.resembles(text) ? null : value(text).remedy();
    return remedy != null && remedy.advice().startsWith("--time-format") ? remedy.advice() : null;
  }

  /** Returns why the text is no time. {@code --compare} would not help. */
  static Unreadable time(String text) {
    Unreadable problem = value(text);
    return problem.remedy() instanceof Remedy.Compare ? notANumber(text) : problem;
  }

  static Unreadable hexadecimal() {
    return Unreadable.malformed(HEXADECIMAL).fixedBy(Remedy.HEX);
  }

  static Unreadable counters() {
    return Unreadable.malformed(COUNTERS).fixedBy(Remedy.NATURAL);
  }

  private static Unreadable notANumber(String text) {
    if (text.isEmpty()) {
      return Unreadable.malformed("is empty");
    }
    if (NOT_FINITE.matcher(text).matches()) {
      return Unreadable.malformed("is not a finite number");
    }
    if (LocalNumbers.hasThousands(text)) {
      return Unreadable.malformed("seems to have thousands separators: write it without them");
    }
    if (LocalNumbers.hasDecimalComma(text)) {
      return Unreadable.malformed("seems to have a decimal comma: write a point, with --scale");
    }
    return Unreadable.malformed(NEITHER);
  }

  private static Hint time(String shape, String pattern) {
    return hint(shape, "is a time, but not in ISO-8601", "--time-format '" + pattern + "'");
  }

  private static Hint hint(String shape, String problem, String advice) {
    return new Hint(shape, problem, new Remedy.Other(advice));
  }
}
