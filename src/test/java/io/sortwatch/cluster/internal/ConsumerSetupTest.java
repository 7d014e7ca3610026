package io.sortwatch.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import org.junit.jupiter.api.Test;

class ConsumerSetupTest {
  @Test
  void theUserBeatsWhatIsPreferredAndNotWhatIsRequired() {
    ConsumerSetup setup =
        ConsumerSetup.READER
            .require("auto.offset.reset", "none")
            .require("fetch.max.wait.ms", 50)
            .prefer("max.poll.records", 9)
            .prefer("fetch.max.bytes", 8);
    Map<String, Object> given =
        Map.of(
            "auto.offset.reset", "latest",
            "isolation.level", "read_uncommitted",
            "fetch.max.wait.ms", "1",
            "max.poll.records", "7");

    assertThat(setup.settings(given))
        .containsEntry("auto.offset.reset", "none")
        .containsEntry("isolation.level", "read_committed")
        .containsEntry("fetch.max.wait.ms", 50)
        .containsEntry("max.poll.records", "7")
        .containsEntry("fetch.max.bytes", 8);
  }

  @Test
  void aPreferenceThatCouldNeverApplyIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ConsumerSetup.READER.prefer("auto.offset.reset", "none"));
  }

  @Test
  void aReaderJoinsNoGroup() {
    assertThat(ConsumerSetup.READER.settings(Map.of("group.id", "g", "group.protocol", "streams")))
        .doesNotContainKeys("group.id", "group.protocol");
  }
}
