package io.sortwatch.service.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.cluster.internal.ClientSettings;
import io.sortwatch.input.Selection;
import io.sortwatch.schema.SchemaSettings;
import io.sortwatch.streams.Settings;
import io.sortwatch.window.Windowing;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ScanLinesTest {
  private static final ClientSettings CLIENTS =
      new ClientSettings(Map.of("bootstrap.servers", "127.0.0.1:1", "ssl.key.password", "hunter2"));

  @Test
  void leavesOutDefaultsAndStartsTenMinutesEarly() {
    Settings settings = Settings.of(Windowing.tumbling(Duration.ofSeconds(60)));

    assertThat(ScanLines.of(CLIENTS, Selection.defaults(), settings).of("in", 900_000, 960_000))
        .isEqualTo(
            "sortwatch scan --bootstrap-server 127.0.0.1:1 --input in --since 1970-01-01T00:05:00Z"
                + " --until 1970-01-01T00:17:00Z --value payload --group-by key");
  }

  @Test
  void quotesForAShellAndHoldsNoLogin() {
    Selection selection =
        Selection.defaults()
            .withValue("match:it's (\\d+)")
            .withGroups(List.of("key", "header:h"))
            .withSchemas(SchemaSettings.registry("http://ann:hunter2@127.0.0.1:2"));
    Settings settings = Settings.of(Windowing.tumbling(Duration.ofHours(1))).withSequence();

    assertThat(ScanLines.of(CLIENTS, selection, settings).of("in", 21_600_000, 25_200_000))
        .endsWith(
            "--since 1970-01-01T01:00:00Z --until 1970-01-01T07:01:00Z"
                + " --value 'match:it'\\''s (\\d+)' --group-by key --group-by header:h"
                + " --schema-registry http://127.0.0.1:2 --window 1h --sequence");
  }
}
