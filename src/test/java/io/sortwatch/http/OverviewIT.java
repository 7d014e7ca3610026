package io.sortwatch.http;

import static io.sortwatch.http.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.TestBroker;
import io.sortwatch.cluster.internal.PublishedTopics;
import io.sortwatch.http.internal.InputAccess;
import io.sortwatch.http.internal.MonitoredTopic;
import io.sortwatch.http.internal.PageMonitor;
import io.sortwatch.http.internal.PageSource;
import io.sortwatch.report.Alert;
import io.sortwatch.report.Alert.State;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.Publication;
import io.sortwatch.report.Reject.Reason;
import io.sortwatch.report.Summary;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** 300 rows of simulated records, of which a few are in trouble, each in its own way. */
class OverviewIT {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";
  private static final int WINDOWS = 20;
  private static final int INCIDENT_FROM = 15;
  private static final long START_MS = (System.currentTimeMillis() / 60_000 - WINDOWS) * 60_000;
  private static final String NAMES = "#rows .name > :first-child";

  @AutoClose private static Browser browser;
  @AutoClose private static Metrics metrics;
  @AutoClose private static Feed feed;
  @AutoClose private static HttpService service;

  @BeforeAll
  static void publish() throws IOException {
    Published shared = Published.on(TestBroker.shared());
    Published own = Published.on(TestBroker.shared());
    List<PageMonitor> monitors = new ArrayList<>();
    Map<MonitoredTopic, InputAccess> inputs = new HashMap<>();
    List<Publication> records = new ArrayList<>();
    for (int i = 0; i < 293; i++) {
      String name = "events-%03d".formatted(i);
      monitors.add(monitor(name, shared));
      records.addAll(summaries(name, name, i % 40 == 7 ? 3 : 0, i % 40 == 7 ? 3 : 0, 400));
    }
    for (String name : new String[] {null, "times", "payments", "future"}) {
      monitors.add(monitor(name, name == null || name.equals("future") ? shared : own));
    }
    inputs.put(new MonitoredTopic(null, "audit"), InputAccess.DENIED);
    inputs.put(new MonitoredTopic(null, "refunds"), InputAccess.MISSING);
    inputs.put(new MonitoredTopic(null, "returns"), InputAccess.READABLE);
    records.addAll(summaries(null, "orders", 1, 120, 400));
    records.add(alert(MARKUP, Alert.Rule.DRIFT, 0.5));
    shared.send(records);

    records = summaries("times", "orders", 0, 0, 50_000);
    records.add(
        alert("*lateness", Alert.Rule.THRESHOLD, 5_000).forLateness(50_000).withMonitor("times"));
    for (int offset = 0; offset < 50; offset++) {
      records.add(
          Reports.reject("payments", 0, offset, Reason.MISSING, MARKUP).withMonitor("payments"));
    }
    own.send(records);

    metrics = new Metrics();
    feed = Feed.start(shared.broker().clientConfig(), new PageSource(monitors));
    feed.setInputs(inputs);
    service = HttpService.bind(Web.loopback(0));
    service.start(metrics, Web.HEALTHY, feed);
    browser = new Browser();
  }

