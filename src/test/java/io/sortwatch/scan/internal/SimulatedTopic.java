package io.sortwatch.scan.internal;

import static io.sortwatch.scan.internal.TopicShape.pick;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.scan.internal.TopicShape.Carrier;
import io.sortwatch.scan.internal.findings.Finding.Cause;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.utils.Utils;

/** A seeded topic of random shape, either clean or with one planted cause. */
final class SimulatedTopic {
  final Cause cause;
  final TopicShape shape;
  final MemorySource source;
  final PlantedFault fault;

  private final long seed;
  private final SplittableRandom random;
  private final int partitions;
  private final int keyCount;
  private final int turns;
  private final double gapMs;
  private final boolean cut;
  private final List<SimulatedEvent> events = new ArrayList<>();

  SimulatedTopic(long seed) {
    this.seed = seed;
    random = new SplittableRandom(seed);
    int kind = (int) (seed % (Cause.values().length + 2));
    cause = kind < Cause.values().length ? Cause.values()[kind] : null;
    Carrier carrier = pick(random, Carrier.values());
    while (!canShow(carrier)) {
      carrier = pick(random, Carrier.values());
    }
    shape = new TopicShape(carrier, random);
    boolean needsKeys =
        carrier.isPerKey() || cause == Cause.CLOCK_SKEW || cause == Cause.SPLIT_KEYS;
    boolean keyless = carrier == Carrier.TOPIC_COUNTER || (!needsKeys && random.nextInt(3) == 0);
    boolean spread = cause == Cause.SPLIT_KEYS || carrier == Carrier.TOPIC_COUNTER;
    partitions = spread ? pick(random, 2, 3, 6, 10) : pick(random, 1, 1, 2, 4, 12);
    int least = cause == Cause.CLOCK_SKEW ? 5 * partitions : 1;
    keyCount = keyless ? 0 : Math.max(least, pick(random, 1, 3, 8, 20, 60, 250));
    turns = random.nextInt(4);
    gapMs = pick(random, 0.2, 2.0, 20.0, 250.0, 3_000.0);
    cut = random.nextInt(3) == 0;
    generate(Math.max(30 * keyCount, pick(random, 1_500, 4_000, 16_000)));
    fault = new PlantedFault(events, shape, partitions, gapMs, random);
    fault.plant(cause);
    source = new MemorySource(partitions);
    write();
  }

  private boolean canShow(Carrier carrier) {
    return cause == null
        || switch (cause) {
          case LOSS -> carrier.countsByOne();
          case RESTART -> !carrier.isTime() && carrier != Carrier.TOPIC_COUNTER;
          case SPLIT_KEYS -> carrier.isPerKey() || carrier.isTime();
          case CLOCK_SKEW -> carrier != Carrier.TOPIC_COUNTER;
          case APPEND_TIME, JITTER, REPLAY -> true;
        };
  }

  private void generate(int count) {
    String keyFormat = pick(random, "device-%d", "%d", "eu/%04d/a", "<b>%d</b>");
    long origin = pick(random, 0L, 1L, 1L, -1L);
    int batch = pick(random, 30, 100);
    boolean poisson = random.nextBoolean();
    Map<Object, Long> numbers = new HashMap<>();
    double timeMs = MemorySource.T0;
    long walk = 500;
    int key = 0;
    int sticky = 0;
    for (int i = 0; i < count; i++) {
      SimulatedEvent event = new SimulatedEvent();
      timeMs += poisson ? gapMs * random.nextExponential() : gapMs;
      walk += random.nextInt(-3, 4);
      key = keyCount == 0 ? 0 : nextKey(i, key);
      sticky = i % batch == 0 ? random.nextInt(partitions) : sticky;
      event.serial = i;
      event.keyNumber = key;
      event.key = keyCount == 0 ? null : keyFormat.formatted(key);
      event.partition =
          keyCount == 0
              ? sticky
              : Utils.toPositive(Utils.murmur2(event.key.getBytes(UTF_8))) % partitions;
      event.timeMs = (long) timeMs;
      event.timestampMs = event.timeMs;
      event.walk = walk;
      Object series =
          shape.carrier.isPerKey()
              ? event.key
              : shape.carrier == Carrier.TOPIC_COUNTER ? "" : event.partition;
      long step = shape.carrier.countsByOne() ? 1 : random.nextLong(2, 40);
      event.number =
          numbers.compute(
              series,
              (s, last) ->
                  last != null
                      ? last + step
                      : origin >= 0 ? origin : random.nextLong(1_000, 9_000_000));
      events.add(event);
    }
  }

  private int nextKey(int serial, int last) {
    return switch (turns) {
      case 0 -> serial % keyCount;
      case 1 -> random.nextInt(keyCount);
      case 2 -> (int) (keyCount * Math.pow(random.nextDouble(), 2.5)); // A few are hot.
      default -> random.nextInt(4) == 0 ? random.nextInt(keyCount) : last;
    };
  }

  private void write() {
    boolean transactional = random.nextInt(5) == 0;
    if (cause == Cause.APPEND_TIME) {
      source.stampedByBroker();
    }
    for (SimulatedEvent event : events) {
      RecordHeaders headers = new RecordHeaders();
      byte[] payload = shape.write(event, headers);
      source.add(event.partition, event.timestampMs, event.key, payload, headers);
      if (transactional && random.nextInt(25) == 0) {
        source.skipOffset(event.partition);
      }
    }
    if (cut) {
      source.dropFirst(size -> size / 10);
    }
  }

  @Override
  public String toString() {
    return "seed %s: %s (%s) with %s; %s records, %s keys in turns %s, %s partitions, gap %s ms, cut %s"
        .formatted(
            seed, cause, fault.how, shape, events.size(), keyCount, turns, partitions, gapMs, cut);
  }
}
