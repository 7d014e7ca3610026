package io.sortwatch.faults;

import static org.awaitility.Awaitility.await;

import io.sortwatch.Deployment;
import io.sortwatch.TopicReader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Until it is closed, the changelog's tombstones last seconds instead of a day. */
final class HastyCompaction implements AutoCloseable {
  private static final Map<String, String> HASTE =
      Map.of(
          "delete.retention.ms", "4000",
          "segment.ms", "1000",
          "min.cleanable.dirty.ratio", "0",
          "min.compaction.lag.ms", "0");

  private final Deployment app;
  private final Set<ChangelogKey> liveAtStart = new HashSet<>();

  private record ChangelogKey(int partition, String hex) {}

  /** Notes the keys that a state directory holds now. No instance may be running. */
  HastyCompaction(Deployment app) throws ExecutionException, InterruptedException {
    this.app = app;
    readChangelog()
        .forEach(
            (key, live) -> {
              if (live) {
                liveAtStart.add(key);
              }
            });
    alter(HASTE, AlterConfigOp.OpType.SET);
  }

  /**
   * Waits until every partition has lost some of those keys with no trace, and no tombstone is left
   * of the others. Then holds compaction, which at this pace could overtake a restore.
   */
  void awaitTombstonesGone() throws ExecutionException, InterruptedException {
    await()
        .atMost(Duration.ofSeconds(150))
        .pollInterval(Duration.ofSeconds(1))
        .until(() -> tombstonesAreGone(readChangelog()));
    alter(Map.of("min.compaction.lag.ms", "3600000"), AlterConfigOp.OpType.SET);
  }

  @Override
  public void close() throws ExecutionException, InterruptedException {
    alter(HASTE, AlterConfigOp.OpType.DELETE);
  }

  private boolean tombstonesAreGone(Map<ChangelogKey, Boolean> changelog) {
    long partitionsWithVanishedKeys =
        liveAtStart.stream()
            .filter(key -> !changelog.containsKey(key))
            .map(ChangelogKey::partition)
            .distinct()
            .count();
    return partitionsWithVanishedKeys == Load.PARTITIONS
        && liveAtStart.stream().allMatch(key -> changelog.getOrDefault(key, true));
  }

  /** Returns each key in the changelog, and whether its last record has a value. */
  private Map<ChangelogKey, Boolean> readChangelog() {
    Map<ChangelogKey, Boolean> keys = new HashMap<>();
    try (TopicReader<byte[]> reader =
        app.broker().reader(app.changelogTopic(), new ByteArrayDeserializer())) {
      reader.drain(
          record ->
              keys.put(
                  new ChangelogKey(record.partition(), HexFormat.of().formatHex(record.key())),
                  record.value() != null));
    }
    return keys;
  }

  private void alter(Map<String, String> settings, AlterConfigOp.OpType how)
      throws ExecutionException, InterruptedException {
    List<AlterConfigOp> changes = new ArrayList<>();
    settings.forEach(
        (name, value) -> changes.add(new AlterConfigOp(new ConfigEntry(name, value), how)));
    ConfigResource changelog = new ConfigResource(ConfigResource.Type.TOPIC, app.changelogTopic());
    try (Admin admin = app.broker().admin()) {
      admin.incrementalAlterConfigs(Map.of(changelog, changes)).all().get();
    }
  }
}
