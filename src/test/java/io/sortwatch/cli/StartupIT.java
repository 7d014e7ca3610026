package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Deployment;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.demo.EmbeddedBroker;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Test;

/** What an operator gets wrong ends in one sentence and an exit code, never a hang or a trace. */
class StartupIT {
  private final TestBroker broker = TestBroker.shared();
  private final Deployment app = Deployment.on(broker);

  @Test
  void brokerThatDoesNotAnswerIsNamed() throws IOException {
    try (ServerSocket mute = listen()) {
      String address = "127.0.0.1:" + mute.getLocalPort();

      assertThat(refusal(app.run("--input in --bootstrap-server " + address)))
          .contains("No broker answered at " + address);
    }
  }

  @Test
  void missingInputIsNamedAndNothingIsCreated() throws Exception {
    assertThat(refusal(app.run("--input no-such-topic")))
        .contains("'no-such-topic' does not exist");
    try (Admin admin = broker.admin()) {
      assertThat(admin.listTopics().names().get())
          .noneMatch(topic -> topic.contains(app.id()) || topic.equals("no-such-topic"));
    }
  }

  @Test
  void outputEqualToInputIsRefused() {
    assertThat(refusal(app.run("--input loop --output loop"))).contains("'loop'", "--output");
  }

  @Test
  void patternIsRefusedUnderTheStreamsProtocol() {
    assertThat(refusal(app.run("--input-pattern in.* -X group.protocol=streams")))
        .contains("--input-pattern", "group.protocol=streams");
  }

  @Test
  void lockedStateDirectoryIsNamed() {
    List<String> args = app.run("--input " + broker.newTopic("in", 1));
    try (Running holder = Running.of(args)) {
      holder.awaitWatching();

      assertThat(refusal(args)).contains("locked", app.stateDir().toString(), "--state-dir");
    }
  }

  @Test
  void httpPortInUseIsNamed() throws IOException {
    try (ServerSocket taken = listen()) {
      String address = "127.0.0.1:" + taken.getLocalPort();

      assertThat(refusal(app.run("--input in --http " + address))).contains(address, "--http");
    }
  }

  @Test
  void loneBrokerWhoseTransactionLogWantsThreeReplicasIsExplained() throws IOException {
    String setting = "transaction.state.log.replication.factor";
    try (EmbeddedBroker lone =
        EmbeddedBroker.start(TestBroker.scratch(), 0, Map.of(setting, "3"))) {
      TestBroker cluster = new TestBroker(lone.bootstrapServer());
      String in = cluster.newTopic("in", 1);

      assertThat(refusal(Deployment.on(cluster).run("--input " + in)))
          .contains("wants 3 replicas", setting);
    }
  }

  @Test
  void fatalErrorLaterEndsTheProcess() {
    String in = broker.newTopic("in", 1);
    broker.create(
        new NewTopic(app.resultsTopic(), 1, (short) 1).configs(Map.of("max.message.bytes", "80")));
    try (TestProcess run = TestProcess.sortwatch(app.run("--window-count 1 --input " + in))) {
      run.awaitStderr("Watching");
      broker.send(in, 0, 0, "k", "1");

      assertThat(run.awaitExit(Duration.ofSeconds(30))).isOne();
      assertThat(run.stderr()).hasLineCount(2).contains("sortwatch: ", "larger than");
    }
  }

  private static String refusal(List<String> args) {
    try (TestProcess run = TestProcess.sortwatch(args)) {
      return run.awaitRefusal();
    }
  }

  private static ServerSocket listen() throws IOException {
    return new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  }
}
