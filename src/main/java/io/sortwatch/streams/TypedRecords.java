package io.sortwatch.streams;

import io.sortwatch.input.Groups;
import io.sortwatch.input.Reading;
import io.sortwatch.input.Unit;
import java.util.function.BiFunction;
import java.util.function.LongConsumer;
import java.util.function.ToLongBiFunction;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Reads the records of a user's stream with the user's functions. One that throws rejects. */
record TypedRecords<K, V>(
    ToLongBiFunction<? super K, ? super V> value,
    BiFunction<? super K, ? super V, ? extends @Nullable Object> group)
    implements ProcessedRecords<K, V> {

  @Override
  public void read(
      @Nullable String topic,
      Record<K, V> record,
      long offset,
      Reading[] readings,
      LongConsumer measure) {
    readings[0] = read(record);
    measure.accept(offset);
  }

  private Reading read(Record<K, V> record) {
    long timeMs = record.timestamp();
    if (record.value() == null) {
      return new Reading.Skipped(timeMs, Reading.Blank.TOMBSTONE);
    }
    try {
      String name = name(group.apply(record.key(), record.value()));
      if (name != null && Groups.tooLong(name)) {
        return new Reading.Rejected(
            timeMs,
            Reading.Fault.LIMIT,
            "Its group is longer than " + Groups.MAX_LENGTH + " characters: choose a shorter one.");
      }
      long[] values = {value.applyAsLong(record.key(), record.value())};
      return new Reading.Values(name, timeMs, values, Unit.NUMBER);
    } catch (RuntimeException e) {
      // The exception's message may quote the payload.
      return new Reading.Rejected(
          timeMs,
          Reading.Fault.MALFORMED,
          "The value or group function threw " + e.getClass().getName() + ".");
    }
  }

  private static @Nullable String name(@Nullable Object group) {
    if (group instanceof byte[] bytes) {
      return Groups.name(bytes);
    }
    if (group instanceof Bytes bytes) {
      return Groups.name(bytes.get());
    }
    return group == null ? null : group.toString();
  }
}
