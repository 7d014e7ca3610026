package io.sortwatch.scan.internal.source;

import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Records to learn a topic's shape from. Each partition's are in order.
 *
 * @param head the first records of the range, with none left out
 * @param followers later records of the keys in the head, taken if few of those came twice
 */
public record Sample(
    List<ConsumerRecord<byte[], byte[]>> head, List<ConsumerRecord<byte[], byte[]>> followers) {}
