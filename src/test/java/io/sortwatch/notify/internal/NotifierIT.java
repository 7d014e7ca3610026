package io.sortwatch.notify.internal;

import static io.sortwatch.notify.internal.SampleAlerts.MESSAGE;
import static io.sortwatch.notify.internal.SampleAlerts.firing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.sortwatch.MockReceiver;
import io.sortwatch.TestBroker;
import io.sortwatch.cluster.internal.Application;
import io.sortwatch.cluster.internal.ClientSettings;
import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.report.ReportJson;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.GroupState;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Notifiers on a real broker, with alerts that the test publishes and a short interval. */
@SuppressWarnings("try")
class NotifierIT {
  private final TestBroker broker = TestBroker.shared();
  private final Cluster cluster = Cluster.connect(new ClientSettings(broker.clientConfig()));
  private final Application app = new Application(TestBroker.unique("app"), TestBroker.scratch());
  private final String topic = broker.newTopic("alerts", 3);
  private final MockReceiver receiver = new MockReceiver();
  private final Producer<byte[], byte[]> producer = broker.producer();

  @AfterEach
  void stop() {
    producer.close();
    receiver.close();
    cluster.close();
  }

  @Test
  void sendsNoHistoryNoAbortedAlertAndNoneOfAnotherApplication() {
    publish(producer, topic, app.id(), "history");
    try (Notifier notifier = start(receiver, topic);
        Producer<byte[], byte[]> aborting = broker.producer(Map.of("transactional.id", topic))) {
      publish(producer, topic, app.id(), "at-once");
      publish(producer, topic, "other", "foreign");
      producer.send(TestBroker.record(topic, 0, null, "k", "not JSON"));
      producer.send(TestBroker.record(topic, 0, null, "k", null));
      aborting.initTransactions();
      aborting.beginTransaction();
      publish(aborting, topic, app.id(), "aborted");
      aborting.abortTransaction();
      aborting.beginTransaction();
      publish(aborting, topic, app.id(), "committed");
      aborting.commitTransaction();

      assertThat(receiver.awaitGroups(2)).containsExactly("at-once", "committed");
    }
  }

  @Test
  void oneInstanceSendsAFloodInAFewMessagesAndTheNextRepeatsNothing() {
    try (Notifier first = start(receiver, topic);
        Notifier second = start(receiver, topic)) {
      await().atMost(Duration.ofSeconds(60)).ignoreExceptions().until(() -> stableMembers() == 2);
      for (int i = 0; i < 10_000; i++) {
        producer.send(record(topic, i % 3, app.id(), "k" + i));
      }
      int sent = receiver.awaitGroups(10_000).size();
      assertThat(receiver.messages()).hasSizeLessThan(5);
      assertThat(isSender(first)).isNotEqualTo(isSender(second));

      (isSender(first) ? first : second).close();
      publish(producer, topic, app.id(), "later");

      assertThat(receiver.awaitGroups(10_001)).hasSize(sent + 1).endsWith("later");
      assertThat(receiver.alerts().size() + receiver.omitted()).isEqualTo(10_001);
    }
  }

  @Test
  void topicThatIsAddedWhileAnotherInstanceRunsStartsAtItsEnd() {
    String added = broker.newTopic("alerts", 1);
    publish(producer, added, app.id(), "history");
    try (Notifier old = start(receiver, topic)) {
      await().atMost(Duration.ofSeconds(60)).until(() -> isSender(old));
      try (Notifier restarted = start(receiver, topic, added)) {
        publish(producer, added, app.id(), "new");

        assertThat(receiver.awaitGroups(1)).containsExactly("new");
      }
    }
  }

  private Notifier start(MockReceiver to, String... topics) {
    return Notifier.start(
        cluster, app, Set.of(topics), Webhook.at(to.url()), MESSAGE, Duration.ofSeconds(3));
  }

  private int stableMembers() {
    ConsumerGroupDescription group =
        Cluster.await(cluster.admin().describeConsumerGroups(List.of(app.notifyGroup())).all())
            .get(app.notifyGroup());
    return group.groupState() == GroupState.STABLE ? group.members().size() : 0;
  }

  private static boolean isSender(Notifier notifier) {
    return ((NotifyMeters) notifier.meters()).sender;
  }

  private static void publish(Producer<byte[], byte[]> by, String to, String id, String group) {
    by.send(record(to, 0, id, group));
    by.flush();
  }

  private static ProducerRecord<byte[], byte[]> record(
      String to, int partition, String id, String group) {
    byte[] json = ReportJson.writePublication(firing("in", group).withApplication(id));
    return new ProducerRecord<>(to, partition, null, json);
  }
}
