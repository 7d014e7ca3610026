package io.sortwatch.drift;

import io.sortwatch.drift.Baseline.Forecast;

/**
 * Weighs one window against its forecast. A weight is a Poisson log-likelihood ratio in units of
 * {@value #DECISIVE}, and is at most 1, so that no single window can decide.
 *
 * @param strictness how many times the usual likelihood ratio a rise needs
 */
record WindowWeight(double seen, Forecast forecast, Sensitivity sensitivity, double strictness) {
  /** The log-likelihood ratio that weighs 1: odds of about 12 to 1. */
  private static final double DECISIVE = 2.5;

  /**
   * A window counts as at most this multiple of the risen level, since the size of rare bursts is
   * poorly known. That cut false alerts at one inversion a window from 137 to 44.
   */
  private static final double MOST_CREDIBLE = 1.3;

  /**
   * A window above this multiple of the risen level may be a spike, and weighs less. That cut false
   * alerts among spikes from 101 to 54.
   */
  private static final double SPIKE = 2;

  /** A full run of spikes adds up to this multiple of the sum that fires: just enough. */
  private static final double SPIKE_RUN = 1.01;

  /**
   * After a high window, one above this multiple of the usual is only a dip. With that, 1 to 2 more
   * rises in 100 fire within four windows.
   */
  private static final double DIP = 1.25;

  /** The least that a dip weighs: three high windows around it still fire. */
  private static final double DIP_WEIGHT = -0.2;

  /**
   * If a smaller share of windows has any inversion, having one is evidence by itself. At this
   * share it takes ten in a row to fire.
   */
  private static final double RARELY_UNSORTED = 0.25;

  /** The weight for a fall to half that makes a window low. An empty one needs 1.25 bursts due. */
  private static final double CLEARLY_LOW = 0.25;

  /** Returns the sum that fires: half a window short of full weight in the fewest windows. */
  static double needed(Sensitivity sensitivity) {
    return sensitivity.windows() - 0.5;
  }

  /** Returns the weight for a rise, given the sum so far. */
  double forRise(double sum) {
    double risen = risen();
    double credible = Math.min(seen, strictness * MOST_CREDIBLE * risen);
    double weight = Math.max(weigh(credible, risen, forecast.usual()), rarity()) / strictness;
    double spikeWeight = SPIKE_RUN * needed(sensitivity) / sensitivity.windows();
    if (sum >= (float) spikeWeight && seen > DIP * forecast.usual()) {
      weight = Math.max(weight, DIP_WEIGHT);
    }
    return Math.min(weight, seen > SPIKE * risen ? spikeWeight : 1);
  }

  /** Returns the weight for a return from the raised level, which is given at usual traffic. */
  double forReturn(double raised) {
    double usual = forecast.usual();
    double from = Math.max(risen(), raised * forecast.growth());
    double weight = Math.min(weigh(seen, usual, from), -rarity());
    // Resolve only near the baseline: a third of the way to a rise, plus one standard deviation.
    double near = StrictMath.cbrt(sensitivity.rise()) * usual + Math.sqrt(forecast.burst() * usual);
    return Math.min(weight, seen <= near ? 1 : -1);
  }

  boolean clearlyLow() {
    double likely = forecast.likely();
    return likely > 0 && weigh(seen, likely / 2, likely) > CLEARLY_LOW;
  }

  /** Returns the level that the rule looks for. It is at least one burst above the usual. */
  private double risen() {
    return Math.max(
        sensitivity.rise() * forecast.usual(), forecast.usual() + strictness * forecast.burst());
  }

  /** Returns how strongly a value speaks for a level against its rival. */
  private double weigh(double value, double level, double rival) {
    double logRatio = (value * StrictMath.log(level / rival) - (level - rival)) / forecast.burst();
    return logRatio / DECISIVE;
  }

  /**
   * Returns the least weight that a window gives a rise, so that rare large spikes cannot hide
   * slight lasting disorder. It compares the chance of an unsorted window with that chance's square
   * root.
   */
  private double rarity() {
    return seen > 0 && forecast.unsorted() < RARELY_UNSORTED
        ? -StrictMath.log(Math.sqrt(forecast.unsorted())) / DECISIVE
        : Double.NEGATIVE_INFINITY;
  }
}
