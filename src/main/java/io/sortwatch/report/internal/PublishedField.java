package io.sortwatch.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One row of a {@link FieldTable}: a field of type V in a record of type T. A field whose value is
 * null is left out of the JSON, but for the group.
 *
 * <p>Results are written by the million. So a number that is always there is not boxed, and the
 * name is encoded once, with its punctuation, and written raw. That saves about 100 ns a result.
 */
public final class PublishedField<T, V> {
  final String name;
  private final byte[] asFirst;
  private final byte[] asNext;
  private final Function<T, @Nullable V> value;
  private final ValueWriter<V> writer;
  private final BiFunction<JsonFields, String, V> parser;
  private @Nullable ToLongFunction<T> integer;
  private @Nullable ToDoubleFunction<T> decimal;
  private boolean writesNull;
  private @Nullable BiFunction<T, V, T> with;
  private @Nullable Gauge gauge;

  interface ValueWriter<V> {
    void write(JsonLine json, V value);
  }

  /** The metric {@code sortwatch_<name>} of a series. A lag is in its result's {@code lagUnit}. */
  public record Gauge(String name, String help, boolean lag) {}

  PublishedField(
      String name,
      Function<T, @Nullable V> value,
      ValueWriter<V> writer,
      BiFunction<JsonFields, String, V> parser) {
    this.name = name;
    this.asFirst = ("{\"" + name + "\":").getBytes(UTF_8);
    this.asNext = (",\"" + name + "\":").getBytes(UTF_8);
    this.value = value;
    this.writer = writer;
    this.parser = parser;
  }

  static <T> PublishedField<T, Long> integer(String name, ToLongFunction<T> value) {
    PublishedField<T, Long> field = optional(name, value::applyAsLong);
    field.integer = value;
    return field;
  }

  static <T> PublishedField<T, Long> optional(String name, Function<T, @Nullable Long> value) {
    return new PublishedField<>(name, value, JsonLine::integer, JsonFields::integer);
  }

  static <T> PublishedField<T, Double> decimal(String name, ToDoubleFunction<T> value) {
    PublishedField<T, Double> field = optionalDecimal(name, value::applyAsDouble);
    field.decimal = value;
    return field;
  }

  static <T> PublishedField<T, Double> optionalDecimal(
      String name, Function<T, @Nullable Double> value) {
    return new PublishedField<>(name, value, JsonLine::decimal, JsonFields::number);
  }

  static <T> PublishedField<T, String> text(String name, Function<T, @Nullable String> value) {
    return new PublishedField<>(name, value, JsonLine::text, JsonFields::text);
  }

  static <T> PublishedField<T, String> group(Function<T, @Nullable String> value) {
    PublishedField<T, String> field = text("group", value);
    field.writesNull = true;
    return field;
  }

  public static @Nullable Long orNull(OptionalLong number) {
    return number.isPresent() ? number.getAsLong() : null;
  }

  /** Has the field read back if it is there, which in an older release's records it may not be. */
  PublishedField<T, V> readInto(BiFunction<T, V, T> with) {
    this.with = with;
    return this;
  }

  PublishedField<T, V> gauge(String metric, String help) {
    gauge = new Gauge(metric, help, false);
    return this;
  }

  PublishedField<T, V> lagGauge(String metric, String help) {
    gauge = new Gauge(metric, help, true);
    return this;
  }

  public @Nullable Gauge gauge() {
    return gauge;
  }

  public @Nullable V valueIn(T record) {
    return value.apply(record);
  }

  void write(JsonLine json, T record, boolean first) {
    byte[] prefix = first ? asFirst : asNext;
    if (integer != null) {
      json.raw(prefix);
      json.integer(integer.applyAsLong(record));
    } else if (decimal != null) {
      json.raw(prefix);
      json.decimal(decimal.applyAsDouble(record));
    } else {
      V present = value.apply(record);
      if (present == null && !writesNull) {
        return;
      }
      json.raw(prefix);
      // The common types skip the indirect call to their writer.
      if (present == null || present instanceof String) {
        json.text((String) present);
      } else if (present instanceof Long number) {
        json.integer(number);
      } else {
        writer.write(json, present);
      }
    }
  }

  T read(JsonFields json, T record) {
    return with != null && json.has(name) ? with.apply(record, parser.apply(json, name)) : record;
  }
}
