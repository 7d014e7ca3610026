package io.sortwatch.scan.internal.findings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.input.Reading;
import io.sortwatch.input.internal.SortKeys;
import io.sortwatch.scan.internal.findings.ValueProfile.ValueKind;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.record.TimestampType;
import org.jspecify.annotations.Nullable;

/** Takes one partition's records in order, and gathers the evidence for {@link TopicFindings}. */
public final class PartitionFindings {
  /** In place of the time of a record that holds none. */
  public static final long NO_CLOCK = TimeLog.ABSENT;

  final int partition;
  final KeyTable keys;
  final TimeLog times;
  final SeenRecords seen;
  final OrderEvidence evidence;
  final Evidence appendTime = new Evidence();
  final @Nullable ValueLog valueLog;

  /** Where a series is a whole partition, the same evidence within each of its keys. */
  final @Nullable OrderEvidence withinKeys;

  long absentOffsets;
  long blankRecords;
  boolean keysLeftOut;

  /** False for a file, where {@code --time} stands in for them. */
  boolean hasTimestamps;

  private final HeapLimit heap;
  private final KeyTable groups;
  private final KeyTrail nullGroup = new KeyTrail(null, 0, 0);
  private final Sighting sighting = new Sighting();
  private final CRC32C checksum = new CRC32C();
  private final boolean groupedByField;
  private long nextOffset = -1;

  /** The hash of the name that {@link #trail} looked up last. */
  private long nameHash;

  /** Takes its share of what all partitions may keep: 1 in {@code shares}. */
  PartitionFindings(OrderEvidence evidence, int shares, boolean plots) {
    this.evidence = evidence;
    partition = evidence.partition;
    heap = evidence.heap;
    groupedByField = !evidence.groupedByKey && !evidence.groupedByPartition;
    keys = new KeyTable(heap);
    groups = groupedByField ? new KeyTable(heap) : keys;
    times = new TimeLog(heap.loggedRecords() / shares);
    seen = new SeenRecords(heap.fingerprints() / shares);
    valueLog = plots ? new ValueLog(heap.loggedRecords() / 2 / shares) : null;
    withinKeys =
        evidence.groupedByPartition && evidence.profile.kind() == ValueKind.TIME
            ? new OrderEvidence(partition, evidence.profile, heap, evidence.removal)
            : null;
  }

  /**
   * Takes the next record.
   *
   * @param keyName what {@code --group-by key} would call its key
   * @param clock the time inside it, or {@link #NO_CLOCK}
   */
  public void accept(
      ConsumerRecord<byte[], byte[]> record,
      @Nullable String keyName,
      Reading reading,
      long clock) {
    long offset = record.offset();
    absentOffsets += nextOffset < 0 ? 0 : Math.max(0, offset - nextOffset);
    nextOffset = offset + 1;
    if (record.timestampType() == TimestampType.LOG_APPEND_TIME) {
      appendTime.add(null, partition, offset, 1);
    }
    nameHash = 0;
    KeyTrail key = keyName == null ? null : key(keyName, record);
    long keyHash = nameHash;
    if (!(reading instanceof Reading.Values values)) {
      acceptBlank(key, record.value() == null, reading);
      return;
    }
    KeyTrail group = evidence.groupedByKey && key != null ? key : nullGroup;
    if (groupedByField && values.group() != null) {
      group = Objects.requireNonNull(trail(groups, values.group(), record, true));
      keyHash = nameHash;
    } else if (evidence.profile.kind() == ValueKind.COUNTER && group.utf8 == null) {
      keyHash = 0; // A partition's counter repeats a number whichever key carries it.
    }
    long timestampMs = record.timestamp() >= 0 ? record.timestamp() : reading.timeMs();
    timestampMs = timestampMs >= 0 ? timestampMs : TimeLog.ABSENT;
    hasTimestamps |= record.timestamp() >= 0;
    KeyTrail sender = group.hasName() ? group : key;
    if (sender != null) {
      times.add(sender, offset, timestampMs, clock);
    }
    sighting.offset = offset;
    sighting.time = evidence.profile.clock() != null ? clock : timestampMs;
    sighting.absentOffsets = (int) absentOffsets;
    sighting.blamed = sender;
    acceptValues(values.values(), group, key, keyHash, payloadHash(record.value()));
  }

