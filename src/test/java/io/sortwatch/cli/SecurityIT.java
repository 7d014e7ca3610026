package io.sortwatch.cli;

import static io.sortwatch.cli.SecuredBroker.PASSWORD;
import static io.sortwatch.cli.SecuredBroker.STORE_PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.sortwatch.Deployment;
import io.sortwatch.MockReceiver;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.report.Result;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.security.scram.ScramLoginModule;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** SASL_SSL with SCRAM, with the settings and the ACLs that docs/security.md gives. */
class SecurityIT {
  private static final Pattern ACL_ROW =
      Pattern.compile(
          "(?m)^\\| (Topic|Group|Transactional id) \\| `(\\S+)`(, prefixed)? \\| ([^|]+) \\|");
  private static SecuredBroker secured;

  private final TestBroker owner = secured.asOwner();
  private final Deployment app = Deployment.on(owner);
  private final String in = owner.newTopic("in", 1);

  @BeforeAll
  static void startBroker() throws IOException {
    secured = new SecuredBroker();
  }

  @AfterAll
  static void stopBroker() {
    secured.close();
  }

  @Test
  void documentedAclsAreEnoughForEveryClientAndNoSecretIsShown() throws Exception {
    secured.addUser(app.id(), documentedAcls("nothing"));
    try (Producer<byte[], byte[]> producer = owner.producer(Map.of("transactional.id", in))) {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(TestBroker.record(in, 0, null, "secured-key", "[2,1]"));
      producer.commitTransaction();
    }
    try (TestProcess run = run(PASSWORD, " --idle-close 1s --print --verbose --http 127.0.0.1:0");
        TopicReader<Result> results = app.results()) {
      URI page = URI.create(run.awaitStderr("page is at (\\S+)").group(1));

      assertThat(results.await(1).get(0).measures().inversions()).isOne();
      run.awaitStdout("secured-key");
      await()
          .atMost(Duration.ofSeconds(30))
          .untilAsserted(() -> assertThat(Pages.get(page, "/page.json")).contains("secured-key"));
      String shown =
          Pages.get(page, "/") + Pages.get(page, "/metrics") + Pages.get(page, "/health/ready");
      assertThat(shown + run.stdout() + run.stderr())
          .contains("SASL_SSL")
          .doesNotContain(PASSWORD, STORE_PASSWORD, "AuthorizationException", "without summaries");
    }
  }

  @Test
  void replayLogsInToo() throws Exception {
    secured.addUser(app.id(), List.of(acl("Topic", in, false, "Write")));
    Path file = Files.writeString(TestBroker.scratch().resolve("values.txt"), "2\n1\n");
    List<String> args =
        List.of("replay", file + "", "--topic", in, "--bootstrap-server", secured.address());
    try (TestProcess replay = start(PASSWORD, args);
        TopicReader<String> sent = owner.reader(in, (topic, data) -> new String(data))) {
      assertThat(replay.awaitExit(Duration.ofSeconds(60))).as(replay.stderr()).isZero();
      assertThat(sent.all()).containsExactly("2", "1");
    }
  }

  @Test
  void loginGivenOnlyWithPrefixesReachesEveryClient() throws Exception {
    secured.addUser(app.id(), documentedAcls("nothing"));
    Map<String, String> env = new HashMap<>();
    secured
        .login(ScramLoginModule.class.getName(), app.id())
        .forEach(
            (name, value) ->
                List.of("ADMIN_", "CONSUMER_", "PRODUCER_")
                    .forEach(client -> env.put(name.replace("KAFKA_", "KAFKA_" + client), value)));
    String options = "--idle-close 1s --print --http 127.0.0.1:0 --bootstrap-server ";
    owner.send(in, 0, 0, "prefixed-key", "[2,1]");
    try (Running run = new Running(env, app.run(options + secured.address() + " --input " + in))) {
      URI page = run.awaitWatching().page();

      await()
          .atMost(Duration.ofSeconds(90))
          .untilAsserted(
              () ->
                  assertThat(List.of(run.stdout(), Pages.get(page, "/page.json")))
                      .allMatch(shown -> shown.contains("prefixed-key")));
    }
  }

  @Test
  void summariesTopicThatIsNamedMustBeWritable() throws Exception {
    secured.addUser(app.id(), documentedAcls("SUMMARIES Write"));
    try (TestProcess run = run(PASSWORD, " --summaries " + app.summariesTopic())) {
      assertThat(run.awaitRefusal()).contains("ACL Write on topic " + app.summariesTopic());
    }
  }

