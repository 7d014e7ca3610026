package io.sortwatch.drift;

import java.nio.ByteBuffer;

/**
 * A series' usual traffic, and how its Inv/n grows when a window has more.
 *
 * <p>Inv/n is taken to grow as n<sup>a</sup> / span<sup>b</sup>, with both exponents from 0 to 1.
 * Delay makes both 1, so that Inv/n follows the rate. Retries and swaps make both 0. There are two
 * exponents because a span can mislead, as when values come in a few large arrays: then b falls to
 * 0, and what is known of a is kept.
 *
 * <p>A Kalman filter estimates the exponents and their uncertainty. Until traffic has varied,
 * nothing is known of them, and {@link #mostGrowth} is the most that any cause could explain.
 *
 * <pre>
 *   f32 each, in the order of the components
 * </pre>
 *
 * @param logSize the running mean of ln n
 * @param logSpan the running mean of ln span, or NaN if no window has had a span
 */
record TrafficModel(
    float logSize,
    float logSpan,
    float sizeExponent,
    float spanExponent,
    float sizeVariance,
    float spanVariance,
    float covariance) {
  /** An exponent starts in the middle of its range, and either end is one deviation away. */
  private static final float FIRST_EXPONENT = 0.5f;

  private static final float FIRST_VARIANCE = 0.25f;

  /**
   * A cause can change, so certainty fades over this many windows. At 10,000, 34 of 1,323 triplings
   * in bursts of traffic were missed, against 1.
   */
  private static final double MEMORY = 100_000;

  /**
   * Standard deviations of doubt that count in a window's favour. They cut false alerts under
   * surges from 50 to 5.
   */
  private static final double DOUBT = 3;

  /** Stands in where no traffic was recorded. It predicts nothing. */
  static final TrafficModel UNKNOWN = new TrafficModel(Float.NaN, Float.NaN, 0, 0, 0, 0, 0);

  /** How much larger and shorter than usual a window is, as natural logarithms. */
  record Shift(double larger, double shorter) {
    double faster() {
      return larger + shorter;
    }
  }

  /** Takes one window's traffic as the usual. */
  static TrafficModel of(JudgedWindow window) {
    return new TrafficModel(
        window.logSize(),
        window.logSpan(),
        FIRST_EXPONENT,
        FIRST_EXPONENT,
        FIRST_VARIANCE,
        FIRST_VARIANCE,
        0);
  }

  boolean known() {
    return !Float.isNaN(logSize);
  }

  double usualSize() {
    return StrictMath.exp(logSize);
  }

  /** Compares a window with the usual one. An unknown span counts as the usual span. */
  Shift shift(JudgedWindow window) {
    double shorter = logSpan - window.logSpan();
    return new Shift(window.logSize() - logSize, Double.isNaN(shorter) ? 0 : shorter);
  }

  /** Returns the best estimate of the factor by which the shift changes Inv/n. */
  double likelyGrowth(Shift shift) {
    return StrictMath.exp(logGrowth(shift));
  }

  /** Returns the largest factor that the shift can plausibly explain. */
  double mostGrowth(Shift shift) {
    double plausible = logGrowth(shift) + DOUBT * Math.sqrt(logGrowthVariance(shift));
    double possible = Math.max(0, Math.max(shift.larger(), shift.faster()));
    return StrictMath.exp(Math.min(plausible, possible));
  }

  /**
   * Corrects the exponents by one window.
   *
   * @param expected the bursts that {@link #likelyGrowth} predicted for it
   * @param seen the bursts that it held
   */
  TrafficModel fit(Shift shift, double expected, double seen) {
    double widening = 1 + expected * logGrowthVariance(shift);
    double error = Baseline.clip(seen - expected, expected * widening);
    double sizeGain = sizeVariance * shift.larger() + covariance * shift.shorter();
    double spanGain = covariance * shift.larger() + spanVariance * shift.shorter();
    double weight = expected / widening;
    return new TrafficModel(
        logSize,
        logSpan,
        exponent(sizeExponent + sizeGain * error / widening),
        exponent(spanExponent + spanGain * error / widening),
        fade(sizeVariance - weight * sizeGain * sizeGain, FIRST_VARIANCE),
        fade(spanVariance - weight * spanGain * spanGain, FIRST_VARIANCE),
        fade(covariance - weight * sizeGain * spanGain, 0));
  }

  /** Moves the usual traffic the given share of the way towards a window's. */
  TrafficModel towards(JudgedWindow window, Shift shift, double share) {
    return new TrafficModel(
        (float) (logSize + share * shift.larger()),
        (float) (Float.isNaN(logSpan) ? window.logSpan() : logSpan - share * shift.shorter()),
        sizeExponent,
        spanExponent,
        sizeVariance,
        spanVariance,
        covariance);
  }

  private double logGrowth(Shift shift) {
    return sizeExponent * shift.larger() + spanExponent * shift.shorter();
  }

  private double logGrowthVariance(Shift shift) {
    double variance =
        sizeVariance * shift.larger() * shift.larger()
            + 2 * covariance * shift.larger() * shift.shorter()
            + spanVariance * shift.shorter() * shift.shorter();
    // Rounding to floats can leave it just below 0.
    return Math.max(0, variance);
  }

  private static float exponent(double estimate) {
    return (float) Math.max(0, Math.min(1, estimate));
  }

  private static float fade(double value, double first) {
    return (float) (value + (first - value) / MEMORY);
  }

  void write(ByteBuffer out) {
    out.putFloat(logSize).putFloat(logSpan).putFloat(sizeExponent).putFloat(spanExponent);
    out.putFloat(sizeVariance).putFloat(spanVariance).putFloat(covariance);
  }

  static TrafficModel read(ByteBuffer in) {
    return new TrafficModel(
        in.getFloat(),
        in.getFloat(),
        in.getFloat(),
        in.getFloat(),
        in.getFloat(),
        in.getFloat(),
        in.getFloat());
  }
}