  /** Adds one of the engine's results to its series' sums. */
  public void addResult(@Nullable String group, long n, long inversions, long stale) {
    byte[] name = group == null ? null : group.getBytes(UTF_8);
    KeyTrail trail = name == null ? nullGroup : groups.find(name, KeyTable.hash(name));
    if (trail != null && trail.series != null) {
      trail.series.n += n;
      trail.series.inversions += inversions;
      trail.series.stale += stale;
    }
  }

  /** Returns the groups that the engine measures, each with its series. */
  Stream<KeyTrail> measured() {
    Stream<KeyTrail> named = evidence.groupedByPartition ? Stream.empty() : groups.stream();
    return Stream.concat(Stream.of(nullGroup), named).filter(trail -> trail.series != null);
  }

  void finish() {
    measured().forEach(group -> Objects.requireNonNull(group.series).finish(group, evidence));
    OrderEvidence byKey = withinKeys;
    if (byKey != null) {
      keys.stream()
          .forEach(key -> Optional.ofNullable(key.series).ifPresent(s -> s.finish(key, byKey)));
    }
  }

  private void acceptValues(
      long[] values, KeyTrail group, @Nullable KeyTrail key, long keyHash, long payloadHash) {
    if (evidence.profile.kind() == ValueKind.TEXT) {
      for (byte[] sortKey : SortKeys.unpack(values)) {
        sighting.sortKey = sortKey;
        sighting.value = KeyTable.hash(sortKey);
        sighting.recall = seen.recall(keyHash, sighting.value, payloadHash);
        follow(group, evidence);
      }
      return;
    }
    for (int i = 0; i < values.length; i++) {
      sighting.value = values[i];
      // The place in the array keeps two equal values of one record from looking like a copy.
      sighting.recall = seen.recall(keyHash, values[i], payloadHash + i);
      boolean unexpected = follow(group, evidence);
      if (withinKeys != null && key != null) {
        follow(key, withinKeys);
      }
      if (valueLog != null) {
        valueLog.add(group, sighting.offset, values[i], unexpected);
      }
    }
  }

  private boolean follow(KeyTrail group, OrderEvidence into) {
    if (group.series == null) {
      group.series = SeriesOrder.of(into);
    }
    into.values++;
    into.repeatedValues += sighting.isRepeat() ? 1 : 0;
    return group.series.accept(sighting, into);
  }

  private void acceptBlank(@Nullable KeyTrail key, boolean tombstone, Reading reading) {
    if (reading instanceof Reading.Skipped && !tombstone) {
      return;
    }
    blankRecords++;
    KeyTrail group = evidence.groupedByKey && key != null ? key : nullGroup;
    if (group.series != null) {
      group.series.acceptBlank(tombstone && group.hasName());
    }
  }

  private @Nullable KeyTrail key(String name, ConsumerRecord<byte[], byte[]> record) {
    int known = keys.size();
    KeyTrail key = trail(keys, name, record, evidence.groupedByKey || heap.hasRoomToSpare());
    if (key == null) {
      keysLeftOut = true;
    } else if (keys.size() > known) {
      heap.add(key.rememberKey(record.key()));
    } else {
      key.lastTimeMs = record.timestamp();
    }
    return key;
  }

  private @Nullable KeyTrail trail(
      KeyTable table, String name, ConsumerRecord<byte[], byte[]> record, boolean mayAdd) {
    byte[] utf8 = name.getBytes(UTF_8);
    nameHash = KeyTable.hash(utf8);
    KeyTrail trail = table.find(utf8, nameHash);
    return trail == null && mayAdd
        ? table.add(utf8, nameHash, record.offset(), record.timestamp())
        : trail;
  }

  private long payloadHash(byte @Nullable [] payload) {
    checksum.reset();
    if (payload != null) {
      checksum.update(payload, 0, payload.length);
    }
    return checksum.getValue();
  }
}
