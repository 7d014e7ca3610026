package io.sortwatch.scan.internal.discovery;

import io.sortwatch.input.Wraparound;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;

/**
 * How values move within their series.
 *
 * <p>From one value to the next, heavy jitter looks like noise, and from afar, restarts do. So the
 * share of rises is taken at three distances. Steps are measured in sorted order, which no jitter
 * disturbs.
 */
final class Trend {
  /** A field that changes in fewer of its steps than this says too little about order. */
  private static final double MIN_CHANGE = 0.3;

  /**
   * A sample this small is taken at its word. A larger one must beat a coin by this many sigmas.
   */
  private static final int TINY_SAMPLE = 40;

  private static final double SIGMAS = 3.5;

  final int wrapBits;
  int values;
  int ups;
  int downs;
  int ties;
  private int upsByOne;
  private int stale;
  private int unitSteps;
  private int widerSteps;
  private int duplicates;

  /** Falls between the same two values as the fall before, and falls of over half the range. */
  private int cycles;

  private int deepFalls;
  private int fallingSeries;
  private final RiseCount middle = new RiseCount(16);
  private final RiseCount far = new RiseCount(4);

  /** Rises and falls between values that are a fixed fraction of their series apart. */
  private static final class RiseCount {
    final int fraction;
    int ups;
    int downs;

    RiseCount(int fraction) {
      this.fraction = fraction;
    }

    void add(long[] series) {
      int distance = Math.max(1, series.length / fraction);
      for (int i = distance; i < series.length; i++) {
        ups += series[i] > series[i - distance] ? 1 : 0;
        downs += series[i] < series[i - distance] ? 1 : 0;
      }
    }

    double share() {
      return (double) ups / Math.max(1, ups + downs);
    }
  }

  private Trend(List<long[]> series, int wrapBits) {
    this.wrapBits = wrapBits;
    for (long[] given : series) {
      long[] one = given.clone();
      if (wrapBits > 0) {
        Wraparound.unwrap(one, wrapBits, one[0]);
      }
      values += one.length;
      countSteps(one);
      middle.add(one);
      far.add(one);
      Arrays.sort(one);
      countSortedSteps(one);
    }
  }

  /** Takes the width of a counter that wraps, or 0. */
  static Trend of(List<long[]> series, int wrapBits) {
    return new Trend(series, wrapBits);
  }

  /** Notices a counter that wraps around, by its falls from the top of its bits to 0. */
  static Trend guessingWrap(List<long[]> series) {
    Trend plain = new Trend(series, 0);
    LongSummaryStatistics all = series.stream().flatMapToLong(Arrays::stream).summaryStatistics();
    long range = all.getMax() + 1;
    int bits = Long.numberOfTrailingZeros(range);
    boolean usualWidth = bits == 8 || bits == 16 || bits == 32;
    if (all.getMin() == 0 && Long.bitCount(range) == 1 && bits >= 8 && bits <= 32) {
      Trend wrapped = new Trend(series, bits);
      if ((usualWidth || plain.isCyclic()) && wrapped.downs < plain.downs && wrapped.isCounter()) {
        return wrapped;
      }
    }
    return plain;
  }

  int pairs() {
    return ups + downs + ties;
  }

  /** Returns the share of changes from one value to the next that are rises. */
  double nearRise() {
    return (double) ups / Math.max(1, ups + downs);
  }

  double staleShare() {
    return (double) stale / Math.max(1, values);
  }

  /** Returns how far the values are from a perfect count, however they are shuffled. */
  double defectShare() {
    // A restart or a replay makes many duplicates with one fall, and is one defect.
    return (double) (Math.min(duplicates, downs + ties) + widerSteps) / Math.max(1, pairs());
  }

  /** Returns whether the values mostly count up by one. */
  boolean isCounter() {
    // Many series thrown together also leave no gap, but they have many numbers in common.
    boolean shuffled = duplicates <= unitSteps / 10 && Math.max(nearRise(), far.share()) >= 0.7;
    return unitSteps > 1.5 * widerSteps
        && ties <= 0.2 * pairs()
        && !isCyclic()
        && (shuffled || (nearRise() >= 0.7 && upsByOne >= 0.4 * ups));
  }

  /** Returns whether they rise steadily enough for a number. A random walk does not. */
  boolean risesAsNumber() {
    return ups >= MIN_CHANGE * pairs()
        && !isCyclic()
        && (nearRise() >= 0.75 || middle.share() >= 0.97)
        && isSignificant();
  }

  /** Returns whether they rise steadily enough for a time, which may stand still for long. */
  boolean risesAsTime() {
    return (ups > 0 && downs == 0)
        || (Math.max(nearRise() + 0.15, Math.max(middle.share(), far.share())) >= 0.9
            && isSignificant());
  }

  /** Returns whether they keep rising over long distances, whatever they do over short ones. */
  boolean risesOverall() {
    return Math.max(middle.share(), far.share()) >= 0.95;
  }

  /** Returns whether they are one rising series with some values a short way out of place. */
  boolean isOneSeries() {
    return middle.share() >= 0.99 && nearRise() >= 0.75 && staleShare() < 0.3;
  }

  /** Returns whether there are enough rises to rule out luck. */
  boolean isSignificant() {
    if (values <= TINY_SAMPLE) {
      return ups >= 2 && pairs() >= 0.3 * values;
    }
    return ups - downs >= SIGMAS * Math.sqrt(ups + downs + 1.0)
        || far.ups - far.downs >= 2 * SIGMAS * Math.sqrt(far.ups + far.downs + 1.0);
  }

  /** Returns whether they go round and round, as a shard number or the second of a minute does. */
  private boolean isCyclic() {
    boolean regular = cycles >= 2 * Math.max(1, fallingSeries) && duplicates > values / 2;
    boolean often = deepFalls >= 3 * fallingSeries && deepFalls > pairs() / 50;
    boolean repeating = deepFalls >= 10 && deepFalls > pairs() / 20 && duplicates > values / 10;
    return regular || often || repeating;
  }

  private void countSteps(long[] series) {
    long highest = series[0];
    long lastPeak = Long.MIN_VALUE;
    long lastTrough = Long.MIN_VALUE;
    LongSummaryStatistics range = Arrays.stream(series).summaryStatistics();
    double deep = ((double) range.getMax() - range.getMin()) / 2;
    boolean fell = false;
    for (int i = 1; i < series.length; i++) {
      ups += series[i] > series[i - 1] ? 1 : 0;
      upsByOne += series[i] - series[i - 1] == 1 ? 1 : 0;
      ties += series[i] == series[i - 1] ? 1 : 0;
      stale += series[i] < highest ? 1 : 0;
      highest = Math.max(highest, series[i]);
      if (series[i] < series[i - 1]) {
        downs++;
        deepFalls += (double) series[i - 1] - series[i] > deep ? 1 : 0;
        cycles += series[i - 1] == lastPeak && series[i] == lastTrough ? 1 : 0;
        lastPeak = series[i - 1];
        lastTrough = series[i];
        fell = true;
      }
    }
    fallingSeries += fell ? 1 : 0;
  }

  private void countSortedSteps(long[] sorted) {
    for (int i = 1; i < sorted.length; i++) {
      long step = sorted[i] - sorted[i - 1];
      duplicates += step == 0 ? 1 : 0;
      unitSteps += step == 1 ? 1 : 0;
      widerSteps += step == 0 || step == 1 ? 0 : 1;
    }
  }
}
