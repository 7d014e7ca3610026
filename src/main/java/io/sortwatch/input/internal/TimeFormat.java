package io.sortwatch.input.internal;

import static java.time.temporal.ChronoField.CLOCK_HOUR_OF_AMPM;
import static java.time.temporal.ChronoField.DAY_OF_MONTH;
import static java.time.temporal.ChronoField.DAY_OF_WEEK;
import static java.time.temporal.ChronoField.DAY_OF_YEAR;
import static java.time.temporal.ChronoField.ERA;
import static java.time.temporal.ChronoField.HOUR_OF_AMPM;
import static java.time.temporal.ChronoField.MINUTE_OF_HOUR;
import static java.time.temporal.ChronoField.MONTH_OF_YEAR;
import static java.time.temporal.ChronoField.YEAR;
import static java.time.temporal.ChronoField.YEAR_OF_ERA;

import io.sortwatch.text.internal.Escaping;
import java.text.Format;
import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalField;
import java.time.temporal.TemporalQueries;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The pattern of {@code --time-format}. It is tried out on a known time, which shows what it leaves
 * out and catches the usual slips, such as hh for HH. A time with no zone is in UTC. One with no
 * year or no date is put in 2000, a leap year, for {@link PatternTimes} to move.
 */
public final class TimeFormat {
  /** What the pattern does not say. */
  enum Omitted {
    NOTHING,
    YEAR,
    DATE
  }

  public static final String MONTH_NAME = "(?i:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)";

  private static final LocalDate BASE = LocalDate.of(2000, 1, 1);
  private static final ZonedDateTime TRIAL =
      ZonedDateTime.of(2000, 11, 23, 15, 47, 58, 0, ZoneId.of("Europe/London"));
  private static final Pattern SPACES = Pattern.compile("\\h+");
  private static final Pattern PADDING = Pattern.compile(" +(p+(?=\\p{Alpha}))?");
  private static final Pattern LONE_DIGIT = Pattern.compile("(?<![^ ])(?=\\d(?!\\d))");

  private final String pattern;
  private final String example;
  private final Omitted omitted;
  private final Format format;

  /** Throws {@link IllegalArgumentException} for a pattern that cannot give an instant. */
  public TimeFormat(String pattern) {
    this.pattern = pattern;
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
    TemporalAccessor fields;
    try {
      builder.appendPattern(PADDING.matcher(pattern.strip()).replaceAll(" "));
      DateTimeFormatter plain = builder.toFormatter(Locale.ENGLISH);
      example = plain.format(TRIAL);
      fields = plain.parseUnresolved(example, new ParsePosition(0));
    } catch (IllegalArgumentException | DateTimeException e) {
      throw refusal(pattern, "is not a DateTimeFormatter pattern (" + e.getMessage() + ")");
    }
    if (fields == null) {
      throw refusal(pattern, "cannot read what it writes");
    }
    boolean year = fields.isSupported(YEAR) || fields.isSupported(YEAR_OF_ERA);
    boolean day = fields.isSupported(DAY_OF_MONTH) || fields.isSupported(DAY_OF_YEAR);
    omitted = year ? Omitted.NOTHING : day ? Omitted.YEAR : Omitted.DATE;
    if (omitted == Omitted.YEAR) {
      builder.parseDefaulting(YEAR, BASE.getYear());
    } else if (year && !day && fields.isSupported(MONTH_OF_YEAR)) {
      builder.parseDefaulting(DAY_OF_MONTH, 1);
    }
    if (fields.isSupported(YEAR_OF_ERA)) {
      builder.parseDefaulting(ERA, 1);
    }
    DateTimeFormatter strict =
        builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
    // A weekday can be checked only against a date that has its year.
    format = (year ? strict : strict.withResolverFields(allBut(DAY_OF_WEEK))).toFormat();
    requireWhole(pattern, fields, resolve(format, example), omitted);
  }

