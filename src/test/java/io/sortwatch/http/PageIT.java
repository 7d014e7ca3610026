package io.sortwatch.http;

import static io.sortwatch.http.Browser.eventually;
import static io.sortwatch.http.Reports.drift;
import static io.sortwatch.http.Reports.pooled;
import static io.sortwatch.http.Reports.quiet;
import static io.sortwatch.http.Reports.result;
import static io.sortwatch.http.Reports.summary;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Prerequisite;
import io.sortwatch.TestBroker;
import io.sortwatch.count.Measures;
import io.sortwatch.report.Alert.State;
import io.sortwatch.report.Reject;
import io.sortwatch.sequence.SequenceFigures;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class PageIT {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  /** Counts the chart's pixels that have the faint fill of an alert's band. */
  private static final String SHADED =
      """
      const canvas = document.querySelector('#chart canvas');
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((alpha, i) => i % 4 === 3 && alpha === 0x20 && data[i - 3] > 200 && data[i - 2] < 80).length;
      """;

  @AutoClose private static Browser browser;

  private final Published topics = Published.on(TestBroker.shared());
  @AutoClose private final Metrics metrics = new Metrics();
  @AutoClose private Feed feed = topics.feed();
  private HttpService service;

  @BeforeAll
  static void startBrowser() {
    browser = new Browser();
  }

  @AfterEach
  void stopService() {
    service.close();
  }

  @Test
  void goesFromEmptyToFiguresAndMarksAnAlert() throws IOException {
    open();
    eventually(() -> assertThat(browser.texts("#empty h2")).containsExactly("No results yet"));

    topics.send(IntStream.range(0, 9).mapToObj(i -> result("t", 0, "calm", i, 10)).toList());
    topics.send(IntStream.range(0, 9).mapToObj(i -> result("t", 0, "wild", i, 900)).toList());
    eventually(
        () -> assertThat(browser.texts(".figure")).containsExactly("4.55", "–", "–", "0", "0"));
    assertThat(browser.texts("#empty")).isEmpty();
    assertThat(browser.texts("#groups tr:first-child td"))
        .startsWith("wild", "0", "9", "", "100", "–", "4", "250 ms", "1.5 s");
    assertThat((Long) browser.run(SHADED)).isLessThan(1000);

    topics.send(drift("t", "wild", 3, State.FIRING));
    eventually(() -> assertThat(browser.texts("#groups .pill")).containsExactly("firing"));
    assertThat((Long) browser.run(SHADED)).isGreaterThan(50_000);

    topics.send(drift("t", "wild", 6, State.RESOLVED));
    eventually(() -> assertThat(browser.texts("#alerts .pill")).containsExactly("resolved"));
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void markupFromKafkaShowsAsText() throws IOException {
    topics.send(
        result(MARKUP, 0, MARKUP, 0, 10).withWorstOffset(OptionalLong.of(3)),
        drift(MARKUP, MARKUP, 0, State.FIRING),
        Reports.reject(MARKUP, 0, 5, Reject.Reason.MALFORMED, MARKUP));
    open();

    for (String place :
        new String[] {
          "#groups button",
          "#incident strong",
          ".u-label",
          "#alerts strong",
          "#firing-note",
          "#rejects p"
        }) {
      eventually(() -> assertThat(browser.texts(place)).contains(MARKUP));
    }
    assertThat(browser.run("return document.getElementById('topic').selectedOptions[0].text"))
        .isEqualTo(MARKUP + " (1 firing)");
    assertThat(browser.run("return document.querySelectorAll('[onerror]').length")).isEqualTo(0L);
    assertThat(browser.texts("#kcat")).as("no command for a name that Kafka forbids").isEmpty();
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void aGroupAndATopicCanBeChosen() throws IOException {
    topics.send(
        result("a", 0, "x", 0, 20),
        result("a", 0, "y", 0, 10),
        result("b", 3, null, 0, new Measures(5, 2, 2, 1, 12_345, 7), null),
        Reports.reject("c", 0, 5, Reject.Reason.MISSING, "No such field."));
    open();
    browser.click("#rows a[href='?topic=a']");
    eventually(() -> assertThat(browser.texts(".u-label")).endsWith("Whole topic", "x", "y"));

    browser.click("#groups tr:last-child button");
    assertThat(browser.texts(".u-label")).endsWith("Whole topic", "y");

    browser.click("option[value='?topic=b']");
    eventually(
        () ->
            assertThat(browser.texts("#groups td")).startsWith("no group", "3").contains("12,345"));

    browser.click("option[value='?topic=c']");
    eventually(() -> assertThat(browser.texts(".figure")).containsExactly("–", "–", "–", "0", "1"));
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void saysWhenSortwatchIsGoneKeepsItsFiguresAndReconnects() throws IOException {
    topics.send(result("t", 0, "a", 0, 10));
    open();
    eventually(() -> assertThat(browser.texts("#status, #level")).containsExactly("Live", "0.1"));

    int port = service.address().getPort();
    service.close();
    eventually(() -> assertThat(browser.texts("#status")).containsExactly("Disconnected"));
    assertThat(browser.texts(".outdated #level")).containsExactly("0.1");

    serve(port);
    eventually(() -> assertThat(browser.texts("#status, #notice")).containsExactly("Live"));
  }

  @Test
  void quietKeysLeadWithTheStaleShareAndTheGrace() throws IOException {
    replaceFeed(topics.summaries(), true);
    topics.send(summary(0, 0, 1), summary(0, 1, 30), pooled(1, State.FIRING));
    topics.send(quiet("once", 1, 1), quiet("often", 0, 1), quiet("often", 1, 1));
    open();

    eventually(
        () ->
            assertThat(browser.texts(".figure")).containsExactly("0.003", "3%", "50 s", "1", "0"));
    assertThat(browser.texts("#tabs [aria-pressed=true]")).containsExactly("Stale share");
    assertThat(browser.texts(".u-label")).containsExactly("Window end", "Whole topic");
    eventually(() -> assertThat(browser.texts("#groups .group")).containsExactly("often", "once"));
    assertThat(browser.texts("#incident").get(0))
        .startsWith(
            "partition 0 (quiet keys): the stale share reached 3% against a baseline of 0.1%");
    assertThat(browser.texts("#sequence, .notice")).isEmpty();

    browser.click("[data-measure=grace]");
    assertThat(browser.texts(".u-value")).endsWith("50 s", "1.2 s");
    browser.click("[data-measure=traffic]");
    assertThat(browser.texts(".u-value")).endsWith("1,000");
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void saysWhatCannotBeSeenWithOnlyDisorderedResultsAndNoSummaries() throws IOException {
    replaceFeed(null, true);
    topics.send(quiet("a", 0, 2), quiet("b", 0, 1));
    open();

    eventually(() -> assertThat(browser.texts(".u-value")).endsWith("3"));
    assertThat(browser.texts("#level, #stale, #grace")).containsExactly("–", "–", "–");
    assertThat(browser.texts("#grace-note")).containsExactly("Needs summaries, which are off");
    assertThat(browser.texts(".notice")).singleElement().asString().contains("summaries are off");
    assertThat(browser.texts("#tabs [aria-pressed=true]")).containsExactly("Stale values");
    assertThat(browser.texts("#tabs button")).doesNotContain("Traffic", "Grace");

    browser.click("[data-measure=invPerN]");
    assertThat(browser.texts(".u-label")).doesNotContain("Whole topic");
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void showsLossDuplicatesAndRestartsOfSequenceNumbers() throws IOException {
    topics.send(
        quiet("a", 0, 0).withSequence(SequenceFigures.of(4, 9, 0, 1)),
        quiet("a", 1, 2).withSequence(SequenceFigures.of(0, 0, 2, 0)));
    open();

    eventually(() -> assertThat(browser.texts("#sequence .figure")).containsExactly("7", "4", "1"));
    browser.click("[data-measure=sequence]");
    assertThat(browser.texts("#groups td")).startsWith("a", "0", "7", "9", "2", "4", "1");
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void warnsOfBrokerTimestampsAndDoesNotCallThemSorted() throws IOException {
    feed.setAppendTimeTopics(Set.of("t"));
    open();
    eventually(() -> assertThat(browser.texts("#warnings").get(0)).contains("LogAppendTime"));

    topics.send(quiet("a", 0, 0));
    eventually(() -> assertThat(browser.texts("#level, #stale")).containsExactly("–", "–"));
    assertThat(browser.texts("#warnings").get(0)).contains("LogAppendTime");
  }

  @Test
  void theKcatLinePrintsTheWorstRecordAndItsNeighbours() throws Exception {
    Prerequisite.program("kcat");
    TestBroker broker = topics.broker();
    String topic = broker.newTopic("-dashed.topic_", 2);
    broker.send(
        topic,
        1,
        0,
        "k",
        IntStream.range(0, 30).mapToObj(i -> "v\u001b" + i).toArray(String[]::new));
    try (Admin admin = broker.admin()) {
      admin
          .deleteRecords(Map.of(new TopicPartition(topic, 1), RecordsToDelete.beforeOffset(4)))
          .all()
          .get();
    }
    topics.send(
        result(topic, 1, "worse", 0, 20).withWorstOffset(OptionalLong.of(17)),
        result(topic, 1, "early", 0, 10).withWorstOffset(OptionalLong.of(6)));
    open();

    eventually(() -> assertThat(browser.texts(".offset")).containsExactly("17", "6"));
    assertThat(offsetsThatKcatPrints()).isEqualTo(IntStream.rangeClosed(12, 22).boxed().toList());
    browser.click(".offset[data-offset='6']");
    assertThat(offsetsThatKcatPrints()).startsWith(4, 5, 6).contains(11);
  }

  private static List<Integer> offsetsThatKcatPrints() {
    String printed = Programs.succeed(Programs.command("sh", "-c", browser.texts("#kcat").get(0)));
    assertThat(printed).doesNotContain("\u001b");
    return Pattern.compile("\"offset\":(\\d+)")
        .matcher(printed)
        .results()
        .map(match -> Integer.valueOf(match.group(1)))
        .toList();
  }

  private void replaceFeed(String summaries, boolean disorderedOnly) {
    feed.close();
    feed = topics.feed(summaries, disorderedOnly);
  }

  private void open() throws IOException {
    serve(0);
    browser.open(service.address());
  }

  private void serve(int port) throws IOException {
    service = HttpService.bind(Web.loopback(port));
    service.start(metrics, Web.HEALTHY, feed);
  }
}