  @Test
  void opensOnEveryRowWithTheTroubledOnesFirst() throws IOException {
    open("");
    browser.screenshot(Path.of("target", "overview.png"));

    assertThat(browser.texts("#rows .pill"))
        .hasSize(300)
        .startsWith(
            "1 firing",
            "1 firing",
            "Access denied",
            "No such topic",
            "Rejecting",
            "Nothing seen",
            "Nothing seen",
            "No alert");
    assertThat(browser.texts(NAMES))
        .startsWith("orders", "orders", "audit", "refunds", "payments", "returns", "no topic");
    assertThat(browser.texts("#kinds .figure")).containsExactly("2", "3", "2", "8", "285");
    assertThat(browser.texts("#rows .pill.good")).hasSize(285);
    assertThat(browser.texts("#rows tr:first-child .number"))
        .containsExactly("12%", "0.36", "0.4 s", "0");
    assertThat(browser.texts(".firing .note"))
        .satisfiesExactly(
            note -> assertThat(note).contains(MARKUP + " on partition 2: Inv/n reached 9"),
            note ->
                assertThat(note)
                    .contains("partition 2: a record came 50 s late against a grace of 5 s"));
    assertThat(browser.texts(".blind .note"))
        .contains("Most records are rejected (missing). " + MARKUP);
    assertThat(browser.run("return document.querySelectorAll('[onerror]').length")).isEqualTo(0L);
    assertThat(browser.run("return document.title")).isEqualTo("(2 firing) Sortwatch");
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void aFilteredRowLeadsToItsTopicAndBack() {
    open("");
    browser.type("#filter", "ORD times");
    assertThat(browser.texts("#shown"))
        .containsExactly("1 of 300 rows. The filter hides 1 that fires.");

    browser.click("#rows .number");
    eventually(
        () ->
            assertThat(browser.texts("#grace.bad, #stale:not(.bad)"))
                .containsExactly("0%", "50 s"));
    assertThat(browser.texts("#tabs [aria-pressed=true]")).containsExactly("Grace");
    assertThat(browser.run("return location.search")).isEqualTo("?monitor=times&topic=orders");
    assertThat(browser.texts("#incident code"))
        .singleElement()
        .asString()
        .startsWith("sortwatch scan --bootstrap-server kafka:9092 --input orders --since ");

    browser.click("#back");
    eventually(() -> assertThat(browser.texts(NAMES)).containsExactly("orders"));
    browser.run("history.back()");
    eventually(() -> assertThat(browser.texts("#grace")).containsExactly("50 s"));
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void linksOpenWhatTheyNameOrSayWhyNot() {
    open("?show=blind");
    assertThat(browser.texts(NAMES)).containsExactly("audit", "refunds", "payments");
    browser.click("[data-kind=silent]");
    assertThat(browser.texts(NAMES)).containsExactly("returns", "no topic");

    open("?topic=orders");
    assertThat(browser.texts("#stale")).containsExactly("12%");
    open("?topic=audit");
    assertThat(browser.texts(".notice, #empty, #board"))
        .singleElement()
        .asString()
        .contains("Read and Describe");
    open("?monitor=gone&topic=orders");
    assertThat(browser.texts(".notice, #empty, #board"))
        .singleElement()
        .asString()
        .contains("no such topic or monitor");
    assertThat(browser.complaints()).isEmpty();
  }

  private static void open(String query) {
    browser.open(URI.create(service.address() + query));
    eventually(() -> assertThat(browser.texts("#status")).containsExactly("Live"));
  }

  private static PageMonitor monitor(String name, Published to) {
    PublishedTopics topics =
        new PublishedTopics("app", to.results(), to.rejects(), to.alerts(), to.summaries());
    return Reports.monitor(name, topics, 60_000);
  }

  /** Windows of 1,000 values, with {@code stale} of them stale from the incident on. */
  private static List<Publication> summaries(
      String monitor, String topic, int usual, int stale, long lateMs) {
    Random random = new Random(topic.hashCode());
    List<Publication> summaries = new ArrayList<>();
    for (int window = 0; window < WINDOWS; window++) {
      long count = window < INCIDENT_FROM ? random.nextInt(2 * usual + 1) : stale;
      long late = window < INCIDENT_FROM ? 400 : lateMs;
      summaries.add(
          Summary.of(topic, 2, start(window), start(window + 1))
              .withMonitor(monitor)
              .withSums(10, 1000, 3 * count, count)
              .withLateness(Lateness.of(late, 0, 100, 200)));
    }
    return summaries;
  }

  private static DetailedAlert alert(String group, Alert.Rule rule, double baseline) {
    long from = start(INCIDENT_FROM);
    return DetailedAlert.of(
        new Alert("orders", 2, group, rule, State.FIRING, from, from + 60_000, 9, baseline));
  }

  private static long start(int window) {
    return START_MS + 60_000L * window;
  }
}
