package io.sortwatch.scan.internal.discovery;

import io.sortwatch.scan.internal.discovery.Entity.Standing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds whose order a topic keeps: the key if keys repeat, and otherwise a field of the payload.
 *
 * <p>Most payloads name a user or a merchant, and are spread over the partitions with no harm. So a
 * field {@linkplain Standing#NEEDS_KEY needs to be the key} only if it has versions or states.
 */
final class EntitySearch {
  /** Keys repeat if this share of records are a key's second or later, copies aside. */
  private static final double KEYS_REPEAT = 0.02;

  /** A field can group records if this share have it, and this share repeat a value of it. */
  private static final double PRESENT = 0.8;

  private static final double FIELD_REPEATS = 0.15;

  /** Each field is tried with each number, so both are limited. The best named come first. */
  private static final int MAX_FIELDS = 12;

  private static final int MAX_NUMBERS = 8;

  /** A sequence belongs to something other than the key if it fails in this share of keys. */
  private static final double TROUBLED_KEYS = 0.2;

  /** The better grouping leaves a quarter of that trouble, and a third of the steps to check. */
  private static final int TROUBLE_CUT = 4;

  private static final int STEPS_CUT = 3;

  /** A sequence that rises less often than this, near and far, may be several. */
  private static final double UNRELATED = 0.8;

  /** An unnamed count that ends sooner than this may number the lines of one message. */
  private static final int LONG_HISTORY = 20;

  /** States are a life cycle if there are this many, and this share of changes go one way. */
  private static final int MIN_STATES = 3;

  private static final int MAX_STATES = 20;
  private static final double ONE_WAY = 0.95;

  /** Up to this share of late records, a grouping is taken to be right and the records late. */
  private static final double ORDERLY = 0.05;

  /** A field explains disorder if random groups of its sizes have this many times as much. */
  private static final int EXPLAINS = 10;

  private static final int EXPLAINS_AT_LEAST = 20;

  /**
   * An entity in the sample.
   *
   * @param producers the groups of {@link Entity#producer}
   */
  record SampledEntity(Entity entity, SampleGroups series, @Nullable SampleGroups producers) {
    SampledEntity(SampleGroups series, Standing standing) {
      this(new Entity(series.groupBy, standing, null), series, null);
    }

    SampledEntity withProducers(SampleGroups by) {
      return new SampledEntity(
          new Entity(series.groupBy, entity.standing(), by.groupBy.get(0)), series, by);
    }
  }

  private final SampleTable table;
  private final long toleranceMs;
  private final List<SampleValues> numbers;

  EntitySearch(SampleTable table, long toleranceMs) {
    this.table = table;
    this.toleranceMs = toleranceMs;
    numbers =
        table
            .numbers()
            .filter(column -> column.unitsPerMs == 0 && 2 * column.rowCount >= table.size)
            .sorted(Comparator.comparing(column -> !column.name.saysCounter()))
            .limit(MAX_NUMBERS)
            .toList();
  }

  /** Takes whether it is a change feed, whose key is its entity even if each row changes once. */
  SampledEntity find(boolean changeFeed, SampleValues timestamps) {
    SampleGroups keys = table.byKey;
    SampledEntity key = new SampledEntity(keys, Standing.CERTAIN);
    boolean keyed = 2 * keys.rows > table.size;
    if (keyed && changeFeed) {
      return key;
    }
    Optional<SampledEntity> found = keyLeftOut();
    if (keyed && keysRepeat()) {
      return found.or(this::besideKey).orElse(key);
    }
    List<SampleGroups> fields = fields();
    return found
        .or(() -> withCounter(fields))
        .or(() -> withLifeCycle(fields))
        .or(() -> likelyOwner(fields, timestamps))
        .orElse(new SampledEntity(table.byPartition, Standing.NONE));
  }

  private boolean keysRepeat() {
    SampleGroups keys = table.byKey;
    SampleGroups contents = new SampleGroups(List.of(), table.size, row -> table.contents[row]);
    // A key that always says the same, as a heartbeat's does, repeats far more than copies would.
    return keys.and(contents).count - keys.count >= KEYS_REPEAT * keys.rows
        || keys.rows > 2 * keys.count;
  }

  /** Finds the field that some producers use as the key, if others send it with no key. */
  private Optional<SampledEntity> keyLeftOut() {
    int keyed = table.byKey.rows;
    if (keyed == 0 || keyed == table.size || !keysRepeat()) {
      return Optional.empty();
    }
    return fields().stream()
        .filter(field -> field.rows > keyed && field.name().saysOwner())
        .filter(field -> field.and(table.byKey).rows == keyed && isKey(field))
        .findFirst()
        .map(field -> new SampledEntity(field, Standing.NEEDS_KEY));
  }

  private boolean isKey(SampleGroups field) {
    long values =
        IntStream.range(0, table.size)
            .filter(row -> table.byKey.of(row) >= 0)
            .map(field::of)
            .distinct()
            .count();
    return values == table.byKey.count && field.and(table.byKey).count == values;
  }

  /**
   * Finds the owner of a sequence that makes no sense by key: a session, a producer or an order.
   */
  private Optional<SampledEntity> besideKey() {
    for (SampleValues column : numbers.stream().filter(c -> c.name.saysCounter()).toList()) {
      Steps byKey = new Steps(table, column, table.byKey);
      // A counter that only stands still at times, as for heartbeats, is still the key's.
      double troubled =
          PositionSearch.isCounter(column, byKey) ? byKey.fallingShare() : byKey.notRisingShare();
      // Writers that race share one count. A field that tells them apart would hide the fault.
      if (troubled < TROUBLED_KEYS
          || isOneCount(byKey)
          || isOneCount(new Steps(table, column, table.whole))) {
        continue;
      }
      for (SampleGroups field : fields()) {
        // One fall in each key is a restart, even if the producer came back under a new name.
        if (field.name().saysEpoch() || byKey.fallsPerGroup() >= 2) {
          Optional<SampledEntity> found = ownerBesideKey(column, byKey, field);
          if (found.isPresent()) {
            return found;
          }
        }
      }
    }
    return Optional.empty();
  }

  private Optional<SampledEntity> ownerBesideKey(
      SampleValues column, Steps byKey, SampleGroups field) {
    SampleGroups both = table.byKey.and(field);
    Predicate<Steps> better =
        steps ->
            PositionSearch.isCounter(column, steps)
                && steps.gapShare() <= ORDERLY
                && steps.troubleShare() * TROUBLE_CUT <= byKey.troubleShare()
                && steps.pairs() * STEPS_CUT >= byKey.pairs();
    Steps within = new Steps(table, column, both);
    Steps alone = new Steps(table, column, field);
    if (better.test(within) && !(better.test(alone) && alone.missing() < within.missing())) {
      return Optional.of(new SampledEntity(both, Standing.CERTAIN));
    }
    if (!better.test(alone)) {
      // Sequences that have nothing to do with each other do not even rise over long distances.
      boolean unrelated =
          Math.max(byKey.riseShare(), byKey.farRiseShare()) < UNRELATED
              && within.troubleShare() <= ORDERLY
              && within.pairs() * STEPS_CUT >= byKey.pairs();
      return unrelated ? Optional.of(new SampledEntity(both, Standing.CERTAIN)) : Optional.empty();
    }
    return Optional.of(
        field.name().saysProducer() || field.count < table.byKey.count
            ? new SampledEntity(both, Standing.CERTAIN).withProducers(field)
            : new SampledEntity(field, Standing.NEEDS_KEY));
  }

  /** Returns whether each group has one run of numbers, each once, in whatever order. */
  private static boolean isOneCount(Steps steps) {
    return steps.countsByOne() && steps.repeatShare() < ORDERLY && steps.missing() <= steps.pairs();
  }

  /** Finds the field whose values each have a counter or a version of their own. */
  private Optional<SampledEntity> withCounter(List<SampleGroups> fields) {
    for (SampleValues column : numbers) {
      Steps along = new Steps(table, column, table.byPartition);
      if (isOneCount(along) || isOneCount(new Steps(table, column, table.whole))) {
        continue;
      }
      boolean version =
          column.name.saysOrder() && along.riseShare() < ONE_WAY && along.farRiseShare() < ONE_WAY;
      SampleGroups best = null;
      Steps bestSteps = null;
      for (SampleGroups field : fields) {
        Steps steps = new Steps(table, column, field);
        boolean owns =
            (PositionSearch.isCounter(column, steps)
                    && (column.name.saysCounter() || steps.meanLength() >= LONG_HISTORY))
                || (version
                    && field.name().saysOwner()
                    && steps.isMostlyDistinct()
                    && steps.rises(ONE_WAY, ONE_WAY));
        if (owns
            && (best == null || bestSteps == null || isBetter(field, steps, best, bestSteps))) {
          best = field;
          bestSteps = steps;
        }
      }
      if (best != null) {
        return Optional.of(
            best.name().saysProducer()
                ? new SampledEntity(best, Standing.CERTAIN).withProducers(best)
                : new SampledEntity(best, Standing.NEEDS_KEY));
      }
    }
    return Optional.empty();
  }

  /** A customer with one order counts as the order does, but one with two repeats its versions. */
  private static boolean isBetter(
      SampleGroups field, Steps steps, SampleGroups best, Steps bestSteps) {
    return field.name().saysOwner() == best.name().saysOwner()
        && steps.repeatShare() < bestSteps.repeatShare() / 2;
  }

  /** Finds the field whose values each go through the same states, in one direction. */
  private Optional<SampledEntity> withLifeCycle(List<SampleGroups> fields) {
    List<SampleGroups> states =
        table.columns.stream()
            .filter(c -> c.isSingleField() && c.name.saysState() && c.values == null)
            .filter(c -> c.distinct() >= MIN_STATES && c.distinct() <= MAX_STATES)
            .map(c -> table.groups(c.source, List.of(c)))
            .toList();
    return fields.stream()
        .filter(field -> field.name().saysOwner())
        .filter(field -> states.stream().anyMatch(state -> movesOneWay(field, state)))
        .max(Comparator.comparingInt(field -> field.count))
        .map(field -> new SampledEntity(field, Standing.NEEDS_KEY));
  }

  private boolean movesOneWay(SampleGroups field, SampleGroups state) {
    int[] rows = IntStream.range(0, table.size).filter(row -> state.of(row) >= 0).toArray();
    int[][] moves = new int[state.count][state.count];
    int steps = 0;
    for (int[] cells : field.split(rows)) {
      for (int i = 1; i < cells.length; i++, steps++) {
        moves[state.of(rows[cells[i - 1]])][state.of(rows[cells[i]])]++;
      }
    }
    int forward = 0;
    for (int from = 0; from < state.count; from++) {
      for (int to = 0; to < from; to++) {
        forward += Math.max(moves[from][to], moves[to][from]);
      }
    }
    // States that go round, as a machine's do, need more steps than there are states.
    return steps >= EXPLAINS_AT_LEAST
        && forward >= ONE_WAY * steps
        && steps < field.count * state.count;
  }

  /** Finds the field that is named like an owner, or within which the times plainly keep order. */
  private Optional<SampledEntity> likelyOwner(List<SampleGroups> fields, SampleValues timestamps) {
    SampleValues time =
        new TimeSearch(table, table.byPartition, true)
            .eventTimes().stream().findFirst().orElse(timestamps);
    List<SampleGroups> owners = new ArrayList<>();
    for (SampleGroups field : fields) {
      // A number may go round, and so merely keep its records far apart.
      boolean text = table.numbers().noneMatch(column -> field.groupBy.contains(column.source()));
      if (field.name().saysOwner()
          || (text
              && late(time, field.shuffled())
                  >= Math.max(EXPLAINS_AT_LEAST, EXPLAINS * late(time, field)))) {
        owners.add(field);
      }
      // A metric's series is its name together with its sender or its labels.
      fields.stream()
          .filter(name -> field.name().saysSender() && name.name().saysSeriesName())
          .map(field::and)
          .filter(both -> both.count > field.count && 2 * late(time, both) < late(time, field))
          .forEach(owners::add);
    }
    Map<SampleGroups, Double> disorder = new HashMap<>();
    owners.forEach(o -> disorder.put(o, Math.max(ORDERLY, (double) late(time, o) / o.rows)));
    return owners.stream()
        .min(
            Comparator.<SampleGroups>comparingDouble(owner -> disorder.getOrDefault(owner, 0.0))
                .thenComparing(owner -> !owner.name().saysSender())
                .thenComparing(owner -> !owner.name().saysOwner())
                .thenComparingInt(owner -> -owner.count)
                .thenComparingInt(owner -> owner.groupBy.size()))
        .map(owner -> new SampledEntity(owner, Standing.LIKELY));
  }

  /** Returns how many times are late by more than the tolerance, within a group and partition. */
  private int late(SampleValues time, SampleGroups groups) {
    int late = 0;
    for (int[] cells : groups.and(table.byPartition).split(time.rows)) {
      long highest = Long.MIN_VALUE;
      for (int cell : cells) {
        highest = Math.max(highest, time.values[cell]);
        late += highest - time.values[cell] > toleranceMs * time.unitsPerMs ? 1 : 0;
      }
    }
    return late;
  }

  /** Returns the fields and the objects of labels that could group the records. */
  private List<SampleGroups> fields() {
    Map<String, List<SampleColumn>> parts = new LinkedHashMap<>();
    for (SampleColumn column : table.columns) {
      if (column.isSingleField() && !column.isTime() && !column.name.saysQuantity()) {
        String parent = column.source.replaceFirst("\\.[^.]*$", "");
        if (!parent.equals(column.source) && FieldName.of(parent).saysLabels()) {
          parts.computeIfAbsent(parent, object -> new ArrayList<>()).add(column);
        }
        if (column.rowCount() >= PRESENT * table.size && column.distinct() > 1) {
          parts.put(column.source, List.of(column));
        }
      }
    }
    return parts.entrySet().stream()
        .sorted(Comparator.comparing(entry -> !FieldName.of(entry.getKey()).saysOwner()))
        .map(entry -> table.groups(entry.getKey(), entry.getValue()))
        .filter(field -> field.rows >= PRESENT * table.size && field.count > 1)
        .filter(field -> field.count <= (1 - FIELD_REPEATS) * field.rows)
        .limit(MAX_FIELDS)
        .toList();
  }
}
