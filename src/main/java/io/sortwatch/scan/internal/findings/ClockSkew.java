package io.sortwatch.scan.internal.findings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the keys of one partition whose times are steadily behind or ahead of their neighbours'.
 *
 * <p>A key is probed at up to 31 of its records. A probe votes "behind" if most of the other keys'
 * records on both sides have a later time, and "ahead" if most have an earlier one, so sorted times
 * never vote. A key is skewed if it is in order itself, its votes agree more than chance allows,
 * and the distance is steady. The key that is furthest off is blamed first, and is then no longer a
 * neighbour, so that the keys beside it are not blamed with it. Wide neighbourhoods come first, as
 * they outvote a group of skewed keys; narrow ones then see small offsets.
 */
public final class ClockSkew {
  /** Smaller offsets are the ordinary difference between two paths to the broker. */
  public static final double MIN_OFFSET_MS = 100;

  private static final int[] NEIGHBOURS = {31, 31, 7, 3, 1};
  private static final int MAX_PROBES = 31;
  private static final int MIN_PROBES = 3;
  private static final double AGREEMENT = 0.8;
  private static final double MAX_OWN_DESCENTS = 0.05;

  /** A key that lives for fewer records than this may just have been in one delayed batch. */
  private static final int LASTING = 200;

  /** The chance of blaming any key of a partition by luck. */
  private static final double CHANCE = 0.001;

  /**
   * A skewed key.
   *
   * @param offset in the unit of the times, and negative if it is behind
   */
  public record KeyOffset(int key, double offset) {}

  // A burst of one key is one entry, so that a busy key does not outvote the others.
  private final int[] keys;
  private final double[] times;
  private int size;
  private final int[][] probes;
  private final double[] offsets;
  private final double minOffset;

  private ClockSkew(int[] allKeys, long[] allTimes, int keyCount, double unitsPerMs) {
    keys = new int[allKeys.length];
    times = new double[allKeys.length];
    probes = new int[keyCount][];
    offsets = new double[keyCount];
    minOffset = MIN_OFFSET_MS * unitsPerMs;
    int[] records = new int[keyCount];
    int[] bursts = new int[keyCount];
    int[] descents = new int[keyCount];
    long[] last = new long[keyCount];
    for (int i = 0; i < allKeys.length; i++) {
      int key = allKeys[i];
      descents[key] += records[key]++ > 0 && allTimes[i] < last[key] ? 1 : 0;
      last[key] = allTimes[i];
      if (i == 0 || key != allKeys[i - 1]) {
        bursts[key]++;
        keys[size] = key;
        times[size++] = (double) allTimes[i] - allTimes[0];
      }
    }
    for (int key = 0; key < keyCount; key++) {
      boolean judged =
          bursts[key] >= MIN_PROBES && descents[key] <= MAX_OWN_DESCENTS * records[key];
      probes[key] = new int[judged ? Math.min(bursts[key], MAX_PROBES) : 0];
    }
    int[] met = new int[keyCount];
    for (int at = 0; at < size; at++) {
      int key = keys[at];
      if (probes[key].length > 0) {
        probes[key][(int) ((long) met[key]++ * probes[key].length / bursts[key])] = at;
      }
    }
  }

  /** Takes each record's key, as a number below {@code keyCount}, and its time, in log order. */
  public static List<KeyOffset> find(int[] keys, long[] times, int keyCount, double unitsPerMs) {
    if (IntStream.range(1, keys.length).allMatch(i -> times[i - 1] <= times[i])) {
      return List.of();
    }
    ClockSkew skew = new ClockSkew(keys, times, keyCount, unitsPerMs);
    for (int neighbours : NEIGHBOURS) {
      skew.blame(neighbours);
    }
    return IntStream.range(0, keyCount)
        .filter(key -> skew.offsets[key] != 0)
        .mapToObj(key -> new KeyOffset(key, skew.refinedOffset(key)))
        .toList();
  }

