package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.sortwatch.Deployment;
import io.sortwatch.MonitorFile;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.compatibility.Release;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.ReportSerdes;
import io.sortwatch.text.internal.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Named monitors under the ACLs that 0.1.0 documented. */
@Tag("long")
class NamedMonitorsIT {
  private static SecuredBroker secured;
  private static TestBroker owner;

  private final Deployment app = Deployment.on(owner);
  private final String in = owner.newTopic("in", 1);
  private final long now = System.currentTimeMillis();

  @BeforeAll
  static void startBroker() throws IOException {
    secured = new SecuredBroker();
    owner = secured.asOwner();
  }

  @AfterAll
  static void stopBroker() {
    secured.close();
  }

  @ParameterizedTest
  @EnumSource(Release.class)
  void releasedStateOpensAsTheUnnamedMonitorBesideANamedOne(Release release) throws Exception {
    secured.addUser(app.id(), ReleasedAclsIT.releasedAcls(app, List.of(in)));
    owner.send(in, 0, now, "k", "9", "8");
    try (TestProcess released = release.start(run("input=" + in, ""))) {
      app.awaitCommitted(in, 2);
      released.signal("TERM");
      released.awaitExit(Duration.ofSeconds(60));
    }
    owner.send(in, 0, now, "k", "7", "1", "2");

    try (Running current = Running.of(run("input=%s\nmonitor.new.input=%s".formatted(in, in), ""));
        TopicReader<DetailedResult> results = results()) {
      current.awaitWatching();
      assertThat(results.await(2))
          .map(
              DetailedResult::monitor,
              r -> r.result().firstOffset(),
              r -> r.result().measures().inversions())
          .containsExactly(tuple(null, 0L, 3L), tuple("new", 2L, 2L));
    }
  }

  @Test
  void changedMonitorIsRefusedBeforeAnyIsClaimedAndSoIsAnOlderRelease() throws Exception {
    secured.addUser(app.id(), ReleasedAclsIT.releasedAcls(app, List.of(in)));
    String first = "monitor.b.input=" + in;
    Running.of(run(first, "")).awaitWatching().close();

    Running changed = Running.of(run(first + "\nmonitor.b.scale=1\nmonitor.a.input=" + in, ""));

    assertThat(changed.awaitExit()).isEqualTo(Failure.USAGE);
    assertThat(changed.stderr()).contains("monitor 'b' was built with --scale 0");
    try (TopicReader<String> claims = owner.reader(app.settingsTopic(), new StringDeserializer())) {
      assertThat(claims.all()).hasSize(1);
    }
    try (TestProcess older = Release.V0_2_0.start(run("input=" + in, ""))) {
      assertThat(older.awaitExit(Duration.ofSeconds(60))).isEqualTo(Failure.USAGE);
      assertThat(older.stderr()).contains("built with --monitor b");
    }
  }

  @Test
  void topicThatIsMissingOrDeniedStopsNoOtherAndIsPickedUp() throws Exception {
    String late = TestBroker.unique("late");
    String denied = owner.newTopic("denied", 1);
    secured.addUser(app.id(), ReleasedAclsIT.releasedAcls(app, List.of(in, late)));
    String file =
        "monitor.a.input=%s\nmonitor.late.input=%s\nmonitor.denied.input=%s"
            .formatted(in, late, denied);
    AclBinding read = SecuredBroker.acl(app.id(), "Topic", denied, false, "Read");
    try (Running running =
            Running.of(run(file, " --http 127.0.0.1:0 -X metadata.max.age.ms=1000"));
        TopicReader<DetailedResult> results = results();
        Admin admin = owner.admin()) {
      running.awaitWatching();
      owner.send(in, 0, now, "k", "1", "2", "3");
      assertThat(results.await(1)).map(DetailedResult::monitor).containsExactly("a");
      awaitUnavailable(running, late, denied);

      // It is wider than the changelog, which this user may not alter.
      owner.create(new NewTopic(late, 2, (short) 1));
      admin.createAcls(List.of(read)).all().get();
      awaitUnavailable(running, late);
      admin.createPartitions(Map.of(app.changelogTopic(), NewPartitions.increaseTo(2))).all().get();
      owner.send(late, 1, now, "k", "1", "2", "3");
      owner.send(denied, 0, now, "k", "1", "2", "3");
      assertThat(results.await(3)).map(DetailedResult::monitor).containsOnly("a", "late", "denied");
      awaitUnavailable(running);

      admin.deleteAcls(List.of(read.toFilter())).all().get();
      admin.deleteTopics(List.of(late)).all().get();
      awaitUnavailable(running, late, denied);
      owner.send(in, 0, now, "k", "4", "5", "6");
      assertThat(results.await(4).get(3).result().firstOffset()).isEqualTo(3);
    }
  }

