package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A mistake with the URL is refused before anything is contacted, and does not show it. */
class NotifyOptionTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "127.0.0.1/T0KEN",
        "ftp://127.0.0.1/T0KEN",
        "http://127.0.0.1/a b/T0KEN",
        "http://127.0.0.1:99999/T0KEN",
        "http://127.0.0.1/%zzT0KEN",
        "http:///T0KEN",
        "\"http://127.0.0.1/T0KEN\""
      })
  void malformedUrlFromAnySource(String url, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "notify=" + url);

    assertThat(
            List.of(
                refusal(Map.of(), "--notify", url),
                refusal(Map.of(), "--notify=" + url),
                refusal(Map.of(), "--config", file.toString()),
                refusal(Map.of("SORTWATCH_NOTIFY", url))))
        .allMatch(error -> error.contains("--notify takes an http or https URL"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "URL",
        "--notfy URL",
        "--notfy=URL",
        "--notify= URL",
        "--notify URL URL",
        "--notify URL --notify URL",
        "--input --notify=URL",
        "--input --notify URL"
      })
  void misplacedUrl(String words) {
    assertThat(refusal(Map.of(), words.replace("URL", "http://127.0.0.1/T0KEN").split(" ")))
        .contains("sortwatch: ");
  }

  private static String refusal(Map<String, String> env, String... words) {
    List<String> args = new ArrayList<>(List.of("run", "--verbose"));
    args.addAll(List.of(words));
    Running run = new Running(env, args);
    assertThat(run.awaitExit()).isEqualTo(2);
    assertThat(run.stderr() + run.stdout()).doesNotContain("T0KEN");
    return run.stderr();
  }
}
