package io.sortwatch.drift;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The pools of a simulated change feed, from its start: 20,000 keys, each updated about every ten
 * minutes, in one-minute windows. See {@link Figures} for the full size.
 */
class SimulatedChangeFeedTest {
  private static final int KEYS = 20_000;
  private static final double MINUTES_PER_UPDATE = 10;
  private static final double USUAL = 0.001;
  private static final double INCIDENT = 0.03;
  private static final int INCIDENT_WINDOWS = 20;

  @ParameterizedTest
  @CsvSource({"1, 1", "3, 1", "6, 1", "12, 1", "1, 10", "3, 10", "6, 10", "12, 10"})
  void withNoIncidentNothingFiresIn5000Windows(int partitions, double dailySwing) {
    int feeds = Figures.WANTED ? 50 : 2;
    SplittableRandom random =
        new SplittableRandom(18_000L + partitions + (long) (100 * dailySwing));
    int alerts = 0;
    for (int feed = 0; feed < feeds; feed++) {
      double phase = random.nextDouble(2 * Math.PI);
      IntToDoubleFunction traffic =
          i -> Math.pow(dailySwing, Math.sin(phase + 2 * Math.PI * i / Curve.DAY) / 2);
      for (int partition = 0; partition < partitions; partition++) {
        alerts += pool(partitions, 5000, traffic, i -> USUAL, random).fired().size();
      }
    }

    Figures.print(
        "%d partitions, swing %.0f: %d alerts in %d feeds"
            .formatted(partitions, dailySwing, alerts, feeds));
    assertThat(alerts).isLessThanOrEqualTo(feeds / 50);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 6, 12})
  void anIncidentFiresOnceWithinTenWindowsAndResolves(int partitions) {
    int pools = Figures.WANTED ? 2000 : 100;
    SplittableRandom random = new SplittableRandom(19_000L + partitions);
    int asWanted = 0;
    int delays = 0;
    for (int i = 0; i < pools; i++) {
      int start = random.nextInt(30, 120);
      int end = start + INCIDENT_WINDOWS;
      Watched pool =
          pool(partitions, end + 20, w -> 1, w -> w >= start && w < end ? INCIDENT : USUAL, random);
      if (pool.fired().size() == 1 && pool.resolved().size() == 1) {
        int delay = pool.fired().get(0) - start;
        delays += delay;
        asWanted += delay > 0 && delay <= 10 && pool.resolved().get(0) > end ? 1 : 0;
      }
    }

    Figures.print(
        "%d partitions: %d of %d pools, after %.1f windows on average"
            .formatted(partitions, asWanted, pools, (double) delays / pools));
    assertThat(asWanted).isGreaterThanOrEqualTo(pools - pools / 500);
  }

  /** Only an update of a key that was seen before counts, so n climbs for about half an hour. */
  private static Watched pool(
      int partitions,
      int windows,
      IntToDoubleFunction traffic,
      IntToDoubleFunction staleShare,
      SplittableRandom random) {
    Shape.Windows stale = Shape.INDEPENDENT.windows(random.nextLong());
    Watched pool = new Watched();
    double updatesPerKey = 0;
    for (int i = 0; i < windows; i++) {
      double updates = traffic.applyAsDouble(i) / MINUTES_PER_UPDATE;
      double seenBefore = 1 - Math.exp(-updatesPerKey - updates / 2);
      updatesPerKey += updates;
      double size = updates * seenBefore * KEYS / partitions;
      long n = Math.max(1, Math.round(size + Math.sqrt(size) * random.nextGaussian()));
      pool.pooledWindow(n, stale.next(n, staleShare.applyAsDouble(i)), 60_000 * (n - 1) / (n + 1));
    }
    return pool;
  }
}
