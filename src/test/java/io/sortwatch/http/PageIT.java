package io.sortwatch.http;

import static io.sortwatch.http.Browser.eventually;
import static io.sortwatch.http.Reports.drift;
import static io.sortwatch.http.Reports.result;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.TestBroker;
import io.sortwatch.count.Measures;
import io.sortwatch.report.Alert.State;
import io.sortwatch.report.Reject;
import java.io.IOException;
import java.util.stream.IntStream;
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
  @AutoClose private final Feed feed = topics.feed();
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
        () -> assertThat(browser.texts(".figure")).containsExactly("4.55", "1.5 s", "0", "0"));
    assertThat(browser.texts("#empty")).isEmpty();
    assertThat(browser.texts("#groups tr:first-child td"))
        .containsExactly("wild", "0", "9", "", "100", "5%", "4", "250 ms", "1.5 s");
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
        result(MARKUP, 0, MARKUP, 0, 10),
        drift(MARKUP, MARKUP, 0, State.FIRING),
        new Reject(MARKUP, 0, 5, Reject.Reason.MALFORMED, MARKUP));
    open();

    for (String place :
        new String[] {
          "#groups button", ".u-label", "#alerts strong", "#firing-note", "#rejects p"
        }) {
      eventually(() -> assertThat(browser.texts(place)).contains(MARKUP));
    }
    assertThat(browser.run("return document.getElementById('topic').value")).isEqualTo(MARKUP);
    assertThat(browser.run("return document.querySelectorAll('[onerror]').length")).isEqualTo(0L);
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void aGroupAndATopicCanBeChosen() throws IOException {
    topics.send(
        result("a", 0, "x", 0, 20),
        result("a", 0, "y", 0, 10),
        result("b", 3, null, 0, new Measures(5, 2, 2, 1, 12_345, 7), null),
        new Reject("c", 0, 5, Reject.Reason.MISSING, "No such field."));
    open();
    eventually(() -> assertThat(browser.texts(".u-label")).endsWith("Whole topic", "x", "y"));

    browser.click("#groups tr:last-child button");
    assertThat(browser.texts(".u-label")).endsWith("Whole topic", "y");

    browser.click("option[value=b]");
    eventually(
        () ->
            assertThat(browser.texts("#groups td")).startsWith("no group", "3").endsWith("12,345"));

    browser.click("option[value=c]");
    eventually(() -> assertThat(browser.texts(".figure")).containsExactly("–", "–", "0", "1"));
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
    assertThat(browser.texts(".stale #level")).containsExactly("0.1");

    serve(port);
    eventually(() -> assertThat(browser.texts("#status, #notice")).containsExactly("Live"));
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
