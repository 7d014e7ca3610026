package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.discovery.Check;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One likely cause of disorder.
 *
 * @param check the one that showed it, if one did
 * @param groups the keys or groups to blame, worst first
 * @param fromMs when it was first seen, or null if the records have no times
 * @param disorders whether it put records out of order
 * @param evidence sentences on what the records show
 * @param advice a sentence on what to do
 */
public record Finding(
    Cause kind,
    long count,
    @Nullable Check check,
    List<String> groups,
    List<Example> examples,
    @Nullable Long fromMs,
    @Nullable Long untilMs,
    boolean disorders,
    String evidence,
    String advice,
    List<Plot> plots) {

  /** A record to look at. In a file, the offset is the line. */
  public record Example(int partition, long offset) {}

  /** The kinds of finding, in the order of a report. */
  public enum Cause {
    SPLIT_KEYS("split-keys"),
    LOSS("loss"),
    RESTART("restart"),
    REPLAY("replay"),
    CLOCK_SKEW("clock-skew"),
    JITTER("jitter"),
    APPEND_TIME("append-time");

    private final String word;

    Cause(String word) {
      this.word = word;
    }

    public String word() {
      return word;
    }
  }

  /** Returns false for what only limits the scan. */
  public boolean isFault() {
    return kind != Cause.APPEND_TIME;
  }

  /** Writes a time to the second, as {@code --since} takes it. */
  public static String instant(long epochMs) {
    return Instant.ofEpochSecond(Math.floorDiv(epochMs, 1_000)).toString();
  }

  public String explanation() {
    return evidence + " " + advice;
  }
}
