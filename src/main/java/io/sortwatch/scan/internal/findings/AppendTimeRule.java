package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.findings.Finding.Cause;
import io.sortwatch.scan.internal.findings.Finding.Example;
import io.sortwatch.text.internal.Figures;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.record.TimestampType;
import org.jspecify.annotations.Nullable;

/** Counts the records that the broker stamped, whose timestamps prove nothing. */
final class AppendTimeRule {
  private final LongSummaryStatistics timesMs = new LongSummaryStatistics();
  private @Nullable Example first;

  void accept(ConsumerRecord<byte[], byte[]> record) {
    if (record.timestampType() == TimestampType.LOG_APPEND_TIME) {
      timesMs.accept(record.timestamp());
      first = first == null ? new Example(record.partition(), record.offset()) : first;
    }
  }

  Optional<Finding> conclude() {
    return Optional.ofNullable(first)
        .map(
            example ->
                new Finding(
                    Cause.APPEND_TIME,
                    timesMs.getCount(),
                    null,
                    List.of(),
                    List.of(example),
                    timesMs.getMin(),
                    timesMs.getMax(),
                    false,
                    "The broker stamped %s (LogAppendTime), so their timestamps are sorted whatever happened."
                        .formatted(Figures.count(timesMs.getCount(), "record")),
                    "Go by a time in the record, with --time or --value.",
                    List.of()));
  }
}
