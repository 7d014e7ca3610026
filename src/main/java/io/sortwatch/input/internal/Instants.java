package io.sortwatch.input.internal;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.OptionalLong;
import java.util.function.Function;

/**
 * Reads a date and time written year first. No one {@code DateTimeFormatter} takes all the
 * spellings that real feeds use, and trying several would cost more than the rest of a record.
 *
 * <pre>
 * date  2014-11-10   2014/11/10   20141110 (before a T)
 * time  T or a space, then 13:53 or 13:53:41 or 135341, with up to 9 decimals
 * zone  none (UTC)   Z   UTC   GMT   +01   +0100   +01:00   +01:00[Europe/Vienna]
 * </pre>
 */
public final class Instants {
  private static final long NANOS_PER_SECOND = 1_000_000_000;

  private final String text;
  private final Function<String, Unreadable> hints;
  private int at;

  private Instants(String text, Function<String, Unreadable> hints) {
    this.text = text;
    this.hints = hints;
  }

  /** Returns whether the text starts as a date does, and as no number can. */
  public static boolean resembles(String text) {
    if (text.length() < 10) {
      return false;
    }
    for (int i = 0; i < 4; i++) {
      if (!Numbers.isDigit(text.charAt(i))) {
        return false;
      }
    }
    return text.charAt(4) == '-' || text.charAt(4) == '/' || text.charAt(8) == 'T';
  }

  /** Reads an option's time as a record's is read: in these spellings, or a number since 1970. */
  public static OptionalLong epochMs(String text) {
    try {
      return OptionalLong.of(EpochUnit.AUTO.timeMs(text));
    } catch (Unreadable e) {
      return OptionalLong.empty();
    }
  }

  /** Reads a time. {@code hints} gives the problem of a text in any other spelling. */
  public static Instant parse(String text, Function<String, Unreadable> hints) throws Unreadable {
    try {
      return new Instants(text, hints).instant();
    } catch (DateTimeException e) {
      throw Unreadable.malformed("is a date or time that does not exist");
    }
  }

  /** Returns nanoseconds since 1970. */
  static long nanos(Instant instant) throws Unreadable {
    try {
      return Math.addExact(
          Math.multiplyExact(instant.getEpochSecond(), NANOS_PER_SECOND), instant.getNano());
    } catch (ArithmeticException e) {
      throw Unreadable.limit("is a time outside 1678 to 2261, which 64-bit nanoseconds span");
    }
  }

  private Instant instant() throws Unreadable {
    int year = digits(4);
    boolean extended = accept('-') || accept('/');
    int month = digits(2);
    require(!extended || accept(text.charAt(4)));
    int day = digits(2);
    int hour = 0;
    int minute = 0;
    int second = 0;
    int nano = 0;
    if (accept('T') || accept('t') || accept(' ')) {
      // Spreadsheets drop the leading zero of an hour.
      hour = digits(at + 1 < text.length() && text.charAt(at + 1) == ':' ? 1 : 2);
      boolean colons = accept(':');
      minute = digits(2);
      if (colons ? accept(':') : atDigit()) {
        second = digits(2);
        nano = accept('.') || accept(',') ? fraction() : 0;
      }
    }
    ZoneOffset zone = zone();
    require(at == text.length());
    return LocalDateTime.of(year, month, day, hour, minute, second, nano).toInstant(zone);
  }

  private int fraction() throws Unreadable {
    require(atDigit());
    int nano = 0;
    for (int place = 0; place < 9; place++) {
      nano = nano * 10 + (atDigit() ? digits(1) : 0);
    }
    while (atDigit()) {
      if (digits(1) != 0) {
        throw Unreadable.malformed("is a time with more than 9 decimals, which are never rounded");
      }
    }
    return nano;
  }

  private ZoneOffset zone() throws Unreadable {
    accept(' ');
    boolean named = accept('Z') || accept('z') || accept("UTC") || accept("GMT");
    int sign = accept('+') ? 1 : accept('-') ? -1 : 0;
    int hours = sign == 0 ? 0 : digits(2);
    int minutes = sign != 0 && (accept(':') || atDigit()) ? digits(2) : 0;
    // A region after an offset is ignored. A region alone is refused, and not taken for UTC.
    if ((named || sign != 0) && text.endsWith("]") && accept('[')) {
      at = text.length();
    }
    return sign == 0 ? ZoneOffset.UTC : ZoneOffset.ofHoursMinutes(sign * hours, sign * minutes);
  }

  private int digits(int count) throws Unreadable {
    int number = 0;
    for (int i = 0; i < count; i++) {
      require(atDigit());
      number = number * 10 + text.charAt(at++) - '0';
    }
    return number;
  }

  private boolean atDigit() {
    return at < text.length() && Numbers.isDigit(text.charAt(at));
  }

  private boolean accept(char c) {
    boolean found = at < text.length() && text.charAt(at) == c;
    at += found ? 1 : 0;
    return found;
  }

  private boolean accept(String word) {
    boolean found = text.startsWith(word, at);
    at += found ? word.length() : 0;
    return found;
  }

  private void require(boolean holds) throws Unreadable {
    if (!holds) {
      throw hints.apply(text);
    }
  }
}
