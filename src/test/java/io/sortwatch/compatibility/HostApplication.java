package io.sortwatch.compatibility;

import io.sortwatch.Pause;
import io.sortwatch.streams.Settings;
import io.sortwatch.streams.Sortwatch;
import io.sortwatch.window.Windowing;
import java.time.Duration;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;

/** Someone else's Streams application with a monitor attached, for any Kafka on the class path. */
final class HostApplication {
  static final String HANG = "hang";

  private HostApplication() {}

  /**
   * Takes the broker, application id, state directory, input topic and output topic. With a sixth
   * argument it closes no window for idleness, and hangs at the value {@link #HANG}.
   */
  public static void main(String[] args) {
    boolean hangs = args.length > 5;
    String out = args[4];
    System.out.println(KafkaStreams.class.getProtectionDomain().getCodeSource().getLocation());
    StreamsBuilder builder = new StreamsBuilder();
    KStream<String, String> numbers =
        builder.stream(args[3], Consumed.with(Serdes.String(), Serdes.String()))
            .peek((key, value) -> hangIf(hangs && value.equals(HANG)))
            .filter((key, value) -> !value.equals(HANG));
    Windowing windowing =
        Windowing.tumbling(Duration.ofSeconds(10))
            .withIdleClose(hangs ? Duration.ofHours(1) : Duration.ofSeconds(1));
    Settings settings =
        Settings.of(windowing)
            .withTopics(out, out + ".rejects", out + ".alerts")
            .withSummaries(out + ".summaries");
    Sortwatch.attach(numbers, (key, value) -> Long.parseLong(value), settings);
    System.out.println("attached");

    Properties config = new Properties();
    config.put("bootstrap.servers", args[0]);
    config.put("application.id", args[1]);
    config.put("state.dir", args[2]);
    config.put("processing.guarantee", "exactly_once_v2");
    config.put("commit.interval.ms", "1000");
    config.put("producer.transaction.timeout.ms", "60000");
    // A static member takes over from its killed self without waiting for the session to end.
    config.put("group.instance.id", "host");
    new KafkaStreams(builder.build(), config).start();
  }

  private static void hangIf(boolean hangs) {
    if (hangs) {
      System.out.println("hanging");
      Pause.of(Duration.ofHours(1));
    }
  }
}
