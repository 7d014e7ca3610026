package io.sortwatch.service.internal;

import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.StateRestoreListener;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says why nothing is being published while state is read back from the changelog. */
final class RestoreLog implements StateRestoreListener {
  private static final Logger LOG = LoggerFactory.getLogger(RestoreLog.class);

  @Override
  public void onRestoreStart(TopicPartition changelog, String store, long from, long to) {
    // One offset is only the marker of the last transaction.
    if (to - from > 1) {
      LOG.info(
          "Restoring partition {} from {} changelog offsets.", changelog.partition(), to - from);
    }
  }

  @Override
  public void onBatchRestored(TopicPartition changelog, String store, long offset, long records) {}

  @Override
  public void onRestoreEnd(TopicPartition changelog, String store, long records) {
    if (records > 0) {
      LOG.info("Restored partition {}.", changelog.partition());
    }
  }
}
