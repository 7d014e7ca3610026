package io.sortwatch.drift;

import java.nio.ByteBuffer;
import java.util.List;

/**
 * The usual Inv/n of a series, and how much it scatters.
 *
 * <p>Both are running means over about the last {@value #MEMORY} windows. A median would not do:
 * where inversions are rare it is 0, whatever their rate. Spikes are resisted by clipping instead,
 * so that no window pulls harder than one a few standard deviations out.
 *
 * <p>A running mean follows a slow climb, so {@link #level} is tied to the lowest mean so far.
 *
 * <pre>
 *   u16 windows learned | f32 mean | f32 variance | f32 lowest mean | f32 share unsorted
 * </pre>
 */
final class Baseline {
  private static final int MEMORY = 256;
  private static final double CLIP_DEVIATIONS = 2.5;
  private static final double CLIP_BURSTS = 3;
  private static final double HEADROOM = 1.2;

  private int windows;
  private float mean;
  private float variance;
  private float lowestMean;
  private float unsorted;

  private Baseline(int windows, float mean, float variance, float lowestMean, float unsorted) {
    this.windows = windows;
    this.mean = mean;
    this.variance = variance;
    this.lowestMean = lowestMean;
    this.unsorted = unsorted;
  }

  /** Starts from five or more windows. The two highest may be spikes, so the rest set the clip. */
  static Baseline of(List<JudgedWindow> samples) {
    double[] sorted = samples.stream().mapToDouble(JudgedWindow::invPerN).sorted().toArray();
    double n = samples.stream().mapToDouble(JudgedWindow::n).average().orElseThrow();
    int count = sorted.length;
    double high = sorted[count - 3];
    double countingNoise = Math.sqrt(Math.max(high, 1 / n) / n);
    double clip = high + 1.5 * Math.max(high - sorted[1], countingNoise);
    double sum = 0;
    double squares = 0;
    for (double value : sorted) {
      double kept = Math.min(value, clip);
      sum += kept;
      squares += kept * kept;
    }
    double mean = sum / count;
    double variance = Math.max(0, squares - sum * mean) / (count - 1);
    float unsorted = (float) samples.stream().filter(JudgedWindow::unsorted).count() / count;
    return new Baseline(count, (float) mean, (float) variance, (float) mean, unsorted);
  }

  /**
   * Returns the mean, but no more than the lowest mean could have missed it by: a fifth, a standard
   * deviation, or one burst in each window.
   */
  double level() {
    double burst = mean > 0 ? variance / mean : 0;
    double oneDeviationUp = lowestMean + Math.sqrt(lowestMean * burst);
    return Math.min(mean, Math.max(HEADROOM * lowestMean, Math.max(oneDeviationUp, burst)));
  }

  /** Returns the level, or where no inversion was seen, the rate that could have gone unseen. */
  double expected(double n) {
    return Math.max(level(), unseen(n));
  }

  /**
   * Returns the Inv/n that one independent event adds to a window of n values: variance over mean,
   * and at least one inversion. It errs high while few windows have been learned.
   */
  double burst(double n) {
    return Math.max(1 / n, variance / Math.max(mean, unseen(n))) * (1 + 3.0 / windows);
  }

  /** Returns the share of windows that hold any inversion. It errs high, and is never 0. */
  double unsorted() {
    return unsorted + 1.0 / windows;
  }

  void learn(JudgedWindow sample) {
    double burst = burst(sample.n());
    double clip = Math.max(CLIP_BURSTS * burst, CLIP_DEVIATIONS * Math.sqrt(burst * mean));
    double deviation = Math.max(-clip, Math.min(clip, sample.invPerN() - mean));
    windows = Math.min(windows + 1, MEMORY);
    mean = (float) (mean + deviation / windows);
    variance = (float) (variance + (deviation * deviation - variance) / windows);
    lowestMean = Math.min(lowestMean, mean);
    unsorted += ((sample.unsorted() ? 1 : 0) - unsorted) / windows;
  }

  private double unseen(double n) {
    return 0.5 / (n * windows);
  }

  void write(ByteBuffer out) {
    out.putShort((short) windows).putFloat(mean).putFloat(variance).putFloat(lowestMean);
    out.putFloat(unsorted);
  }

  static Baseline read(ByteBuffer in) {
    return new Baseline(in.getShort(), in.getFloat(), in.getFloat(), in.getFloat(), in.getFloat());
  }
}
