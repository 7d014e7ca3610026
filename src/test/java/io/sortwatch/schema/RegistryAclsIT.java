package io.sortwatch.schema;

import static io.sortwatch.schema.Encoded.framed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sortwatch.Deployment;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.report.Reject;
import io.sortwatch.report.Result;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The registry answers 403 for ids that it lacks, and has the topic's schema in a context. */
class RegistryAclsIT {
  private static final String UUID_KEY = "007f1122334455667788990011223344";

  private final TestBroker broker = TestBroker.shared();
  private final String topic = broker.newTopic("in", 1);

  @AutoClose
  private final MockRegistry registry =
      new MockRegistry()
          .forbidUnknown()
          .protobuf(1, "syntax = \"proto3\"; message Other { int64 id = 1; int64 seq = 2; }")
          .answer(
              "/schemas/ids/1?subject=" + topic + "-value",
              200,
              MockRegistry.schema("PROTOBUF", Encoded.PROTOBUF_SEQ));

  @BeforeEach
  void send() {
    try (Producer<byte[], byte[]> producer = broker.producer()) {
      for (byte[] payload :
          List.of(framed(1, "000806"), framed(9, "00"), framed(1, "000802"), framed(1, "000804"))) {
        producer.send(new ProducerRecord<>(topic, 0, 1000L, Encoded.hex(UUID_KEY), payload));
      }
    }
  }

  @Test
  void runRejectsOneRecordAndCountsTheRest() {
    Deployment app = Deployment.on(broker);
    String options = "--input %s --schema-registry %s --value field:seq --idle-close 1s";
    try (TestProcess run =
            TestProcess.sortwatch(app.run(options.formatted(topic, registry.url())));
        TopicReader<Result> results = app.results();
        TopicReader<Reject> rejects = app.rejects()) {
      run.awaitStderr("Watching");

      assertThat(results.await(1))
          .map(Result::group, r -> r.measures().n(), r -> r.measures().inversions())
          .containsExactly(tuple("hex:" + UUID_KEY, 3L, 2L));
      assertThat(rejects.await(1).get(0).detail()).contains("id 9", "403");
      assertThat(run.stderr()).doesNotContain("Records wait");
    }
  }

  @Test
  void scanReportsOnTheRest() {
    String command =
        "scan --bootstrap-server %s --input %s --all --schema-registry %s --value field:seq";
    try (TestProcess scan =
        TestProcess.sortwatch(
            command.formatted(broker.bootstrapServer(), topic, registry.url()).split(" "))) {
      scan.awaitExit(Duration.ofSeconds(60));

      assertThat(scan.stdout()).contains("OUT OF ORDER", "403");
      assertThat(registry.requests())
          .filteredOn(request -> request.path().matches("/schemas/ids/1(\\?.*)?"))
          .map(MockRegistry.Request::path)
          .containsExactly("/schemas/ids/1?subject=" + topic + "-value");
    }
  }
}
