package io.sortwatch.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.record.internal.FileLogInputStream.FileChannelRecordBatch;
import org.apache.kafka.common.record.internal.FileRecords;
import org.apache.kafka.common.record.internal.Record;
import org.apache.kafka.common.utils.Utils;

/** Takes the end off a partition's file, as a power cut does. Kafka has no request for that. */
final class LogTail {
  private LogTail() {}

  /**
   * Removes the batch that holds an offset and all later ones, and returns their records. The
   * brokers must have been killed, so that they rebuild their indexes when they start.
   */
  static List<InputRecord> cut(List<Path> replicas, TopicPartition partition, long offset)
      throws IOException {
    List<List<InputRecord>> lost = new ArrayList<>();
    for (Path logs : replicas) {
      // The harness's input never fills its first segment.
      lost.add(cut(logs.resolve(partition + "/00000000000000000000.log"), offset));
    }
    assertThat(lost.stream().distinct().count()).as("different tails among replicas").isOne();
    return lost.get(0);
  }

  private static List<InputRecord> cut(Path segment, long offset) throws IOException {
    List<InputRecord> lost = new ArrayList<>();
    try (FileRecords file = FileRecords.open(segment.toFile())) {
      int keptBytes = file.searchForOffsetFromPosition(offset, 0).position;
      for (FileChannelRecordBatch batch : file.batchesFrom(keptBytes)) {
        for (Record record : batch) {
          lost.add(
              new InputRecord(
                  record.offset(), record.timestamp(), text(record.key()), text(record.value())));
        }
      }
      file.truncateTo(keptBytes);
    }
    return lost;
  }

  private static String text(ByteBuffer bytes) {
    return bytes == null ? null : Utils.utf8(bytes);
  }
}
