package io.sortwatch.window;

import io.sortwatch.internal.CloneableFields;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * How values are cut into windows. Immutable. A setting that cannot work throws {@link
 * IllegalArgumentException}, naming the command-line option that it stands for.
 */
public final class Windowing {
  private static final int MAX_WINDOWS_PER_VALUE = 1_000;
  private static final int MAX_OPEN_SPANS = 100_000;
  private static final int MAX_VALUES = 100_000_000;
  private static final Duration MAX_DURATION = Duration.ofDays(36_500);
  private static final long ARRIVAL = -1;
  private static final long DEFAULT = -1;
  private static final Windowing DEFAULTS = new Windowing(new WindowingFields());

  private final WindowingFields fields;

  private static final class WindowingFields extends CloneableFields<WindowingFields> {
    long sizeMs;
    long advanceMs;
    long count;
    long graceMs = ARRIVAL;
    long idleCloseMs = DEFAULT;
    int maxValues = 10_000_000;
    int maxSeries = 5_000_000;
  }

  private Windowing(WindowingFields fields) {
    this.fields = fields;
  }

  /** Returns back-to-back windows of time, aligned to the epoch. */
  public static Windowing tumbling(Duration size) {
    return hopping(size, size);
  }

  /** Returns windows of time that start every {@code advance}, aligned to the epoch. */
  public static Windowing hopping(Duration size, Duration advance) {
    long sizeMs = millis("--window", size, 1);
    long advanceMs = millis("--advance", advance, 1);
    require(advanceMs <= sizeMs, "--advance is longer than --window, which would skip values.");
    require(
        sizeMs <= advanceMs * MAX_WINDOWS_PER_VALUE,
        "Each value would join more than " + MAX_WINDOWS_PER_VALUE + " windows: raise --advance.");
    return DEFAULTS.with(copy -> copy.sizeMs = sizeMs).with(copy -> copy.advanceMs = advanceMs);
  }

  /** Returns windows that each hold this many values of one series. */
  public static Windowing counting(long values) {
    require(values > 0, "--window-count must be at least 1.");
    return DEFAULTS.with(copy -> copy.count = values);
  }

  /**
   * Puts a record in the windows that hold its own time, and not in those that hold the clock. They
   * close once the clock is {@code grace} past their end.
   */
  public Windowing byEventTime(Duration grace) {
    require(!isCounting(), "--assign event needs windows of time: leave out --window-count.");
    long ms = millis("--grace", grace, 0);
    require(
        sizeMs() + ms <= advanceMs() * MAX_OPEN_SPANS,
        "More than " + MAX_OPEN_SPANS + " windows would be open at once: lower --grace.");
    return with(copy -> copy.graceMs = ms);
  }

  /** Closes a partition's windows once it has been quiet, with no backlog, for this long. */
  public Windowing withIdleClose(Duration quiet) {
    long ms = millis("--idle-close", quiet, 1);
    return with(copy -> copy.idleCloseMs = ms);
  }

  public Windowing withoutIdleClose() {
    return with(copy -> copy.idleCloseMs = Long.MAX_VALUE);
  }

  /** Publishes a window that reaches this many values, and lets it go on as its next part. */
  public Windowing withMaxValues(int values) {
    require(
        values > 0 && values <= MAX_VALUES, "--max-window-values takes 1 to " + MAX_VALUES + ".");
    return with(copy -> copy.maxValues = values);
  }

  /** Rejects a record that would open more series than this in one window of one partition. */
  public Windowing withMaxSeries(int series) {
    require(series > 0, "--max-open-series must be at least 1.");
    return with(copy -> copy.maxSeries = series);
  }

  public boolean isCounting() {
    return fields.count > 0;
  }

  public boolean isHopping() {
    return fields.advanceMs < fields.sizeMs;
  }

  /** Returns the length of a window of time, or 0 for count windows. */
  public long sizeMs() {
    return fields.sizeMs;
  }

  /** Returns the values that fill a window: {@link Long#MAX_VALUE} for windows of time. */
  public long capacity() {
    return isCounting() ? fields.count : Long.MAX_VALUE;
  }

  /** Returns {@link Long#MAX_VALUE} if idleness closes nothing. */
  public long idleCloseMs() {
    if (fields.idleCloseMs != DEFAULT) {
      return fields.idleCloseMs;
    }
    return isCounting() ? 60_000 : lifetimeMs();
  }

  public int maxValues() {
    return fields.maxValues;
  }

  public int maxSeries() {
    return fields.maxSeries;
  }

  /** Returns the options, by name, that decide which window a stored value belongs to. */
  public Map<String, String> describe() {
    Map<String, String> options = new LinkedHashMap<>();
    if (isCounting()) {
      options.put("window-count", Long.toString(fields.count));
      return options;
    }
    options.put("window", Durations.format(fields.sizeMs));
    if (isHopping()) {
      options.put("advance", Durations.format(fields.advanceMs));
    }
    options.put("assign", isByEventTime() ? "event" : "arrival");
    if (isByEventTime()) {
      options.put("grace", Durations.format(fields.graceMs));
    }
    return options;
  }

  boolean isByEventTime() {
    return fields.graceMs != ARRIVAL;
  }

  /** Returns how far past a window's start the clock must be to close it. */
  long lifetimeMs() {
    return fields.sizeMs + Math.max(fields.graceMs, 0);
  }

  long advanceMs() {
    return fields.advanceMs;
  }

  private Windowing with(Consumer<WindowingFields> change) {
    return new Windowing(fields.copyWith(change));
  }

  private static long millis(String option, Duration duration, long leastMs) {
    require(
        duration.compareTo(Duration.ofMillis(leastMs)) >= 0
            && duration.compareTo(MAX_DURATION) <= 0,
        option + " takes " + leastMs + "ms to " + MAX_DURATION.toDays() + "d.");
    return duration.toMillis();
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
