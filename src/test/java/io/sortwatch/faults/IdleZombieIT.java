package io.sortwatch.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Deployment;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.report.Result;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** An instance that has read nothing commits no offsets, so Kafka does not fence it. */
class IdleZombieIT {
  private final TestBroker broker = TestBroker.shared();
  private final Deployment app = Deployment.on(broker);
  private final String in = broker.newTopic("in", 1);

  @Test
  void pausedInstanceDoesNotCloseTheWindowThatItsSuccessorClosed() {
    broker.send(in, 0, 0, "k", "2", "1");
    try (TestProcess filler = start("off")) {
      app.awaitCommitted(in, 2);
      stop(filler);
    }

    try (TestProcess zombie = start("4s");
        TopicReader<Result> results = app.results()) {
      zombie.awaitStderr("Watching");
      zombie.signal("STOP");
      assertThat(results.all()).isEmpty();
      try (TestProcess successor = start("1s")) {
        results.await(1);
        zombie.signal("CONT");
        stop(successor);
      }
      broker.send(in, 0, 0, "k", "3");

      assertThat(results.await(2)).map(Result::firstOffset).containsExactly(0L, 2L);
    }
  }

  private TestProcess start(String idleClose) {
    return TestProcess.sortwatch(
        app.run(
            "--input %s --idle-close %s --state-dir %s -X session.timeout.ms=6000 -X %s"
                .formatted(in, idleClose, TestBroker.scratch(), "heartbeat.interval.ms=500")));
  }

  private static void stop(TestProcess process) {
    process.signal("TERM");
    process.awaitExit(Duration.ofSeconds(30));
  }
}
