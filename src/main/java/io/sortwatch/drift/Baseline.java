package io.sortwatch.drift;

import io.sortwatch.drift.TrafficModel.Shift;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The usual Inv/n of a series at its usual traffic, and how much it scatters.
 *
 * <p>A window's inversions are taken as a Poisson number of bursts, so variance over mean is the
 * size of a burst. Both are running means over about the last {@value #MEMORY} windows, each scaled
 * to the usual traffic. A median would not do: where inversions are rare it is 0, whatever their
 * rate. Spikes are clipped instead.
 *
 * <p>A running mean would follow a slow climb, so {@link #level} is tied to the lowest mean so far.
 *
 * <pre>
 *   u16 windows | f32 each of the next five components | {@link TrafficModel}
 * </pre>
 *
 * @param variance that of a window's Inv/n, times its n
 * @param unsorted the share of windows that hold any inversion
 * @param ceiling the lowest mean so far, plus a margin
 * @param fasterSinceLowest ln of the usual rate now over the usual rate then
 */
record Baseline(
    int windows,
    float mean,
    float variance,
    float unsorted,
    float ceiling,
    float fasterSinceLowest,
    TrafficModel traffic) {
  /** Long enough to hold some bursts of a series that has one in ten windows. */
  private static final int MEMORY = 256;

  /** No window pulls harder than one this many standard deviations out. */
  private static final double CLIP_DEVIATIONS = 2.5;

  /** The clip is at least this many bursts, so that the size of rare ones can be learned. */
  private static final double CLIP_BURSTS = 3;

  /**
   * Even a busy series is taken to scatter by this share, so that a few even windows do not make
   * the rule certain.
   */
  private static final double LEAST_SCATTER = 0.15;

  /** The level may rise to this multiple of the lowest mean. A further climb counts as a rise. */
  private static final double HEADROOM = 1.2;

  /**
   * The level may also rise this many standard errors above the lowest mean, which can be low by
   * chance. That cut false alerts at one inversion a window from 70 to 3.
   */
  private static final double LOWEST_DOUBT = 2.5;

  /** A series with no inversion yet is taken to have had this many: Jeffreys' prior. */
  private static final double UNSEEN_INVERSIONS = 0.5;

  /**
   * A mean of few bursts may be low by chance, so about this many are added. That cut false alerts
   * in a series' first 30 windows from 162 to 85.
   */
  private static final double SPARE_BURSTS = 2;

  /**
   * A burst size learned from this many windows is doubled, and less so from more. That cut false
   * alerts in a series' first 30 windows from 117 to 85.
   */
  private static final double YOUNG_WINDOWS = 3;

  /**
   * What a baseline expects of one window, in Inv/n.
   *
   * @param likely the best estimate
   * @param usual the most that is plausible, and never 0
   * @param burst what one burst adds
   * @param growth the factor that {@code usual} allows for the window's traffic
   * @param unsorted the chance of any inversion. It errs high, and is never 0.
   */
  record Forecast(double likely, double usual, double burst, double growth, double unsorted) {}

  /** Starts from three or more windows. The two highest may be spikes, so the third comes first. */
  static Baseline of(List<JudgedWindow> windows) {
    List<JudgedWindow> rest = new ArrayList<>(windows);
    rest.sort(Comparator.comparingDouble(JudgedWindow::value).reversed());
    JudgedWindow first = rest.remove(2);
    Baseline baseline =
        new Baseline(1, first.value(), 0, first.unsorted() ? 1 : 0, 0, 0, TrafficModel.of(first));
    for (JudgedWindow window : rest) {
      baseline = baseline.learn(window);
    }
    return baseline.asLowest();
  }

  /**
   * Makes a baseline whose traffic was not recorded. Call {@link #placedAt} before using it.
   *
   * @param variance that of a window's Inv/n, since its n is unknown
   */
  static Baseline withoutTraffic(int windows, float mean, float variance, float unsorted) {
    return new Baseline(windows, mean, variance, unsorted, mean, 0, TrafficModel.UNKNOWN);
  }

  /** Returns this baseline, with a window's traffic as the usual if it has none. */
  Baseline placedAt(JudgedWindow window) {
    if (traffic.known()) {
      return this;
    }
    TrafficModel usual = TrafficModel.of(window);
    return new Baseline(windows, mean, variance * window.n(), unsorted, 0, 0, usual).asLowest();
  }

  /** Limits a deviation from the expected number of bursts, whose variance is given. */
  static double clip(double deviation, double variance) {
    double limit = Math.max(CLIP_BURSTS, CLIP_DEVIATIONS * Math.sqrt(variance));
    return Math.max(-limit, Math.min(limit, deviation));
  }

  /**
   * Returns the mean, but no more than the lowest mean and the traffic since then explain. Below
   * one burst a window, the lowest mean is too uncertain to be a limit.
   */
  double level() {
    double explained = ceiling * StrictMath.exp(Math.max(0, fasterSinceLowest));
    return mean <= explained
        ? mean
        : Math.min(mean, Math.max(explained, burst(traffic.usualSize(), 1)));
  }

  Forecast forecast(JudgedWindow window) {
    Shift shift = traffic.shift(window);
    double growth = traffic.mostGrowth(shift);
    double level = level();
    double margin = 1 + SPARE_BURSTS / (1 + burstsSeen());
    return new Forecast(
        level * traffic.likelyGrowth(shift),
        Math.max(level, unseen()) * margin * growth,
        burst(window.n(), growth) * (1 + YOUNG_WINDOWS / windows),
        growth,
        unsorted + 1.0 / windows);
  }

  /** Returns this baseline after one more window. */
  Baseline learn(JudgedWindow window) {
    Shift shift = traffic.shift(window);
    TrafficModel fitted = fitTraffic(shift, window);
    double growth = fitted.likelyGrowth(shift);
    double burst = burst(window.n(), growth);
    double expected = mean * growth / burst;
    double deviation = clip(window.value() / burst - expected, expected) * burst / growth;
    int count = Math.min(windows + 1, MEMORY);
    // The usual traffic moves towards this window's, and the mean and the scatter move with it.
    double moved = StrictMath.pow(growth, 1.0 / count);
    double newVariance = variance + (deviation * deviation * window.n() - variance) / count;
    Baseline next =
        new Baseline(
            count,
            (float) ((mean + deviation / count) * moved),
            (float) (newVariance * moved * moved),
            unsorted + ((window.unsorted() ? 1 : 0) - unsorted) / count,
            ceiling,
            (float) (fasterSinceLowest + shift.faster() / count),
            fitted.towards(window, shift, 1.0 / count));
    Baseline lowered = next.asLowest();
    return lowered.ceiling < ceiling ? lowered : next;
  }

  private TrafficModel fitTraffic(Shift shift, JudgedWindow window) {
    double growth = traffic.likelyGrowth(shift);
    double burst = burst(window.n(), growth);
    return traffic.fit(shift, mean * growth / burst, window.value() / burst);
  }

  /** Returns this baseline with its present mean as the lowest. */
  private Baseline asLowest() {
    // The root of a Poisson count has a standard error of a half, however small the count.
    double root = 1 + LOWEST_DOUBT / 2 / Math.sqrt(burstsSeen());
    double highest = Math.max(mean, unseen()) * Math.max(HEADROOM, root * root);
    return new Baseline(windows, mean, variance, unsorted, (float) highest, 0, traffic);
  }

  /** Returns the Inv/n that one burst adds to a window. A delay's burst grows with the traffic. */
  private double burst(double n, double growth) {
    double inversions = 1 + growth * Math.max(0, variance / Math.max(mean, unseen()) - 1);
    return Math.max(inversions / n, LEAST_SCATTER * LEAST_SCATTER * mean * growth);
  }

  private double burstsSeen() {
    return windows * Math.max(mean, unseen()) / burst(traffic.usualSize(), 1);
  }

  /** Returns the Inv/n that could have gone unseen so far. */
  private double unseen() {
    return UNSEEN_INVERSIONS / (traffic.usualSize() * windows);
  }

  void write(ByteBuffer out) {
    out.putShort((short) windows).putFloat(mean).putFloat(variance).putFloat(unsorted);
    out.putFloat(ceiling).putFloat(fasterSinceLowest);
    traffic.write(out);
  }

  static Baseline read(ByteBuffer in) {
    return new Baseline(
        in.getShort(),
        in.getFloat(),
        in.getFloat(),
        in.getFloat(),
        in.getFloat(),
        in.getFloat(),
        TrafficModel.read(in));
  }
}
