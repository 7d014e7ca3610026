package io.sortwatch.streams;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.tuple;

import io.sortwatch.report.ReportSerdes;
import io.sortwatch.report.Summary;
import io.sortwatch.window.Windowing;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Produced;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The monitor in a user's unit test. */
class TestDriverTest {
  @Test
  void attachClosesWindowsOnALaterRecordAndCallsNoBroker(@TempDir Path state) throws IOException {
    StreamsBuilder builder = new StreamsBuilder();
    KStream<String, String> numbers =
        builder.stream("in", Consumed.with(Serdes.String(), Serdes.String()))
            .flatMapValues(line -> List.of(line.split(" ")));
    Settings settings = Settings.of(Windowing.tumbling(ofSeconds(10))).withSummaries("summaries");
    Sortwatch.attach(numbers, (key, number) -> Long.parseLong(number), settings)
        .mapValues(result -> result.measures().inversions() + " in " + result.measures().n())
        .to("lines", Produced.with(Serdes.String(), Serdes.String()));

    try (ServerSocket broker = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Properties config = new Properties();
      config.put("application.id", "unit");
      config.put("bootstrap.servers", "127.0.0.1:" + broker.getLocalPort());
      config.put("state.dir", state.toString());
      try (TopologyTestDriver driver = new TopologyTestDriver(builder.build(), config)) {
        TestInputTopic<String, String> in =
            driver.createInputTopic("in", new StringSerializer(), new StringSerializer());
        in.pipeInput("k", "3 1 2", 1_000L);
        driver.advanceWallClockTime(ofMinutes(1));
        in.pipeInput("k", "4", 10_000L);

        StringDeserializer text = new StringDeserializer();
        assertThat(driver.createOutputTopic("lines", text, text).readValuesToList())
            .containsExactly("2 in 3");
        assertThat(
                driver
                    .createOutputTopic("summaries", text, ReportSerdes.summaries().deserializer())
                    .readValuesToList())
            .map(Summary::application, Summary::stale)
            .containsExactly(tuple("unit", 2L));
        broker.setSoTimeout(300);
        assertThatExceptionOfType(SocketTimeoutException.class).isThrownBy(broker::accept);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2.8.2, true",
    "3.8.1, true",
    "3.9.0, false",
    "3.10.0, false",
    "4.0.0, false",
    "7.8.1-ccs, true",
    "7.9.1-ce, false",
    "8.0.0-ccs, false"
  })
  void versionsBefore39AreTooOld(String version, boolean tooOld) {
    assertThat(StreamsVersion.isTooOld(version)).isEqualTo(tooOld);
  }
}
