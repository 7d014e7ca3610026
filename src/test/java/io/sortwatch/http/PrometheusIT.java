package io.sortwatch.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sortwatch.Prerequisite;
import io.sortwatch.TestProcess;
import io.sortwatch.demo.EmbeddedBroker;
import io.sortwatch.http.internal.InputAccess;
import io.sortwatch.http.internal.MonitoredTopic;
import io.sortwatch.report.Alert;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.sequence.SequenceFigures;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * One demo, scraped by a real Prometheus until the shipped drift rule fires on both of its topics.
 * A second server has the metrics that the demo lacks: of sequence numbers and broker timestamps.
 */
class PrometheusIT {
  private static final Path RULES = Path.of("config/prometheus/rules.yml");

  @TempDir private static Path folder;
  @AutoClose private static TestProcess demo;
  @AutoClose private static TestProcess prometheus;
  @AutoClose private static Metrics counterMetrics;
  @AutoClose private static Feed unusedFeed;
  @AutoClose private static HttpService counters;
  private static URI page;
  private static URI api;

  @BeforeAll
  static void runUntilTheRuleFires() throws IOException {
    Prerequisite.program("prometheus");
    demo = TestProcess.sortwatch("demo", "--http", "127.0.0.1:0", "--for", "150s");
    page = URI.create(demo.awaitStderr("http://127\\.0\\.0\\.1:\\d+/").group());

    String config =
        Files.readString(Path.of("config/prometheus/prometheus.yml"))
            .replaceFirst("(?s)alerting:.*", "")
            .replace("10s", "1s")
            .replace(
                "127.0.0.1:9464", page.getAuthority() + "\", \"" + serveCounters().getAuthority());
    Files.writeString(folder.resolve("prometheus.yml"), config);
    Files.copy(RULES, folder.resolve("rules.yml"));
    String address = "127.0.0.1:" + EmbeddedBroker.freePort();
    api = URI.create("http://" + address + "/api/v1/");
    prometheus =
        TestProcess.start(
            Programs.command(
                "prometheus",
                "--config.file=" + folder.resolve("prometheus.yml"),
                "--storage.tsdb.path=" + folder.resolve("data"),
                "--web.listen-address=" + address));
    await()
        .atMost(Duration.ofSeconds(90))
        .pollInterval(Duration.ofMillis(500))
        .ignoreExceptions()
        .until(() -> query("ALERTS{alertname='SortwatchDrift',alertstate='firing'}").size() >= 2);
  }

  private static URI serveCounters() throws IOException {
    counterMetrics = new Metrics();
    counterMetrics.setAppendTimeTopics(Set.of("t"));
    counterMetrics.setInputs(Map.of(new MonitoredTopic("m", "gone"), InputAccess.MISSING));
    counterMetrics
        .assigned("t", 0)
        .measured(Reports.quiet("a", 0, 1).withSequence(SequenceFigures.NONE));
    counterMetrics
        .assigned("m", "t", 0)
        .partitionAlertState(DetailedAlert.LATENESS, Alert.Rule.THRESHOLD, false);
    unusedFeed = Feed.start(Map.of(), "results", "rejects", "alerts");
    counters = HttpService.bind(Web.loopback(0));
    counters.start(counterMetrics, Web.HEALTHY, unusedFeed);
    return counters.address();
  }

  @Test
  void onlyTheSensorAndTheQuietKeysThatDegradeFire() throws Exception {
    JsonNode alerts = query("ALERTS{alertstate='firing'}");

    assertThat(alerts.findValuesAsText("group")).containsExactlyInAnyOrder("sensor-d", "*");
    assertThat(alerts.findValuesAsText("scope")).containsExactly("partition");
    assertThat(alerts.findValuesAsText("alertname")).containsOnly("SortwatchDrift");
  }

  @Test
  void thePageShowsTheSameAlertAndTheProcessIsHealthy() throws Exception {
    await()
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(
            () ->
                assertThat(
                        Web.json(page.resolve("page.json?monitor=sensors&topic=readings"))
                            .findPath("episodes")
                            .findValuesAsText("group"))
                    .contains("sensor-d"));
    assertThat(Web.get(page.resolve("health/live")).statusCode()).isEqualTo(200);
    assertThat(Web.get(page.resolve("health/ready")).statusCode()).isEqualTo(200);
  }

  @Test
  void theScanThatTheDemoSuggestsWorks() {
    String suggested = demo.awaitStderr("bin/sortwatch (scan .*)").group(1);
    try (TestProcess scan = TestProcess.sortwatch(suggested.split(" "))) {
      assertThat(scan.awaitExit(Duration.ofSeconds(90))).as(scan.stderr()).isZero();
      assertThat(scan.stdout()).contains("updates", "row-");
    }
  }

  @Test
  void everyDashboardQueryReturnsData() throws Exception {
    JsonNode dashboard = new ObjectMapper().readTree(new File("config/grafana/sortwatch.json"));
    List<String> queries = dashboard.findValuesAsText("expr");

    assertThat(queries).isNotEmpty().hasSizeGreaterThanOrEqualTo(dashboard.get("panels").size());
    for (String query : queries) {
      JsonNode result =
          query(query.replaceAll("\\$(topic|monitor)", ".*").replace("$__rate_interval", "1m"));
      assertThat(result).as(query).isNotEmpty().noneMatch(row -> row.toString().contains("NaN"));
    }
  }

  @Test
  void theRulesAndTheManualAgreeWithTheScrape() throws Exception {
    Set<String> scraped = names(scrapeOf(page) + scrapeOf(counters.address()));
    Set<String> documented = names(Files.readString(Path.of("docs/monitoring.md")));
    Set<String> needed = new HashSet<>(names(Files.readString(RULES)));
    needed.remove("sortwatch_notify_failing"); // It needs --notify, so NotifyIT scrapes it.

    assertThat(scraped).containsAll(needed);
    // Which pair of lag metrics there is depends on whether the values are times.
    assertThat(scraped.stream().map(PrometheusIT::withoutLagUnit))
        .hasSameElementsAs(documented.stream().map(PrometheusIT::withoutLagUnit).toList());
  }

  @Test
  void promtoolAcceptsTheScrapes() throws Exception {
    for (URI server : List.of(page, counters.address())) {
      Path scrape = Files.writeString(folder.resolve("scrape"), scrapeOf(server));

      assertThat(scrape).content().contains("sortwatch_inv_per_n{", "jvm_gc_");
      Programs.succeed(
          Programs.command("promtool", "check", "metrics").redirectInput(scrape.toFile()));
    }
  }

  private static String scrapeOf(URI server) throws Exception {
    return Web.get(server.resolve("metrics")).body();
  }

  private static Set<String> names(String text) {
    return Pattern.compile("(?<![:\\w])(sortwatch|kafka_streams)_\\w+")
        .matcher(text)
        .results()
        .map(match -> match.group())
        .collect(Collectors.toSet());
  }

  private static String withoutLagUnit(String name) {
    return name.contains("lag") ? name.replace("_seconds", "") : name;
  }

  private static JsonNode query(String query) throws Exception {
    return Web.json(api.resolve("query?query=" + URLEncoder.encode(query, UTF_8)))
        .at("/data/result");
  }
}
