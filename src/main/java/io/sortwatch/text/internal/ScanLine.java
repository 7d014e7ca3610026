package io.sortwatch.text.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Writes the {@code scan} command that explains a stretch of one monitor's time.
 *
 * @param options the words that make {@code scan} measure as the monitor does. None is a secret.
 */
public record ScanLine(String bootstrapServer, List<String> options) {
  /** A value is stale only against earlier ones, so the range starts at least this much sooner. */
  private static final long LEAD_MS = 600_000;

  /** The drift rule fires after up to this many high windows. */
  private static final int LEAD_WINDOWS = 5;

  /** A record's timestamp, which the range goes by, may be later than the time in its payload. */
  private static final long TRAIL_MS = 60_000;

  public ScanLine {
    options = List.copyOf(options);
  }

  /** Returns one line for a POSIX shell, which covers an alert's window and what led up to it. */
  public String of(String topic, long windowStartMs, long windowEndMs) {
    return of(topic, windowStartMs, windowEndMs, windowEndMs);
  }

  /** Returns the same, going on to {@code lastMs}. */
  public String of(String topic, long windowStartMs, long windowEndMs, long lastMs) {
    long leadMs = Math.max(LEAD_MS, LEAD_WINDOWS * (windowEndMs - windowStartMs));
    List<String> words = new ArrayList<>(List.of("sortwatch", "scan"));
    words.addAll(List.of("--bootstrap-server", bootstrapServer, "--input", topic));
    words.addAll(List.of("--since", second(windowStartMs - leadMs)));
    words.addAll(List.of("--until", second(lastMs + TRAIL_MS)));
    words.addAll(options);
    return words.stream().map(Escaping::forShell).collect(Collectors.joining(" "));
  }

  private static String second(long timeMs) {
    return Instant.ofEpochSecond(Math.max(0, timeMs) / 1_000).toString();
  }
}
