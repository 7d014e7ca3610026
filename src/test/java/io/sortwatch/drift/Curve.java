package io.sortwatch.drift;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * Traffic over time, as a multiple of about its mean. The rule's constants were chosen on the first
 * half of each recorded curve and on surges from other seeds, so only the second halves are here.
 */
enum Curve {
  /** Taxi passengers each half hour: a daily swing of about ten times. */
  TAXI,
  /** Tweets each five minutes, with sudden bursts. */
  TWEETS,
  /** Steady, with sudden stretches of 5 to 100 windows at five times the rate, or at a fifth. */
  SURGES,
  /** Nine hours a day at twenty times the rate of the rest, with no ramp between. */
  OFFICE,
  /** A smooth thirtyfold swing every 144 windows, as a day is in ten-minute windows. */
  WAVE;

  static final int DAY = 1440;

  /** Returns two days of one-minute windows, from a random time of day. */
  double[] twoDays(SplittableRandom random) {
    int start = random.nextInt(DAY);
    double[] all =
        switch (this) {
          case TAXI -> secondHalf("rate-taxi.csv", 30);
          case TWEETS -> secondHalf("rate-tweets.csv", 5);
          case SURGES -> surges(random);
          case OFFICE -> fill(minute -> minute % DAY < 9 * 60 ? 2.4 : 0.12);
          case WAVE -> fill(minute -> 0.55 * Math.pow(30, Math.sin(minute * Math.PI / 72) / 2));
        };
    start += DAY * random.nextInt(all.length / DAY - 2);
    return Arrays.copyOfRange(all, start, start + 2 * DAY);
  }

  private static double[] fill(IntToDoubleFunction byMinute) {
    double[] minutes = new double[3 * DAY];
    Arrays.setAll(minutes, byMinute);
    return minutes;
  }

  private static double[] secondHalf(String trace, int minutesPerRow) {
    double[] rows = Disorder.rows(trace).mapToDouble(row -> Double.parseDouble(row[1])).toArray();
    double mean = Arrays.stream(rows).average().orElseThrow();
    double[] minutes = new double[rows.length / 2 * minutesPerRow];
    Arrays.setAll(minutes, minute -> rows[rows.length / 2 + minute / minutesPerRow] / mean);
    return minutes;
  }

  private static double[] surges(SplittableRandom random) {
    double[] minutes = fill(minute -> 0.6);
    for (int at = random.nextInt(300); at < minutes.length; at += random.nextInt(100, 500)) {
      int end = Math.min(minutes.length, at + random.nextInt(5, 101));
      Arrays.fill(minutes, at, end, random.nextInt(3) == 0 ? 0.12 : 3);
      at = end;
    }
    return minutes;
  }
}
