package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.sortwatch.Deployment;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.compatibility.Release;
import io.sortwatch.report.Result;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.security.scram.ScramLoginModule;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A deployment with exactly the ACLs that 0.1.0 documented upgrades, and runs. */
@Tag("long")
class ReleasedAclsIT {
  @Test
  void upgradeKeepsTheOpenWindowAndSaysOnceThatSummariesAreOff() throws Exception {
    try (SecuredBroker secured = new SecuredBroker()) {
      TestBroker owner = secured.asOwner();
      Deployment app = Deployment.on(owner);
      String in = owner.newTopic("in", 1);
      String wide =
          owner.create(
              new NewTopic(TestBroker.unique("wide"), 2, (short) 1)
                  .configs(Map.of("message.timestamp.type", "LogAppendTime")));
      secured.addUser(app.id(), releasedAcls(app, List.of(in, wide)));
      String options =
          "--bootstrap-server %s --config %s --value timestamp --window-count 3 --idle-close off"
              .formatted(secured.address(), loginFile(secured, app.id()));
      long now = System.currentTimeMillis();
      owner.send(in, 0, now, "upgraded-key", "a", "b");
      try (TestProcess released =
              Release.V0_1_0.start(app.run(options + " --input " + in + "," + wide));
          Admin admin = owner.admin()) {
        app.awaitCommitted(in, 2);
        released.signal("TERM");
        released.awaitExit(Duration.ofSeconds(60));
        // This leaves the state of format 1 as the only record of the offsets.
        await()
            .atMost(Duration.ofSeconds(60))
            .ignoreExceptions()
            .untilAsserted(() -> admin.deleteConsumerGroups(List.of(app.id())).all().get());
      }
      owner.send(in, 0, now - 1, "upgraded-key", "c");

      String shown = " --print --http 127.0.0.1:0 --input ";
      try (TestProcess current = TestProcess.sortwatch(app.run(options + shown + in + "," + wide));
          TopicReader<Result> results = app.results()) {
        URI page = URI.create(current.awaitStderr("page is at (\\S+)").group(1));
        assertThat(results.await(1))
            .map(r -> r.measures().n(), r -> r.measures().inversions())
            .containsExactly(tuple(3L, 2L));
        current.awaitStdout("upgraded-key");
        await()
            .atMost(Duration.ofSeconds(60))
            .until(() -> Pages.get(page, "/page.json").contains("upgraded-key"));
        owner.send(wide, 1, now, "k", "a");
        current.awaitStderr(wide + " \\(LogAppendTime\\)");

        assertThat(current.stderr())
            .containsOnlyOnce("without summaries")
            .contains(app.summariesTopic(), in + "-0 at 2");
        current.signal("TERM");
        assertThat(current.awaitExit(Duration.ofSeconds(60))).isEqualTo(143);
      }
      try (TestProcess narrowed = TestProcess.sortwatch(app.run(options + " --input " + in))) {
        narrowed.awaitStderr("(?s)padding-2.*Watching");
      }
    }
  }

  static List<AclBinding> releasedAcls(Deployment app, List<String> inputs) {
    String id = app.id();
    List<AclBinding> acls = new ArrayList<>();
    inputs.forEach(input -> acls.add(SecuredBroker.acl(id, "Topic", input, false, "Read")));
    for (String operation : List.of("Write", "Read", "Create")) {
      for (String output : List.of(app.resultsTopic(), app.rejectsTopic(), app.alertsTopic())) {
        acls.add(SecuredBroker.acl(id, "Topic", output, false, operation));
      }
      acls.add(SecuredBroker.acl(id, "Topic", id + "-sortwatch-", true, operation));
    }
    acls.add(SecuredBroker.acl(id, "Group", id, false, "Read"));
    acls.add(SecuredBroker.acl(id, "Transactional id", id + "-", true, "Write"));
    return acls;
  }

  static Path loginFile(SecuredBroker secured, String user) throws IOException {
    List<String> lines = new ArrayList<>();
    secured
        .login(ScramLoginModule.class.getName(), user)
        .forEach(
            (variable, value) -> {
              String key = variable.toLowerCase(Locale.ROOT).replace('_', '.');
              if (key.startsWith("sortwatch.kafka.")) {
                lines.add(key.substring("sortwatch.".length()) + "=" + value);
              }
            });
    return Files.write(TestBroker.scratch().resolve("login.properties"), lines);
  }
}
