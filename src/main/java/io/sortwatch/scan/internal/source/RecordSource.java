package io.sortwatch.scan.internal.source;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** The records of one topic or file. Call {@link #open}, and then {@link #read} once. */
public interface RecordSource {
  /**
   * What is about to be read.
   *
   * @param activePartitions those with records in the range
   * @param records at most this many, or -1 if that is not known
   * @param notes sentences that the report must pass on
   */
  record Extent(
      int partitions,
      List<Integer> activePartitions,
      long records,
      Removal removal,
      Sample sample,
      List<String> notes) {}

  /**
   * How reading ended.
   *
   * @param complete whether the sink was given the whole range
   * @param failure a sentence, if the source could not give the whole range
   */
  record Ending(Coverage coverage, boolean complete, @Nullable String failure) {}

  String name();

  /** Returns whether offsets are lines, and records have no key or timestamp. */
  boolean isFile();

  /** Fixes the range and samples it. Both methods return early once {@code stop} is true. */
  Extent open(BooleanSupplier stop);

  /**
   * Gives the sink batches, each of one partition and in order, until it returns false.
   *
   * @param prepare takes each batch first, on one thread, which need not be the caller's
   */
  <T> Ending read(
      BooleanSupplier stop,
      Function<List<ConsumerRecord<byte[], byte[]>>, T> prepare,
      Predicate<T> sink);
}
