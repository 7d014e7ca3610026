package io.sortwatch.scan.internal.findings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.input.Reading;
import io.sortwatch.input.internal.SortKeys;
import io.sortwatch.scan.internal.findings.ValueProfile.ValueKind;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes one partition's records in order, and gathers the evidence for {@link TopicFindings}. */
public final class PartitionFindings {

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
  private final boolean groupedByField;
  private long nextOffset = -1;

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

  /** Takes the next record. */
  public void accept(OpenedRecord record) {
    long offset = record.offset;
    absentOffsets += nextOffset < 0 ? 0 : Math.max(0, offset - nextOffset);
    nextOffset = offset + 1;
    if (record.stampedByBroker) {
      appendTime.add(null, partition, offset, 1);
    }
    KeyTrail key = key(record);
    if (!(record.reading instanceof Reading.Values values)) {
      acceptBlank(key, record.tombstone, record.reading);
      return;
    }
    KeyTrail group = evidence.groupedByKey && key != null ? key : nullGroup;
    long keyHash = record.keyHash;
    String groupName = values.group();
    if (groupedByField && groupName != null) {
      byte[] name = groupName.getBytes(UTF_8);
      keyHash = KeyTable.hash(name);
      KeyTrail known = groups.find(name, keyHash);
      group = known != null ? known : groups.add(name, keyHash, offset, record.timestampMs);
    } else if (evidence.profile.kind() == ValueKind.COUNTER && !group.hasName()) {
      keyHash = 0; // A partition's counter repeats a number whichever key carries it.
    }
    long timestampMs = record.timestampMs >= 0 ? record.timestampMs : values.timeMs();
    timestampMs = timestampMs >= 0 ? timestampMs : TimeLog.ABSENT;
    hasTimestamps |= record.timestampMs >= 0;
    KeyTrail sender = group.hasName() ? group : key;
    if (sender != null) {
      times.add(sender, offset, timestampMs, record.clock);
    }
    sighting.offset = offset;
    sighting.time = evidence.profile.clock() != null ? record.clock : timestampMs;
    sighting.absentOffsets = (int) absentOffsets;
    sighting.blamed = sender;
    acceptValues(values.values(), group, key, keyHash, record.payloadHash);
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
      if (group.series == null || group.series.isNew(values[i], evidence)) {
        seen.addNew(keyHash, values[i], payloadHash + i);
        sighting.recall = SeenRecords.Recall.NEW;
      } else {
        sighting.recall = seen.recall(keyHash, values[i], payloadHash + i);
      }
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

  /** Returns null if the record has no key, or there is no room for it. */
  private @Nullable KeyTrail key(OpenedRecord record) {
    if (record.keyName == null) {
      return null;
    }
    KeyTrail key = keys.find(record.keyName, record.keyHash);
    if (key != null) {
      key.lastTimeMs = record.timestampMs;
    } else if (evidence.groupedByKey || heap.hasRoomToSpare()) {
      key = keys.add(record.keyName, record.keyHash, record.offset, record.timestampMs);
      heap.add(key.rememberKey(Objects.requireNonNull(record.key)));
    } else {
      keysLeftOut = true;
    }
    return key;
  }
}