  @Test
  void wrongPasswordIsOneSentenceThatDoesNotRepeatIt() throws Exception {
    secured.addUser(app.id(), documentedAcls("nothing"));
    try (TestProcess run = run("not-the-password", "")) {
      assertThat(run.awaitRefusal())
          .contains("refused the login")
          .doesNotContain("not-the-password");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "INPUT Read, ACL Describe on topic in",
    "OUTPUTS Write, ACL Write on topic results",
    "APP Read, ACL Read on the group",
    "APP- Write, ACL Write on"
  })
  void missingAclIsNamed(String withheld, String named) throws Exception {
    secured.addUser(app.id(), documentedAcls(withheld));
    try (TestProcess run = run(PASSWORD, "")) {
      assertThat(run.awaitRefusal()).contains(named);
    }
  }

  @Test
  void notifyNeedsOneMoreAclAndResetDoesNot() throws Exception {
    String group = app.id() + "-sortwatch-notify";
    Map<String, String> login = secured.login(ScramLoginModule.class.getName(), app.id());
    secured.addUser(app.id(), documentedAcls("nothing"));
    owner.send(in, 0, 0, "secured-key", "[2,1]");
    try (MockReceiver receiver = new MockReceiver()) {
      List<String> args =
          app.run(
              "--input %s --bootstrap-server %s --notify %s --window-count 2 --alert-above 0 --alert-min-values 1"
                  .formatted(in, secured.address(), receiver.url()));
      Running refused = new Running(login, args);
      assertThat(refused.awaitExit()).isOne();
      assertThat(refused.stderr()).contains("ACL Read on group " + group);

      secured.addUser(app.id(), List.of(acl("Group", group, false, "Read")));
      try (Running run = new Running(login, args)) {
        assertThat(receiver.awaitGroups(1)).as(run.stderr()).containsExactly("secured-key");
      }
    }
    String cleaner = app.id() + "-cleaner";
    secured.addUser(
        cleaner,
        List.of(
            SecuredBroker.acl(cleaner, "Group", app.id(), false, "Delete"),
            SecuredBroker.acl(cleaner, "Topic", app.id() + "-sortwatch-", true, "Delete")));
    Map<String, String> old = secured.login(ScramLoginModule.class.getName(), cleaner);
    List<String> reset = List.of("reset", "--application-id", app.id());
    await().atMost(Duration.ofSeconds(60)).until(() -> new Running(old, reset).awaitExit() == 0);
  }

  private TestProcess run(String password, String more) throws IOException {
    return start(
        password, app.run("--input " + in + " --bootstrap-server " + secured.address() + more));
  }

  private TestProcess start(String password, List<String> args) throws IOException {
    Matcher block = Pattern.compile("(?s)```properties\n(.*?)```").matcher(doc());
    assertThat(block.find()).isTrue();
    String settings =
        block
            .group(1)
            .replace("username=\"sortwatch\"", "username=\"" + app.id() + "\"")
            .replace("/etc/sortwatch/truststore.p12", secured.trustStore().toString());
    Path config = Files.writeString(TestBroker.scratch().resolve("secure.properties"), settings);
    return TestProcess.java(
        TestProcess.QUICK_JVM,
        Map.of(
            "SORTWATCH_CONFIG", config.toString(),
            "KAFKA_PASSWORD", password,
            "SORTWATCH_KAFKA_SSL_TRUSTSTORE_PASSWORD", STORE_PASSWORD),
        Main.class,
        args);
  }

  /** Returns the table's ACLs, less one such as {@code INPUT Read}. */
  private List<AclBinding> documentedAcls(String withheld) throws IOException {
    Map<String, List<String>> names =
        Map.of(
            "INPUT",
            List.of(in),
            "OUTPUTS",
            List.of(app.resultsTopic(), app.rejectsTopic(), app.alertsTopic()),
            "SUMMARIES",
            List.of(app.summariesTopic()),
            "APP",
            List.of(app.id()),
            "APP-",
            List.of(app.id() + "-"),
            "APP-sortwatch-",
            List.of(app.id() + "-sortwatch-"));
    List<AclBinding> acls = new ArrayList<>();
    for (Matcher row = ACL_ROW.matcher(doc()); row.find(); ) {
      for (String operation : row.group(4).split(", ")) {
        if (!withheld.equals(row.group(2) + " " + operation)) {
          for (String name : names.get(row.group(2))) {
            acls.add(acl(row.group(1), name, row.group(3) != null, operation));
          }
        }
      }
    }
    return acls;
  }

  private AclBinding acl(String type, String name, boolean prefixed, String operation) {
    return SecuredBroker.acl(app.id(), type, name, prefixed, operation);
  }

  private static String doc() throws IOException {
    return Files.readString(Path.of("docs", "security.md"));
  }
}
