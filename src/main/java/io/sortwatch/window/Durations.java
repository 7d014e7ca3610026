package io.sortwatch.window;

import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes durations as the options spell them: {@code 500ms}, {@code 60s}, {@code 2h}. */
public final class Durations {
  private static final List<String> UNITS = List.of("d", "h", "m", "s", "ms");
  private static final List<Long> UNIT_MS = List.of(86_400_000L, 3_600_000L, 60_000L, 1_000L, 1L);
  private static final Pattern TEXT = Pattern.compile("(\\d{1,10})(ms|s|m|h|d)");

  private Durations() {}

  /** Throws {@link IllegalArgumentException} for anything but a whole number and its unit. */
  public static Duration parse(String text) {
    Matcher parts = TEXT.matcher(text.equals("0") ? "0s" : text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a duration: write a whole number and ms, s, m, h or d, as in 60s");
    }
    return Duration.ofMillis(
        Long.parseLong(parts.group(1)) * UNIT_MS.get(UNITS.indexOf(parts.group(2))));
  }

  /** Uses the largest unit that leaves a whole number, so equal durations read the same. */
  public static String format(long ms) {
    int unit = ms == 0 ? UNITS.indexOf("s") : 0;
    while (ms % UNIT_MS.get(unit) != 0) {
      unit++;
    }
    return ms / UNIT_MS.get(unit) + UNITS.get(unit);
  }
}
