package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.TestBroker;
import io.sortwatch.http.Browser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The page of {@code --html}, in a real browser. */
class ScanPageIT {
  private static final List<String> KEYS =
      List.of(
          "</script><script>document.title='x'</script>",
          "\\\"><img src=x onerror=document.title='x'>",
          "<!--&amp;<b>bold</b>",
          "plain");

  @Test
  void showsKeysFullOfMarkupAsTextAndDrawsEveryChartWithNoNetwork() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder rows = new StringBuilder();
    for (int i = 0; i < 12_000; i++) {
      int key = i % KEYS.size();
      int round = i / KEYS.size();
      int number =
          switch (key) {
            case 0 -> round < 2_000 ? round : round - 2_000;
            case 1 -> round >= 900 && round < 1_600 && round % 20 < 2 ? round ^ 1 : round;
            case 2 -> round < 1_200 ? round : round + 25;
            default -> round;
          };
      long timeMs = 1_700_000_040_000L + 100L * i - (long) (150 * random.nextExponential());
      rows.append(
          "{\"<i>from\":\"%s\",\"<u>n\":%d,\"at\":%d}\n".formatted(KEYS.get(key), number, timeMs));
    }
    Path page = TestBroker.scratch().resolve("report.html");
    ScanRun run = ScanRun.of(rows.toString(), "--file - --time field:at --html", page.toString());
    assertThat(run.exitCode()).as(run.err()).isZero();

    try (Browser browser = new Browser()) {
      browser.open(page.toUri());
      Browser.eventually(() -> assertThat(browser.texts("figure canvas")).hasSize(9));
      browser.run("document.querySelector('.charts').scrollIntoView()");
      browser.screenshot(Path.of("target", "scan-page.png"));

      assertThat(browser.texts(".verdict")).containsExactly("OUT OF ORDER");
      assertThat(browser.texts(".finding dt")).containsExactly("loss", "restart", "jitter");
      assertThat(String.join("\n", browser.texts("dd, figcaption")))
          .contains(
              KEYS.get(0), KEYS.get(1).substring(1), KEYS.get(2), "field:<u>n by field:<i>from");
      assertThat(browser.run("return document.querySelectorAll('img, b, i, u').length"))
          .isEqualTo(0L);
      assertThat(browser.run("return document.scripts.length")).isEqualTo(1L);
      assertThat(browser.run("return document.title")).isEqualTo("Sortwatch scan: standard input");
      assertThat(browser.run("return performance.getEntriesByType('resource').length"))
          .isEqualTo(0L);
      assertThat(browser.complaints()).isEmpty();
    }
  }
}
