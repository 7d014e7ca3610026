package io.sortwatch.scan.internal.source;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** Takes one partition's share of a {@link Sample} from its records as they come. */
public final class PartitionSampler {
  private static final int HEAD_RECORDS = 12_000;
  private static final int BYTES = 12 << 20;

  /** Even a quiet partition gives 60 records. */
  private static final double LEAST_SHARE = 0.005;

  /** How far to look for a key's second record. */
  private static final int SEARCHED_RECORDS = 2_000_000;

  private final double share;
  private final List<ConsumerRecord<byte[], byte[]>> head = new ArrayList<>();
  private final List<ConsumerRecord<byte[], byte[]>> followers = new ArrayList<>();
  private final Set<ByteBuffer> keys = new HashSet<>();
  private long bytes;
  private long records;
  private int repeatedKeys;
  private boolean headIsFull;

  /**
   * Takes the partition's share of the sampled partitions' records. The heads then cover about the
   * same time, so that a counter which the partitions share shows no false gaps.
   */
  public PartitionSampler(double share) {
    this.share = Math.max(share, LEAST_SHARE);
  }

  public static Sample join(Collection<PartitionSampler> samplers) {
    return new Sample(
        samplers.stream().flatMap(sampler -> sampler.head.stream()).toList(),
        samplers.stream().flatMap(sampler -> sampler.followers.stream()).toList());
  }

  /** Returns whether it wants more. */
  public boolean offer(ConsumerRecord<byte[], byte[]> record) {
    records++;
    ByteBuffer key = record.key() == null ? null : ByteBuffer.wrap(record.key());
    if (!headIsFull) {
      keep(record, head);
      repeatedKeys += key == null || keys.add(key) ? 0 : 1;
      headIsFull = head.size() >= HEAD_RECORDS * share || bytes >= BYTES * share;
    } else if (key != null && keys.contains(key)) {
      keep(record, followers);
      repeatedKeys++;
    }
    return !headIsFull
        || (repeatedKeys < keys.size() / 4
            && records < SEARCHED_RECORDS * share
            && bytes < 2L * BYTES * share);
  }

  /** Returns whether the head's offsets are not simply {@code from}, {@code from + 1} and so on. */
  boolean skipsOffsets(long from) {
    return head.isEmpty() || head.get(head.size() - 1).offset() - from + 1 != head.size();
  }

  private void keep(
      ConsumerRecord<byte[], byte[]> record, List<ConsumerRecord<byte[], byte[]>> in) {
    in.add(record);
    bytes += sizeOf(record);
  }

  /** Returns about how much heap a record takes. */
  static long sizeOf(ConsumerRecord<byte[], byte[]> record) {
    long size = 200L + length(record.key()) + length(record.value());
    for (Header header : record.headers()) {
      size += 100 + length(header.value());
    }
    return size;
  }

  private static int length(byte @Nullable [] bytes) {
    return bytes == null ? 0 : bytes.length;
  }
}
