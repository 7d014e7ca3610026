package io.sortwatch.drift;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Simulated series at a steady rate. The rule's constants were chosen on other seeds. */
class SimulatedStreamsTest {
  private static final int SERIES = 200;
  private static final int BEFORE = 30;

  /** Simulated series of one shape, level and window size. */
  record Streams(Shape shape, double level, long n) {
    /** Returns the independent events that a steady window holds, which is what noise goes by. */
    double events() {
      return level * n / (shape == Shape.BURSTS ? 5 : 1);
    }

    Watched run(int seed, int windows, IntToDoubleFunction factor) {
      Shape.Windows source = shape.windows(31L * seed + Double.hashCode(level) + n);
      Watched series = new Watched();
      for (int i = 1; i <= windows; i++) {
        series.window(n, source.next(n, level * factor.applyAsDouble(i - BEFORE)));
      }
      return series;
    }

    /** Returns the share of series that fire in the windows after the steady ones. */
    double firing(int windows, IntToDoubleFunction factor) {
      return IntStream.range(0, SERIES)
          .mapToObj(seed -> run(seed, BEFORE + windows, i -> i > 0 ? factor.applyAsDouble(i) : 1))
          .mapToInt(series -> series.fired().stream().anyMatch(at -> at > BEFORE) ? 1 : 0)
          .average()
          .orElseThrow();
    }
  }

  static Stream<Streams> all() {
    return Stream.of(Shape.values())
        .flatMap(
            shape ->
                Stream.of(
                    new Streams(shape, 0.01, 100),
                    new Streams(shape, 0.01, 300),
                    new Streams(shape, 0.01, 1000),
                    new Streams(shape, 0.01, 10_000),
                    new Streams(shape, 1, 100),
                    new Streams(shape, 1, 1000),
                    new Streams(shape, 100, 1000)));
  }

  static Stream<Streams> withAnEventInEachWindow() {
    return all().filter(streams -> streams.events() >= 1);
  }

  static Stream<Streams> withTenEventsInEachWindow() {
    return all().filter(streams -> streams.events() >= 10);
  }

  @ParameterizedTest
  @MethodSource("all")
  void underOneInAThousandSteadyWindowsFires(Streams streams) {
    double alerts =
        IntStream.range(0, 50).map(seed -> streams.run(seed, 1000, i -> 1).fired().size()).sum();

    assertThat(figure(streams, "false alerts in 1,000", alerts / 50)).isLessThan(1);
  }

  @ParameterizedTest
  @MethodSource("withTenEventsInEachWindow")
  void aLastingRiseFiresWithinFourWindows(Streams streams) {
    assertThat(figure(streams, "2.5x in 4", streams.firing(4, i -> 2.5)))
        .isGreaterThan(streams.events() >= 100 ? 0.95 : streams.events() >= 20 ? 0.9 : 0.7);
  }

  @ParameterizedTest
  @MethodSource("withAnEventInEachWindow")
  void aLastingRiseInANoisySeriesFiresInTheEnd(Streams streams) {
    figure(streams, "2.5x in 4", streams.firing(4, i -> 2.5));

    assertThat(figure(streams, "2.5x in 40", streams.firing(40, i -> 2.5)))
        .isGreaterThan(streams.events() >= 3 ? 0.9 : 0.5);
  }

  @ParameterizedTest
  @MethodSource("withAnEventInEachWindow")
  void aSlowClimbFiresBeforeItEnds(Streams streams) {
    double linear = streams.firing(99, i -> 1 + 4 * i / 100.0);
    double geometric = streams.firing(99, i -> Math.pow(5, i / 100.0));

    assertThat(figure(streams, "5x climb", Math.min(linear, geometric)))
        .isGreaterThanOrEqualTo(streams.events() >= 10 ? 1 : 0.9);
  }

  private static double figure(Streams streams, String name, double value) {
    Figures.print("%s: %s: %.3f".formatted(streams, name, value));
    return value;
  }
}
