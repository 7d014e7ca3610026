package io.sortwatch.streams;

import io.sortwatch.input.Selection;
import io.sortwatch.report.Publication;
import io.sortwatch.report.Result;
import io.sortwatch.streams.internal.MonitorSpec;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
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
    return results(stream, MonitorPlan.only(null, settings), plans -> reader);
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

  /** Runs several monitors on these topics, in one processor. This method is not API. */
  public static void watchAll(
      StreamsBuilder builder, Collection<String> topics, List<MonitorSpec> monitors) {
    watchAll(builder.stream(topics, RawRecords.consumed(monitors.get(0).settings())), monitors);
  }

  /** Runs several monitors on the topics that match, in one processor. This method is not API. */
  public static void watchAll(StreamsBuilder builder, Pattern topics, List<MonitorSpec> monitors) {
    watchAll(builder.stream(topics, RawRecords.consumed(monitors.get(0).settings())), monitors);
  }

  private static void watchAll(KStream<byte[], byte[]> stream, List<MonitorSpec> monitors) {
    List<MonitorPlan> plans =
        monitors.stream()
            .map(
                spec ->
                    new MonitorPlan(spec.name(), spec.reads(), spec.selection(), spec.settings()))
            .toList();
    monitor(stream, new MonitorSupplier<>(plans, RawRecords::new, /* streamsResults= */ false));
  }

  private static KStream<String, Result> watch(
      KStream<byte[], byte[]> stream, Selection selection, Settings settings) {
    return results(stream, MonitorPlan.only(selection, settings), RawRecords::new);
  }

  private static <K, V> KStream<String, Result> results(
      KStream<K, V> stream,
      List<MonitorPlan> plans,
      Function<List<MonitorPlan>, ProcessedRecords<K, V>> readers) {
    MonitorSupplier<K, V> monitors =
        new MonitorSupplier<>(plans, readers, /* streamsResults= */ true);
    return monitors.routes().addResultStream(monitor(stream, monitors));
  }

  private static <K, V> KStream<String, Publication> monitor(
      KStream<K, V> stream, MonitorSupplier<K, V> monitors) {
    KStream<String, Publication> all =
        stream.process(monitors, Named.as(monitors.name() + "-monitor"));
    monitors.routes().addSinks(all);
    return all;
  }
}