  private void blame(int neighbours) {
    List<Integer> agreeing = new ArrayList<>();
    double strayVotes = 0;
    double otherProbes = 1;
    int judged = 0;
    for (int key = 0; key < probes.length; key++) {
      if (offsets[key] == 0 && isLasting(probes[key])) {
        judged++;
        int votes = votes(key, neighbours);
        if (votes >= AGREEMENT * probes[key].length) {
          agreeing.add(key);
        } else {
          strayVotes += votes;
          otherProbes += probes[key].length;
        }
      }
    }
    double luck = Math.max(0.02, Math.min(0.45, strayVotes / otherProbes));
    List<KeyOffset> suspects = new ArrayList<>();
    agreeing.forEach(key -> suspects.add(new KeyOffset(key, steadyOffset(key, neighbours))));
    // Of two keys that are equally far from each other, the one behind is blamed.
    suspects.sort(Comparator.comparingDouble(s -> s.offset < 0 ? 1.1 * s.offset : -s.offset));
    for (KeyOffset suspect : suspects) {
      int count = probes[suspect.key].length;
      int votes = votes(suspect.key, neighbours);
      if (votes >= AGREEMENT * count && judged * chanceOf(votes, count, luck) < CHANCE) {
        offsets[suspect.key] = steadyOffset(suspect.key, neighbours);
      }
    }
  }

  /**
   * Measures a blamed key again, now that the others that are off no longer blur its neighbours.
   */
  private double refinedOffset(int key) {
    double refined = steadyOffset(key, NEIGHBOURS[2]);
    return refined == 0 ? offsets[key] : refined;
  }

  private boolean isLasting(int[] places) {
    return places.length > 0
        && places[places.length - 1] - places[0] >= Math.min(LASTING, size / 4);
  }

  /** Returns how many of the key's probes vote the same way. */
  private int votes(int key, int neighbours) {
    int behind = 0;
    int ahead = 0;
    for (int at : probes[key]) {
      int before = majority(at, -1, neighbours);
      int after = majority(at, 1, neighbours);
      behind += before > 0 && (after > 0 || at == size - 1) ? 1 : 0;
      ahead += after < 0 && (before < 0 || at == 0) ? 1 : 0;
    }
    return Math.max(behind, ahead);
  }

  /** Returns 1 if most neighbours on one side are later than this record, -1 if earlier, or 0. */
  private int majority(int at, int step, int neighbours) {
    int met = 0;
    int later = 0;
    int earlier = 0;
    for (int i = at + step; isNear(i, at) && met < neighbours; i += step) {
      if (isNeighbour(i, at)) {
        met++;
        later += times[i] > times[at] ? 1 : 0;
        earlier += times[i] < times[at] ? 1 : 0;
      }
    }
    return 2 * later > met ? 1 : 2 * earlier > met ? -1 : 0;
  }

  /** Returns the key's median distance from its neighbours, or 0 if that is small or unsteady. */
  private double steadyOffset(int key, int neighbours) {
    double[] distances =
        Arrays.stream(probes[key])
            .mapToDouble(at -> times[at] - middle(at, neighbours))
            .sorted()
            .toArray();
    double low = distances[distances.length / 4];
    double high = distances[distances.length - 1 - distances.length / 4];
    double median = distances[distances.length / 2];
    boolean steady = high - low <= 0.75 * Math.abs(median);
    return steady && Math.abs(median) >= minOffset ? median : 0;
  }

  private double middle(int at, int neighbours) {
    int reach = Math.max(1, Math.min(neighbours, Math.min(at, size - 1 - at)));
    return IntStream.of(-1, 1)
        .mapToObj(step -> side(at, step, reach))
        .filter(side -> side.length > 0)
        .mapToDouble(side -> side[side.length / 2])
        .average()
        .orElse(times[at]);
  }

  private double[] side(int at, int step, int neighbours) {
    return IntStream.iterate(at + step, i -> isNear(i, at), i -> i + step)
        .filter(i -> isNeighbour(i, at))
        .limit(neighbours)
        .mapToDouble(i -> times[i])
        .sorted()
        .toArray();
  }

  private boolean isNear(int i, int at) {
    return i >= 0 && i < size && Math.abs(i - at) <= LASTING;
  }

  private boolean isNeighbour(int i, int at) {
    return keys[i] != keys[at] && offsets[keys[i]] == 0;
  }

  /** Returns a bound on the chance that this many of the probes vote one way by luck. */
  private static double chanceOf(int votes, int probeCount, double luck) {
    double ways = 1;
    for (int i = 1; i <= probeCount - votes; i++) {
      ways = ways * (votes + i) / i;
    }
    return ways * Math.pow(luck, votes);
  }
}
