package io.sortwatch.streams;

import io.sortwatch.input.Selection;
import io.sortwatch.report.Publication;
import io.sortwatch.report.Result;
import java.util.Collection;
import java.util.function.BiFunction;
import java.util.function.ToLongBiFunction;
import java.util.regex.Pattern;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.jspecify.annotations.Nullable;

/**
 * Adds the monitor to a topology. It publishes to the topics of its {@link Settings}, which must
 * exist, and each method also returns the published results as a stream. Each throws {@link
 * IllegalStateException} on a Kafka Streams older than 3.9.
 */
public final class Sortwatch {
  private Sortwatch() {}

  /**
   * Measures one number of each record of a stream, for each key. Attach it before anything that
   * repartitions, which would change the order that is measured.
   *
   * @param value is not called for a null value. If it throws, the record is rejected.
   */
  public static <K, V> KStream<String, Result> attach(
      KStream<K, V> stream, ToLongBiFunction<? super K, ? super V> value, Settings settings) {
    return attach(stream, value, (key, ignored) -> key, settings);
  }

  /**
   * Measures one number of each record of a stream, for each group.
   *
   * @param group returns bytes, an object whose {@code toString} names the group, or null
   */
  public static <K, V> KStream<String, Result> attach(
      KStream<K, V> stream,
      ToLongBiFunction<? super K, ? super V> value,
      BiFunction<? super K, ? super V, ? extends @Nullable Object> group,
      Settings settings) {
    TypedRecords<K, V> reader = new TypedRecords<>(value, group);
    return monitor(stream, new MonitorSupplier<>(settings, null, () -> reader), settings);
  }

  /** Reads these topics as the command line does. */
  public static KStream<String, Result> watch(
      StreamsBuilder builder, Collection<String> topics, Selection selection, Settings settings) {
    return watch(builder.stream(topics, RawRecords.consumed(settings)), selection, settings);
  }

  /** Reads the topics that match as the command line does. The monitor's own must not match. */
  public static KStream<String, Result> watch(
      StreamsBuilder builder, Pattern topics, Selection selection, Settings settings) {
    return watch(builder.stream(topics, RawRecords.consumed(settings)), selection, settings);
  }

  private static KStream<String, Result> watch(
      KStream<byte[], byte[]> stream, Selection selection, Settings settings) {

    if (settings.isSequence() && selection.isTimestamp()) {
      throw new IllegalArgumentException(
          "--sequence needs values that count up by one, and times do not: choose another"
              + " --value.");
    }
    return monitor(
        stream,
        new MonitorSupplier<>(settings, selection, () -> new RawRecords(selection)),
        settings);
  }

  private static <K, V> KStream<String, Result> monitor(
      KStream<K, V> stream, MonitorSupplier<K, V> monitor, Settings settings) {
    KStream<String, Publication> all =
        stream.process(monitor, Named.as(settings.name() + "-monitor"));
    return monitor.routes().connect(all);
  }
}
