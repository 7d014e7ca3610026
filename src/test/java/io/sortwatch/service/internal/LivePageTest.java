package io.sortwatch.service.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.cluster.internal.Application;
import io.sortwatch.cluster.internal.ClientSettings;
import io.sortwatch.drift.AlertRules;
import io.sortwatch.http.Reports;
import io.sortwatch.http.internal.MonitoredTopic;
import io.sortwatch.http.internal.page.Board;
import io.sortwatch.input.Selection;
import io.sortwatch.streams.Settings;
import io.sortwatch.window.Windowing;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LivePageTest {
  private static final ClientSettings CLIENTS =
      new ClientSettings(Map.of("bootstrap.servers", "127.0.0.1:1"));

  @ParameterizedTest
  @CsvSource({"20, 20, false", "20, 21, true", "100, 500, true", "100, 100, false"})
  void keysAreQuietIfTheyAreTooSmallForTheTopicsAlertRules(
      long values, long minValues, boolean quiet) {
    Settings settings =
        Settings.of(Windowing.tumbling(Duration.ofSeconds(2)))
            .withAlertRules("t", AlertRules.defaults().withMinValues(minValues));
    Application application = new Application("app", Path.of("unused"));
    InputTopics inputs = InputTopics.named(List.of("t"), settings);
    Board board =
        new Board(
            LivePage.source(new Job(application, inputs, Selection.defaults(), settings), CLIENTS),
            "");

    board.add(Reports.summary(0, 0, 0).withSums(500, 500 * values, 0, 0), 0);

    assertThat(board.view(new MonitoredTopic(null, "t"), Map.of(), 0).topic().curve().quiet())
        .isEqualTo(quiet);
  }
}
