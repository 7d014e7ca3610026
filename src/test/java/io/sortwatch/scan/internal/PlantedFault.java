package io.sortwatch.scan.internal;

import static io.sortwatch.scan.internal.TopicShape.pick;

import io.sortwatch.scan.internal.TopicShape.Carrier;
import io.sortwatch.scan.internal.findings.Finding.Cause;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Plants one cause in the later part of a clean topic, and remembers what it did. */
final class PlantedFault {
  /** The keys to blame. */
  final Set<String> keys = new HashSet<>();

  /** Whether a finding must name all of them, up to its limit, and not only some. */
  boolean namesAll = true;

  /** What a finding should count, or -1 if that depends on the grouping. */
  long count = -1;

  String how = "";

  private final List<SimulatedEvent> events;
  private final TopicShape shape;
  private final int partitions;
  private final double gapMs;
  private final SplittableRandom random;

  PlantedFault(
      List<SimulatedEvent> events,
      TopicShape shape,
      int partitions,
      double gapMs,
      SplittableRandom random) {
    this.events = events;
    this.shape = shape;
    this.partitions = partitions;
    this.gapMs = gapMs;
    this.random = random;
  }

  void plant(Cause cause) {
    if (cause == null) {
      return;
    }
    switch (cause) {
      case JITTER -> jitter();
      case REPLAY -> replay();
      case RESTART -> restart();
      case LOSS -> loss();
      case CLOCK_SKEW -> skew();
      case SPLIT_KEYS -> split();
      case APPEND_TIME -> {}
    }
  }

  /** Returns the places of the events of up to three series that are long enough. */
  private List<int[]> victims(boolean byKey) {
    Map<Object, List<Integer>> series = new LinkedHashMap<>();
    for (int i = 0; i < events.size(); i++) {
      SimulatedEvent event = events.get(i);
      series.computeIfAbsent(byKey ? event.key : event.partition, s -> new ArrayList<>()).add(i);
    }
    List<List<Integer>> all = new ArrayList<>(series.values());
    all.removeIf(places -> places.size() < 28);
    Collections.shuffle(all, new Random(random.nextLong()));
    List<int[]> chosen =
        all.stream()
            .limit(Math.min(random.nextInt(1, 4), Math.max(1, all.size() / 4)))
            .map(places -> places.stream().mapToInt(Integer::intValue).toArray())
            .toList();
    if (byKey) {
      chosen.forEach(places -> keys.add(events.get(places[0]).key));
    }
    return chosen;
  }

  private void jitter() {
    // Disorder between keys is no fault, so it is planted within one.
    boolean byKey = events.get(0).key != null;
    boolean stampedOnArrival = shape.carrier != Carrier.TIMESTAMP_ONLY && random.nextBoolean();
    int reach = pick(random, 1, 3, 10);
    double rate = pick(random, 0.02, 0.2, 0.9);
    how = "reach %s, rate %s, stamped on arrival %s".formatted(reach, rate, stampedOnArrival);
    namesAll = !shape.carrier.isTime();
    for (int[] places : victims(byKey)) {
      // Coarse times are out of order only if they move further than their resolution.
      double seriesGapMs = gapMs * events.size() / places.length;
      int step = shape.carrier.isTime() ? (int) Math.ceil(shape.timeStepMs / seriesGapMs) : 1;
      int most = Math.min(reach * step, Math.max(step, places.length / 8));
      for (int i = 0; i + most < places.length; i++) {
        if (random.nextDouble() < rate || i == places.length / 2) {
          swap(
              places[i],
              places[i + random.nextInt(Math.min(step, most), most + 1)],
              stampedOnArrival);
          i += most;
        }
      }
    }
  }

  private void swap(int one, int other, boolean keepTimestamps) {
    Collections.swap(events, one, other);
    if (keepTimestamps) {
      long timestampMs = events.get(one).timestampMs;
      events.get(one).timestampMs = events.get(other).timestampMs;
      events.get(other).timestampMs = timestampMs;
    }
  }

  private void replay() {
    boolean byKey =
        events.get(0).key != null
            && (shape.carrier.isPerKey() || shape.carrier.isTime())
            && random.nextBoolean();
    boolean restamped = shape.carrier != Carrier.TIMESTAMP_ONLY && random.nextBoolean();
    int[] places = victims(byKey).get(0);
    int from = random.nextInt(places.length / 3, places.length / 2);
    int length = random.nextInt(places.length / 8, places.length / 4);
    int after = places[from + length - 1 + pick(random, 0, 0, places.length / 5)];
    how = "%s from %s, by key %s, restamped %s".formatted(length, from, byKey, restamped);
    List<SimulatedEvent> again = new ArrayList<>();
    keys.clear();
    for (int i = from; i < from + length; i++) {
      SimulatedEvent copy = events.get(places[i]).copy();
      copy.timestampMs = restamped ? events.get(after).timestampMs : copy.timestampMs;
      again.add(copy);
      keys.add(copy.key);
    }
    events.addAll(after + 1, again);
    namesAll = shape.carrier == Carrier.KEY_COUNTER;
    count = shape.carrier.countsByOne() ? length : -1;
  }

  private void restart() {
    count = 0;
    for (int[] places : victims(shape.carrier.isPerKey())) {
      int at = random.nextInt(places.length * 2 / 5, places.length * 4 / 5);
      long fall = events.get(places[at]).number - Math.min(1, events.get(places[0]).number);
      IntStream.range(at, places.length).forEach(i -> events.get(places[i]).number -= fall);
      how += " at " + at + " of " + places.length;
      count++;
    }
  }

  private void loss() {
    Set<SimulatedEvent> lost = new HashSet<>();
    for (int[] places : victims(shape.carrier.isPerKey())) {
      for (int left = random.nextInt(1, 4); left > 0; left--) {
        int from = random.nextInt(places.length / 2, places.length * 3 / 4);
        IntStream.range(from, from + random.nextInt(1, 2 + places.length / 30))
            .forEach(i -> lost.add(events.get(places[i])));
      }
    }
    events.removeAll(lost);
    count = lost.size();
  }

  private void skew() {
    boolean inField = shape.hasTimeField;
    boolean inTimestamp = !inField || random.nextBoolean();
    double spanMs = gapMs * events.size();
    for (int[] places : victims(true)) {
      double least = Math.max(3 * shape.timeStepMs, Math.max(300, 10 * gapMs * partitions));
      long offsetMs = (long) (least * pick(random, 1, 4, 50, 2_000) * pick(random, -1, -1, 1));
      how += " %s of %s".formatted(offsetMs, (long) spanMs);
      for (int place : places) {
        events.get(place).timeMs += inField ? offsetMs : 0;
        events.get(place).timestampMs += inTimestamp ? offsetMs : 0;
      }
    }
    count = keys.size();
  }

  private void split() {
    boolean alternates = random.nextBoolean();
    how = alternates ? "alternates" : "moves";
    for (int[] places : victims(true)) {
      int other = (events.get(places[0]).partition + random.nextInt(1, partitions)) % partitions;
      for (int i = 0; i < places.length; i++) {
        if (alternates ? random.nextBoolean() : i > places.length / 2) {
          events.get(places[i]).partition = other;
        }
      }
    }
    count = keys.size();
  }
}
