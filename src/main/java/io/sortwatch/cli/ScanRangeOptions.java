package io.sortwatch.cli;

import io.sortwatch.input.internal.EpochUnit;
import io.sortwatch.input.internal.Unreadable;
import io.sortwatch.scan.internal.source.RangeRequest;
import io.sortwatch.text.internal.Failure;
import io.sortwatch.window.Durations;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which records {@code scan} reads. */
final class ScanRangeOptions {
  private static final long DEFAULT_LAST = 1_000_000;

  @Option(
      names = "--last",
      paramLabel = "N",
      description =
          "The newest N records of each topic, shared among its partitions. Default: 1000000, or"
              + " all of a file.")
  private @Nullable Long last;

  @Option(
      names = "--since",
      paramLabel = "TIME",
      description =
          "From this long ago, such as 2h, or from an instant, such as 2025-03-01T09:00Z.")
  private @Nullable String since;

  @Option(
      names = "--until",
      paramLabel = "TIME",
      description = "Up to this long ago, or an instant.")
  private @Nullable String until;

  @Option(names = "--all", description = "From the beginning to the end as it is now.")
  private boolean all;

  boolean hasTimes() {
    return since != null || until != null;
  }

  RangeRequest request(boolean isFile, long nowMs) {
    if (all && (last != null || since != null)) {
      throw Failure.usage("--all reads from the beginning: leave it out, or --last and --since.");
    }
    if (last != null && last < 1) {
      throw Failure.usage("--last takes a number of records, at least 1.");
    }
    OptionalLong sinceMs = time("--since", since, nowMs);
    OptionalLong untilMs = time("--until", until, nowMs);
    if (sinceMs.orElse(Long.MIN_VALUE) >= untilMs.orElse(Long.MAX_VALUE)) {
      throw Failure.usage("--since is not before --until, so nothing would be read.");
    }
    long unlessGiven = all || since != null || isFile ? RangeRequest.ALL : DEFAULT_LAST;
    return new RangeRequest(last == null ? unlessGiven : last, sinceMs, untilMs);
  }

  private static OptionalLong time(String option, @Nullable String text, long nowMs) {
    if (text == null) {
      return OptionalLong.empty();
    }
    if (text.matches("\\d{1,10}(ms|s|m|h|d)")) {
      return OptionalLong.of(nowMs - Durations.parse(text).toMillis());
    }
    // A small number is more likely a lost unit than an instant.
    long timeMs;
    try {
      timeMs = EpochUnit.AUTO.timeMs(text);
    } catch (Unreadable e) {
      timeMs = -1;
    }
    if (timeMs < 0 || text.matches("[\\d.]{1,8}")) {
      throw Failure.usage(
          "%s takes a duration such as 90s, 2h or 7d, or an instant such as 2025-03-01T09:00Z, not '%s'."
              .formatted(option, text));
    }
    return OptionalLong.of(timeMs);
  }
}
