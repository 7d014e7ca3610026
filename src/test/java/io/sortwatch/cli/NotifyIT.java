package io.sortwatch.cli;

import static io.sortwatch.MockReceiver.TOKEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.sortwatch.Deployment;
import io.sortwatch.MockReceiver;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import java.net.URI;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** {@code run --notify}, from a disordered record to the receiver and the command that it gives. */
@Tag("long")
class NotifyIT {
  private static final Duration OUTAGE =
      Duration.ofSeconds(Long.getLong("sortwatch.notify.outage", 0));
  private static final String LOUD = "<!channel> @all https://example.com";

  private final TestBroker broker = TestBroker.shared();
  private final Deployment app = Deployment.on(broker);
  private final String in = broker.newTopic("in", 1);
  private final long now = System.currentTimeMillis();
  private final String second = broker.newTopic("in", 1);

  @Test
  void alertsArriveThroughAnOutageAndASigkillAndTheUrlIsNowhere() throws Exception {
    String monitor = "monitor.m.input=%s\nmonitor.m.alerts=own-%s".formatted(second, app.id());
    String options =
        "--input %s --config %s --window-count 2 --alert-above 0 --alert-min-values 1 --http 127.0.0.1:0"
            .formatted(in, Files.writeString(TestBroker.scratch().resolve("monitors"), monitor));
    try (MockReceiver receiver = new MockReceiver()) {
      receiver.answer(503);
      broker.send(in, 0, now, LOUD, "2", "1");
      String shown;
      try (TestProcess killed =
          TestProcess.sortwatch(app.run(options + " --verbose --notify " + receiver.url()))) {
        URI page = URI.create(killed.awaitStderr("page is at (\\S+)").group(1));
        killed.awaitStderr("answered 503");
        broker.send(second, 0, now, "in-the-outage", "2", "1");
        await()
            .pollDelay(OUTAGE)
            .atMost(OUTAGE.plusSeconds(60))
            .until(() -> receiver.requests() > 1 && pending(page) == 2);
        assertThat(Pages.get(page, "/metrics")).contains("sortwatch_notify_failing 1");
        assertThat(killed.stderr()).containsOnlyOnce("The receiver of notifications");
        shown = Pages.get(page, "/metrics") + Pages.get(page, "/page.json");
        shown += killed.stderr() + killed.stdout();
      }
      assertThat(shown).doesNotContain(TOKEN, receiver.address());
      receiver.recover();

      try (Running next =
          new Running(Map.of("SORTWATCH_NOTIFY", receiver.url()), app.run(options))) {
        assertThat(receiver.awaitGroups(2)).containsExactlyInAnyOrder(LOUD, "in-the-outage");
        assertThat(next.stderr()).doesNotContain(TOKEN);
      }
      String text = receiver.messages().get(0).get("text").asText();
      assertThat(text)
          .contains("of monitor `m`", "`in-the-outage`")
          .doesNotContain("<", "@", "example.com");
      String command =
          text.replaceFirst("(?s).*\nsortwatch (scan [^\n]* " + second + " [^\n]*).*", "$1");
      try (Running scan = Running.of(List.of(command.split(" ")))) {
        assertThat(scan.awaitExit()).as(scan.stderr()).isZero();
        assertThat(scan.stdout()).contains("in-the-outage");
      }
    }
    assertThat(groups()).contains(app.id() + "-sortwatch-notify");
    List<String> reset =
        List.of(
            "reset", "--bootstrap-server", broker.bootstrapServer(), "--application-id", app.id());
    await().atMost(Duration.ofSeconds(60)).untilAsserted(() -> Running.succeed(reset));
    assertThat(groups()).noneMatch(group -> group.startsWith(app.id()));
  }

  private static double pending(URI page) {
    String scrape = Pages.get(page, "/metrics");
    return Double.parseDouble(scrape.split("\nsortwatch_notify_pending_alerts ")[1].split("\n")[0]);
  }

  private List<String> groups() throws Exception {
    try (Admin admin = broker.admin()) {
      return admin.listGroups().all().get().stream().map(group -> group.groupId()).toList();
    }
  }
}
