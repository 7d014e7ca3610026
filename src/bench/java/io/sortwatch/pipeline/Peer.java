package io.sortwatch.pipeline;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import io.sortwatch.Reference;
import io.sortwatch.cli.DefaultConfig;
import io.sortwatch.input.Reading;
import io.sortwatch.input.RecordReader;
import io.sortwatch.input.Selection;
import io.sortwatch.window.Durations;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Suppressed;
import org.apache.kafka.streams.kstream.TimeWindows;
import org.apache.kafka.streams.processor.api.FixedKeyProcessor;
import org.apache.kafka.streams.processor.api.FixedKeyRecord;

/**
 * The two topologies that Sortwatch is measured beside, as a process that takes the options of
 * {@code run}, with {@code stateless} or {@code dsl} in place of that word.
 */
public final class Peer {
  private static final JsonFactory JACKSON = new JsonFactory();

  private Peer() {}

  public static void main(String[] args) {
    Map<String, String> options = new HashMap<>();
    Map<String, Object> kafka = new HashMap<>();
    for (int i = 1; i < args.length; i += 2) {
      if (args[i].equals("-X")) {
        kafka.put(args[i + 1].split("=")[0], args[i + 1].split("=")[1]);
      }
      options.put(args[i], args[i + 1]);
    }
    kafka.put("bootstrap.servers", options.get("--bootstrap-server"));
    Selection selection =
        Selection.defaults().withValue(options.get("--value")).withGroupBy("partition");
    StreamsBuilder builder = new StreamsBuilder();
    if (args[0].equals("stateless")) {
      builder.stream(options.get("--input"), Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
          .processValues(() -> new Parse(parser(selection, options.get("--value"))));
    } else {
      aggregate(
          builder.stream(
              options.get("--input"), Consumed.with(Serdes.String(), Serdes.ByteArray())),
          ThreadLocal.withInitial(() -> new RecordReader(selection)),
          options);
    }
    Path stateDir = Path.of(options.get("--state-dir"));
    StreamsConfig config =
        new StreamsConfig(DefaultConfig.of(options.get("--application-id"), stateDir, kafka));
    new KafkaStreams(builder.build(), config).start();
  }

  /** What a user would write: collect each window into a list, and merge sort it when it closes. */
  @SuppressWarnings("unchecked")
  private static void aggregate(
      KStream<String, byte[]> stream,
      ThreadLocal<RecordReader> reader,
      Map<String, String> options) {
    Serde<List<Long>> lists = Serdes.ListSerde(ArrayList.class, Serdes.Long());
    stream
        .groupByKey()
        .windowedBy(TimeWindows.ofSizeWithNoGrace(Durations.parse(options.get("--window"))))
        .aggregate(
            ArrayList::new,
            (key, payload, list) -> {
              for (long value : values(reader.get(), payload)) {
                list.add(value);
              }
              return list;
            },
            Materialized.with(Serdes.String(), lists))
        // Its changelog would hold each list twice, which passes the broker's limit on a record.
        .suppress(
            Suppressed.untilWindowCloses(Suppressed.BufferConfig.unbounded().withLoggingDisabled()))
        .toStream()
        .map(
            (window, list) ->
                KeyValue.pair(
                    window.key(),
                    "{\"windowEnd\":%d,\"inversions\":%d}"
                        .formatted(
                            window.window().end(),
                            Reference.inversions(
                                list.stream().mapToLong(value -> value).toArray()))))
        .to(options.get("--output"), Produced.with(Serdes.String(), Serdes.String()));
  }

  private static long[] values(RecordReader reader, byte[] payload) {
    return ((Reading.Values) reader.read(null, payload, 0, name -> null)).values();
  }

  /** A field is read as a user would, with Jackson. Bare integers have Sortwatch's own reader. */
  private static ToLongFunction<byte[]> parser(Selection selection, String value) {
    if (value.startsWith("field:")) {
      String name = value.substring("field:".length());
      return json -> field(json, name);
    }
    RecordReader reader = new RecordReader(selection);
    return payload -> values(reader, payload)[0];
  }

  /** Streams to the end with no tree, so that it too refuses a record that is cut short. */
  private static long field(byte[] json, String wanted) {
    try (JsonParser parser = JACKSON.createParser(json)) {
      long value = 0;
      parser.nextToken();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        parser.nextToken();
        if (name.equals(wanted)) {
          value = parser.getLongValue();
        }
        parser.skipChildren();
      }
      return value;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** It parses, and keeps nothing but a sum. */
  private static final class Parse implements FixedKeyProcessor<byte[], byte[], Void> {
    private final ToLongFunction<byte[]> parser;
    long sum;

    Parse(ToLongFunction<byte[]> parser) {
      this.parser = parser;
    }

    @Override
    public void process(FixedKeyRecord<byte[], byte[]> record) {
      sum += parser.applyAsLong(record.value());
    }
  }
}
