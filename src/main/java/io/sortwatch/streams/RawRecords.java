package io.sortwatch.streams;

import io.sortwatch.input.HeaderLookup;
import io.sortwatch.input.Reading;
import io.sortwatch.input.Selection;
import io.sortwatch.input.internal.SharedParsers;
import io.sortwatch.schema.RegistryUnavailableException;
import io.sortwatch.schema.SchemaSettings;
import io.sortwatch.streams.internal.RecordBundle;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.errors.TaskMigratedException;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Reads records as the bytes they are, so that no deserializer can fail on one.
 *
 * <p>Streams drops a record whose timestamp is negative, or stops. So timestamps pass through it
 * one higher than they are, and 0 stands for none.
 *
 * <p>A record whose schema cannot be fetched must be read again, and a processor can neither put it
 * back nor learn that it should stop waiting. So after a short wait this says that the task has
 * migrated. Streams then drops what is not committed, polls, and starts from the last commit.
 */
final class RawRecords implements ProcessedRecords<byte[], byte[]> {
  /** Bounds the delay of a shutdown, and is well inside Streams' 10 s transaction timeout. */
  private static final Duration REGISTRY_PATIENCE = Duration.ofSeconds(3);

  private final SharedParsers parsers;

  RawRecords(List<MonitorPlan> monitors) {
    Map<SchemaSettings, SchemaSettings> hasty = new HashMap<>();
    List<Selection> selections = new ArrayList<>();
    for (MonitorPlan monitor : monitors) {
      Selection selection = Objects.requireNonNull(monitor.selection);
      selections.add(
          selection.withSchemas(
              hasty.computeIfAbsent(
                  selection.schemas(), given -> given.withPatience(REGISTRY_PATIENCE))));
    }
    parsers = new SharedParsers(selections);
  }

  static Consumed<byte[], byte[]> consumed(Settings settings) {
    return Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
        .withName(settings.name() + "-input")
        .withTimestampExtractor((record, partitionTime) -> timestampPlusOne(record));
  }

  @Override
  public void read(
      @Nullable String topic,
      Record<byte[], byte[]> record,
      long offset,
      Reading[] readings,
      LongConsumer measure) {
    RecordBundle bundle = RecordBundle.in(record.headers());
    if (bundle == null) {
      parse(topic, record.key(), record.value(), record.timestamp(), record.headers(), readings);
      measure.accept(offset);
    } else {
      for (ConsumerRecord<byte[], byte[]> each : bundle.records()) {
        parse(topic, each.key(), each.value(), timestampPlusOne(each), each.headers(), readings);
        measure.accept(each.offset());
      }
    }
  }

  private static long timestampPlusOne(ConsumerRecord<?, ?> record) {
    return Math.max(-1, Math.min(record.timestamp(), Long.MAX_VALUE - 1)) + 1;
  }

  private void parse(
      @Nullable String topic,
      byte @Nullable [] key,
      byte @Nullable [] payload,
      long timestampPlusOne,
      Headers headers,
      Reading[] readings) {
    HeaderLookup lookup =
        name -> {
          Header header = headers.lastHeader(name);
          return header == null ? null : header.value();
        };
    try {
      parsers.read(topic, key, payload, timestampPlusOne - 1, lookup, readings);
    } catch (RegistryUnavailableException e) {
      throw new TaskMigratedException("The record will be read again", e);
    }
  }
}
