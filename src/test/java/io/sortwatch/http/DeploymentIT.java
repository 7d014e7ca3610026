package io.sortwatch.http;

import static io.sortwatch.http.Programs.command;
import static io.sortwatch.http.Programs.succeed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.sortwatch.Image;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.demo.EmbeddedBroker;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.Producer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files of {@code config} and {@code docker}, checked as far as can be with no container. */
class DeploymentIT {
  private static final Path COMPOSE = Path.of("docker/compose.yml");

  @TempDir private Path folder;

  @Test
  void theAlertRulesPassTheirCases() {
    succeed(command("promtool", "test", "rules", "config/prometheus/rules.test.yml"));
  }

  @Test
  void bothPrometheusConfigurationsAreValid() {
    succeed(command("promtool", "check", "config", "config/prometheus/prometheus.yml"));
    succeed(command("promtool", "check", "config", "--syntax-only", "docker/prometheus.yml"));
  }

  @Test
  void alertmanagerSendsOnlyCriticalAlertsToThePager() {
    succeed(command("amtool", "check-config", "config/alertmanager.yml"));

    assertThat(receiverOf("severity=critical")).isEqualTo("pager");
    assertThat(receiverOf("severity=warning")).isEqualTo("chat");
  }

  @Test
  void theComposeFileIsValidAndMountsOnlyFilesThatExist() {
    String resolved = succeed(command("docker-compose", "-f", COMPOSE.toString(), "config"));

    assertThat(find(resolved, "(?:- |source: )(/[^:\\n]+\\.(?:yml|json))"))
        .hasSize(5)
        .allSatisfy(mount -> assertThat(Path.of(mount.group(1))).isRegularFile());
  }

  @Test
  void theImagesCommandMeasuresATopicPassesItsHealthCheckAndStops() throws Exception {
    TestBroker broker = TestBroker.shared();
    String topic = broker.newTopic("numbers", 1);
    String address = "127.0.0.1:" + EmbeddedBroker.freePort();
    Map<String, String> env = shippedEnvironment();
    Map.of(
            "SORTWATCH_BOOTSTRAP_SERVER",
            broker.bootstrapServer(),
            "SORTWATCH_INPUT",
            topic,
            "SORTWATCH_HTTP",
            address,
            "SORTWATCH_STATE_DIR",
            folder.resolve("state").toString())
        .forEach((name, value) -> assertThat(env.put(name, value)).as(name).isNotNull());
    for (String own : List.of("APPLICATION_ID", "OUTPUT", "REJECTS", "ALERTS")) {
      env.put("SORTWATCH_" + own, TestBroker.unique("image"));
    }
    try (Producer<byte[], byte[]> producer = broker.producer()) {
      long now = System.currentTimeMillis();
      producer.send(TestBroker.record(topic, 0, now - 60_000, "k", "[4,3,2,1]"));
      producer.send(TestBroker.record(topic, 0, now, "k", "5"));
    }
    List<String> entry = Image.instruction("ENTRYPOINT");
    entry.addAll(Image.instruction("CMD"));
    ProcessBuilder check = with(env, Image.instruction("HEALTHCHECK .* CMD"));

    try (TestProcess container = TestProcess.start(with(env, entry))) {
      URI metrics = URI.create("http://" + address + "/metrics");
      String counted = "sortwatch_result_inversions_total{topic=\"" + topic + "\"} 6.0";
      container.awaitStderr("Watching");
      await().atMost(Duration.ofSeconds(60)).until(() -> Web.get(metrics).body().contains(counted));
      succeed(check);

      container.signal("TERM");
      assertThat(container.awaitExit(Duration.ofSeconds(40))).isIn(0, 143);
    }
    try (TestProcess failing = TestProcess.start(check)) {
      assertThat(failing.awaitExit(Duration.ofSeconds(10))).isEqualTo(1);
    }
  }

  private static String receiverOf(String label) {
    String file = "--config.file=config/alertmanager.yml";
    return succeed(command("amtool", "config", "routes", "test", file, label)).strip();
  }

  private static Map<String, String> shippedEnvironment() throws IOException {
    Map<String, String> env = Image.environment();
    find(Files.readString(COMPOSE), "(?m)^ +(SORTWATCH_\\w+): (.+)")
        .forEach(setting -> env.put(setting.group(1), setting.group(2)));
    return env;
  }

  private static ProcessBuilder with(Map<String, String> env, List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().putAll(env);
    return builder;
  }

  private static List<MatchResult> find(String text, String regex) {
    return Pattern.compile(regex).matcher(text).results().toList();
  }
}