  /** The second topic comes while the group has a member, so only that member can commit for it. */
  @Test
  void restartBeforeTheFirstRecordSkipsNothingUnderLatest() throws Exception {
    String late = TestBroker.unique("late");
    secured.addUser(app.id(), ReleasedAclsIT.releasedAcls(app, List.of(in, late)));
    owner.send(in, 0, now, "k", "0");
    List<String> args =
        run(
            "monitor.a.input=" + in + "," + late,
            " -X auto.offset.reset=latest -X metadata.max.age.ms=1000");
    try (Running first = Running.of(args);
        Admin admin = owner.admin()) {
      first.awaitWatching();
      owner.create(new NewTopic(late, 1, (short) 1));
      await().atMost(Duration.ofSeconds(30)).until(() -> app.committed(admin).size() == 2);
    }
    owner.send(in, 0, now, "k", "1", "2", "3");
    owner.send(late, 0, now, "k", "1", "2", "3");

    try (Running second = Running.of(args);
        TopicReader<DetailedResult> results = results()) {
      second.awaitWatching();
      assertThat(results.await(2))
          .map(DetailedResult::topic, r -> r.result().firstOffset())
          .containsOnly(tuple(in, 1L), tuple(late, 0L));
    }
  }

  @Test
  void staticMemberGetsTheTopicOfAnAddedMonitor() throws Exception {
    String added = owner.newTopic("added", 1);
    secured.addUser(app.id(), ReleasedAclsIT.releasedAcls(app, List.of(in, added)));
    String file =
        "kafka.group.instance.id=one\nkafka.session.timeout.ms=60000\nmonitor.a.input=" + in;
    Running.of(run(file, "")).awaitWatching().close();
    owner.send(added, 0, now, "k", "1", "2", "3");

    try (Running second = Running.of(run(file + "\nmonitor.b.input=" + added, ""));
        TopicReader<DetailedResult> results = results()) {
      second.awaitWatching();
      assertThat(results.await(1)).map(DetailedResult::monitor).containsExactly("b");
    }
  }

  private static void awaitUnavailable(Running running, String... topics) {
    await()
        .atMost(Duration.ofSeconds(60))
        .untilAsserted(
            () ->
                assertThat(
                        Pages.get(running.page(), "/metrics")
                            .lines()
                            .filter(line -> line.startsWith("sortwatch_topic_unavailable{"))
                            .map(line -> line.replaceFirst(".*topic=\"([^\"]+).*", "$1")))
                    .containsExactlyInAnyOrder(topics));
  }

  private TopicReader<DetailedResult> results() {
    return owner.reader(app.resultsTopic(), ReportSerdes.detailedResults().deserializer());
  }

  private List<String> run(String file, String options) throws IOException {
    String login = Files.readString(ReleasedAclsIT.loginFile(secured, app.id()));
    return app.run(
        "--bootstrap-server %s --config %s --window-count 3 --idle-close off%s"
            .formatted(secured.address(), MonitorFile.of(login + file), options));
  }
}
