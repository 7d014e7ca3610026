package io.sortwatch.drift;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.drift.Disorder.Window;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Simulated arrivals whose rate follows a curve. See {@link Figures} for the full size. */
class SimulatedTrafficTest {
  private static final int SERIES = Figures.WANTED ? 21 : 3;
  private static final int[] MEAN_SIZES = {200, 600, 2000};
  private static final int FIRES_WITHIN = 5;
  private static final int LEAST_INVERSIONS = 20;

  /** What happened to some series. */
  private static final class Outcome {
    int judged;
    int falseAlerts;
    int lows;
    int lowsFired;
    int peaks;
    int peaksFired;

    void add(Outcome other) {
      judged += other.judged;
      falseAlerts += other.falseAlerts;
      lows += other.lows;
      lowsFired += other.lowsFired;
      peaks += other.peaks;
      peaksFired += other.peaksFired;
    }

    @Override
    public String toString() {
      return "%d false alerts in %d windows; triplings fired %d/%d at the low, %d/%d at the peak"
          .formatted(falseAlerts, judged, lowsFired, lows, peaksFired, peaks);
    }
  }

  @ParameterizedTest
  @EnumSource(Curve.class)
  void trafficAloneRarelyFiresAndATriplingOfDisorderDoes(Curve curve) {
    Outcome outcome = new Outcome();
    for (Disorder disorder : Disorder.values()) {
      Outcome ofCause = new Outcome();
      SplittableRandom random = new SplittableRandom(7000 + (curve + " " + disorder).hashCode());
      for (int series = 0; series < SERIES; series++) {
        double[] sizes = curve.twoDays(random);
        for (int i = 0; i < sizes.length; i++) {
          sizes[i] *= MEAN_SIZES[series % MEAN_SIZES.length];
        }
        simulate(sizes, disorder, random, ofCause);
      }
      Figures.print(curve + ", " + disorder + ": " + ofCause);
      outcome.add(ofCause);
    }
    Figures.print(curve + ": " + outcome);

    assertThat(outcome.falseAlerts).as("%s", outcome).isLessThanOrEqualTo(outcome.judged / 10_000);
    assertThat(outcome.lows).isPositive();
    assertThat((double) outcome.lowsFired / outcome.lows).as("%s", outcome).isGreaterThan(0.95);
    assertThat((double) outcome.peaksFired / outcome.peaks).as("%s", outcome).isGreaterThan(0.95);
  }

  /** Runs a series undisturbed, and a copy into a tripling at its second day's low and peak. */
  private static void simulate(
      double[] sizes, Disorder disorder, SplittableRandom random, Outcome outcome) {
    long least = AlertRules.defaults().minValues();
    List<Integer> bySize =
        IntStream.range(Curve.DAY, sizes.length - FIRES_WITHIN)
            .filter(i -> smallestFrom(sizes, i) > 1.5 * least)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> sizes[i]))
            .toList();
    int low = bySize.get(0);
    int peak = bySize.get(bySize.size() - 1);
    Watched series = new Watched();
    for (int i = 0; i < sizes.length; i++) {
      if ((i == low || i == peak)
          && hasEnoughInversions(smallestFrom(sizes, i), disorder, random)) {
        Watched tripled = series.copy();
        for (int j = i; j < i + FIRES_WITHIN; j++) {
          tripled.window(disorder.window(sizes[j], 3, random));
        }
        int fired = tripled.fired().size();
        outcome.lows += i == low ? 1 : 0;
        outcome.lowsFired += i == low ? fired : 0;
        outcome.peaks += i == peak ? 1 : 0;
        outcome.peaksFired += i == peak ? fired : 0;
      }
      Window window = disorder.window(sizes[i], 1, random);
      outcome.judged += window.n() >= least ? 1 : 0;
      series.window(window);
    }
    outcome.falseAlerts += series.fired().size();
  }

  private static double smallestFrom(double[] sizes, int from) {
    return Arrays.stream(sizes, from, from + FIRES_WITHIN).min().orElseThrow();
  }

  private static boolean hasEnoughInversions(
      double size, Disorder disorder, SplittableRandom random) {
    return IntStream.range(0, 30)
            .mapToLong(i -> disorder.window(size, 1, random).inversions())
            .average()
            .orElseThrow()
        >= LEAST_INVERSIONS;
  }
}