  public String pattern() {
    return pattern;
  }

  Omitted omitted() {
    return omitted;
  }

  /** Returns how many words a time in this pattern has. */
  public int words() {
    return SPACES.split(example, -1).length;
  }

  /** Returns whether the text is a number that could be mistaken for a time in this pattern. */
  boolean resembles(String text) {
    return text.length() == example.length() && Numbers.isNumber(example);
  }

  /** Returns the time, or null if the text does not fit. A day may be padded in any way. */
  public @Nullable ZonedDateTime parse(String text) {
    if (text.length() > RecordLimits.TEXT_VALUE_BYTES) {
      return null;
    }
    TemporalAccessor parsed = resolve(format, text);
    if (parsed == null && text.contains(" ")) {
      String spaced = SPACES.matcher(text).replaceAll(" ");
      parsed = resolve(format, spaced);
      parsed =
          parsed != null ? parsed : resolve(format, LONE_DIGIT.matcher(spaced).replaceAll("0"));
    }
    LocalDate date = parsed == null ? null : parsed.query(TemporalQueries.localDate());
    if (parsed == null || (date == null && omitted != Omitted.DATE)) {
      return null;
    }
    ZoneId offset = parsed.query(TemporalQueries.offset());
    ZoneId zone = offset != null ? offset : parsed.query(TemporalQueries.zone());
    return ZonedDateTime.of(
        Objects.requireNonNullElse(date, BASE),
        Objects.requireNonNullElse(parsed.query(TemporalQueries.localTime()), LocalTime.MIDNIGHT),
        Objects.requireNonNullElse(zone, ZoneOffset.UTC));
  }

  Unreadable misfit() {
    return Unreadable.malformed(
        "does not fit --time-format %s, which reads times such as %s"
            .formatted(Escaping.quoted(pattern), Escaping.quoted(example)));
  }

  private static @Nullable TemporalAccessor resolve(Format format, String text) {
    ParsePosition position = new ParsePosition(0);
    Object parsed = format.parseObject(text, position);
    return position.getIndex() == text.length() ? (TemporalAccessor) parsed : null;
  }

  /** Refuses a pattern whose letters would be read and then dropped, or never be resolved. */
  private static void requireWhole(
      String pattern, TemporalAccessor fields, @Nullable TemporalAccessor trial, Omitted omitted) {
    boolean date = trial != null && trial.query(TemporalQueries.localDate()) != null;
    boolean time = trial != null && trial.query(TemporalQueries.localTime()) != null;
    String letters = pattern.replaceAll("'[^']*'", "");
    if (letters.contains("Y") && omitted != Omitted.NOTHING) {
      throw refusal(pattern, "has Y, the year of a week: write yyyy");
    }
    if (letters.contains("D") && letters.contains("M")) {
      throw refusal(pattern, "has D, the day of the year: write dd");
    }
    if (!time && (fields.isSupported(CLOCK_HOUR_OF_AMPM) || fields.isSupported(HOUR_OF_AMPM))) {
      throw refusal(pattern, "has a 12-hour clock and no AM or PM: write HH, or add a");
    }
    if ((omitted == Omitted.DATE ? !time || fields.isSupported(MONTH_OF_YEAR) : !date)
        || (!time && (fields.isSupported(MINUTE_OF_HOUR) || letters.matches(".*[HsS].*")))) {
      throw refusal(
          pattern,
          "gives only part of a date or time: MM is the month, dd the day, HH the hour, mm the"
              + " minute and ss the second");
    }
  }

  private static TemporalField[] allBut(ChronoField left) {
    return Arrays.stream(ChronoField.values()).filter(f -> f != left).toArray(TemporalField[]::new);
  }

  private static IllegalArgumentException refusal(String pattern, String problem) {
    return new IllegalArgumentException(
        "--time-format " + Escaping.quoted(pattern) + " " + Escaping.forTerminal(problem) + ".");
  }
}
