package io.sortwatch.drift;

import java.nio.ByteBuffer;
import java.util.List;

/**
 * The usual Inv/n of a series, and how much it scatters.
 *
 * <pre>
 *   u16 windows learned | f32 mean | f32 variance | f32 lowest mean
 * </pre>
 */
final class Baseline {
  private static final int MEMORY = 256;
  private static final double FENCE = 2.5;
  private static final double HEADROOM = 1.2;

  private int windows;
  private float mean;
  private float variance;
  private float lowestMean;

  private Baseline(int windows, float mean, float variance, float lowestMean) {
    this.windows = windows;
    this.mean = mean;
    this.variance = variance;
    this.lowestMean = lowestMean;
  }

  static Baseline of(List<Sample> samples) {
    double[] sorted = samples.stream().mapToDouble(Sample::invPerN).sorted().toArray();
    double n = samples.stream().mapToDouble(Sample::n).average().orElseThrow();
    int count = sorted.length;
    double third = sorted[count - 3];
    double fence = third + 1.5 * Math.max(third - sorted[1], Math.sqrt(Math.max(third, 1 / n) / n));
    double sum = 0;
    double squares = 0;
    for (double value : sorted) {
      double kept = Math.min(value, fence);
      sum += kept;
      squares += kept * kept;
    }
    double mean = sum / count;
    double variance = Math.max(0, squares - sum * mean) / (count - 1);
    return new Baseline(count, (float) mean, (float) variance, (float) mean);
  }

  double level() {
    double root = Math.sqrt(lowestMean) + (mean > 0 ? 0.5 * Math.sqrt(variance / mean) : 0);
    return Math.min(mean, Math.max(HEADROOM * lowestMean, root * root));
  }

  double burst(double n) {
    return Math.max(1 / n, mean > 0 ? variance / mean : 0);
  }

  double doubt() {
    return 1 + 6.0 / windows;
  }

  double leastLevel(double n) {
    return 0.5 / (n * windows);
  }

  void learn(Sample sample) {
    double burst = burst(sample.n());
    double reach = FENCE * Math.sqrt(doubt() * burst * Math.max(mean, burst));
    double deviation = Math.max(-reach, Math.min(reach, sample.invPerN() - mean));
    windows = Math.min(windows + 1, MEMORY);
    mean = (float) (mean + deviation / windows);
    variance = (float) (variance + (deviation * deviation - variance) / windows);
    lowestMean = Math.min(lowestMean, mean);
  }

  void write(ByteBuffer out) {
    out.putShort((short) windows).putFloat(mean).putFloat(variance).putFloat(lowestMean);
  }

  static Baseline read(ByteBuffer in) {
    return new Baseline(in.getShort(), in.getFloat(), in.getFloat(), in.getFloat());
  }
}
