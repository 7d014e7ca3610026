package io.sortwatch.scan.internal.findings;

import java.util.Comparator;
import java.util.List;

/**
 * One likely cause of disorder.
 *
 * @param groups the keys or groups to blame, worst first
 * @param explanation one sentence on the usual cause and what to check
 */
public record Finding(
    Cause kind, long count, List<String> groups, List<Example> examples, String explanation) {

  /** A record to look at. In a file, the offset is the line. */
  public record Example(int partition, long offset) {
    static final Comparator<Example> LOG_ORDER =
        Comparator.comparingInt(Example::partition).thenComparingLong(Example::offset);
  }

  /** The kinds of finding, in the order of a report. */
  public enum Cause {
    SPLIT_KEYS("split-keys", "key"),
    LOSS("loss", "number"),
    RESTART("restart", "restart"),
    REPLAY("replay", "value"),
    CLOCK_SKEW("clock-skew", "key"),
    JITTER("jitter", "value"),
    APPEND_TIME("append-time", "record");

    private final String word;
    private final String counted;

    Cause(String word, String counted) {
      this.word = word;
      this.counted = counted;
    }

    public String word() {
      return word;
    }

    /** Returns what a finding of this kind counts, in the singular. */
    public String counted() {
      return counted;
    }
  }
}
