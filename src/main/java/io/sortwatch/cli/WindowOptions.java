package io.sortwatch.cli;

import io.sortwatch.window.Durations;
import io.sortwatch.window.Windowing;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that cut values into windows. */
final class WindowOptions {
  @Option(
      names = "--window",
      paramLabel = "DURATION",
      converter = DurationConverter.class,
      description = "The size of a window, such as 500ms, 10s, 5m, 1h or 1d. Default: 60s.")
  @Nullable Duration window;

  @Option(
      names = "--advance",
      paramLabel = "DURATION",
      converter = DurationConverter.class,
      description = "Start a window this often, so that windows overlap. Default: the size.")
  @Nullable Duration advance;

  @Option(
      names = "--window-count",
      paramLabel = "N",
      description = "Windows of N values of a series, in place of time.")
  @Nullable Long count;

  @Option(
      names = "--assign",
      paramLabel = "arrival|event",
      description =
          "A record joins the window that holds its partition's clock (arrival, the default), or"
              + " its own time (event), where it can be late.")
  String assign = "arrival";

  @Option(
      names = "--grace",
      paramLabel = "DURATION",
      converter = DurationConverter.class,
      description = "With --assign event, how long a window outlives its end. Default: 0s.")
  Duration grace = Duration.ZERO;

  @Option(
      names = "--idle-close",
      paramLabel = "DURATION|off",
      description =
          "Close a partition's windows after this long with no record and no backlog. Default:"
              + " window + grace, or 60s for count windows.")
  @Nullable String idleClose;

  @Option(
      names = "--max-window-values",
      paramLabel = "N",
      description = "Publish a larger window in parts. Default: 10000000.")
  @Nullable Integer maxValues;

  @Option(
      names = "--max-open-series",
      paramLabel = "N",
      description = "Reject new groups in a window that has this many. Default: 5000000.")
  @Nullable Integer maxSeries;

  /** Throws {@link IllegalArgumentException}, naming the option at fault. */
  Windowing windowing() {
    Windowing windowing = assigned(shape());
    if (maxValues != null) {
      windowing = windowing.withMaxValues(maxValues);
    }
    if (maxSeries != null) {
      windowing = windowing.withMaxSeries(maxSeries);
    }
    if (idleClose == null) {
      return windowing;
    }
    return idleClose.equals("off")
        ? windowing.withoutIdleClose()
        : windowing.withIdleClose(quietTime(idleClose));
  }

  private Windowing shape() {
    if (count == null) {
      Duration size = Objects.requireNonNullElse(window, Duration.ofSeconds(60));
      return Windowing.hopping(size, Objects.requireNonNullElse(advance, size));
    }
    if (window != null || advance != null) {
      throw new IllegalArgumentException(
          "--window-count replaces --window and --advance: give one kind of window.");
    }
    return Windowing.counting(count);
  }

  private Windowing assigned(Windowing windowing) {
    if (assign.equals("event")) {
      return windowing.byEventTime(grace);
    }
    if (!assign.equals("arrival")) {
      throw new IllegalArgumentException("--assign takes arrival or event, not '" + assign + "'.");
    }
    if (!grace.isZero()) {
      throw new IllegalArgumentException(
          "--grace needs --assign event: with arrival, no record is ever late.");
    }
    return windowing;
  }

  private static Duration quietTime(String text) {
    try {
      return Durations.parse(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("--idle-close " + e.getMessage() + ", or off.", e);
    }
  }
}
