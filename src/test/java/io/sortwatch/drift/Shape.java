package io.sortwatch.drift;

import java.util.Random;

/** Ways in which the inversions of simulated windows scatter around their expected number. */
enum Shape {
  /** Each inversion happens by itself. */
  INDEPENDENT,
  /** Inversions come in bursts, five to a burst on average. */
  BURSTS,
  /** The level itself varies by 15% from one window to the next. */
  JITTER,
  /** The level wanders by 15%, and takes about five windows to come back. */
  WANDER,
  /** As {@link #JITTER}, and about every 30 windows one or two are 3 to 30 times as high. */
  SPIKES;

  /** The successive windows of one simulated series. */
  final class Windows {
    private final Random random;
    private double wander;
    private int spikeLeft;
    private int sinceSpike;

    private Windows(long seed) {
      random = new Random(seed * 0x9E3779B97F4A7C15L);
      wander = random.nextGaussian();
    }

    /** Returns the Inv/n of the next window, which has n values and is expected at the level. */
    double next(long n, double level) {
      double expected = level * n;
      long inversions =
          switch (Shape.this) {
            case INDEPENDENT -> poisson(expected);
            case BURSTS -> bursts(poisson(expected / 5));
            case JITTER -> poisson(expected * Math.exp(0.15 * random.nextGaussian()));
            case WANDER -> {
              wander = 0.8 * wander + 0.6 * random.nextGaussian();
              yield poisson(expected * Math.exp(0.15 * wander));
            }
            case SPIKES -> poisson(expected * spike() * Math.exp(0.15 * random.nextGaussian()));
          };
      return (double) inversions / n;
    }

    private double spike() {
      if (spikeLeft == 0 && ++sinceSpike > 5 && random.nextInt(25) == 0) {
        spikeLeft = 1 + random.nextInt(2);
        sinceSpike = 0;
      }
      if (spikeLeft == 0) {
        return 1;
      }
      spikeLeft--;
      return 3 * Math.pow(10, random.nextDouble());
    }

    /** Sums geometric sizes of mean 5 and variance 20. */
    private long bursts(long count) {
      if (count > 100) {
        return Math.round(5 * count + Math.sqrt(20.0 * count) * random.nextGaussian());
      }
      long sum = 0;
      for (int i = 0; i < count; i++) {
        sum += 1 + (long) (Math.log(1 - random.nextDouble()) / Math.log(0.8));
      }
      return sum;
    }

    private long poisson(double mean) {
      if (mean > 100) {
        return Math.round(mean + Math.sqrt(mean) * random.nextGaussian());
      }
      long count = 0;
      for (double p = random.nextDouble(); p > Math.exp(-mean); p *= random.nextDouble()) {
        count++;
      }
      return count;
    }
  }

  Windows windows(long seed) {
    return new Windows(seed);
  }
}
