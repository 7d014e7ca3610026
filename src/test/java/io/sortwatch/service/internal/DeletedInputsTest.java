package io.sortwatch.service.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Test;

class DeletedInputsTest {
  private static final InputLayout NO_TOPIC = new InputLayout(Map.of(), 1, Map.of());
  private static final long HOUR_NANOS = Duration.ofHours(1).toNanos();

  @Test
  void topicThatStaysDeletedIsBlamedOnlyForAStallSoonAfter() {
    DeletedInputs deleted = new DeletedInputs(withId(1));

    assertThat(deleted.restartReason(withId(1), true, 0)).isEmpty();
    assertThat(deleted.restartReason(NO_TOPIC, false, 1)).isEmpty();
    assertThat(deleted.restartReason(NO_TOPIC, true, 2)).get().asString().contains("orders");
    assertThat(deleted.restartReason(NO_TOPIC, true, HOUR_NANOS)).isEmpty();
  }

  @Test
  void topicThatCameAfterTheStartIsKnownWhenItComesBack() {
    DeletedInputs deleted = new DeletedInputs(NO_TOPIC);

    assertThat(deleted.restartReason(withId(1), false, 0)).isEmpty();
    assertThat(deleted.restartReason(NO_TOPIC, false, 1)).isEmpty();
    assertThat(deleted.restartReason(withId(2), false, HOUR_NANOS))
        .contains("Input topic orders was deleted and created again");
  }

  private static InputLayout withId(long id) {
    return new InputLayout(
        Map.of("orders", new InputLayout.TopicShape(new Uuid(id, id), 1)), 1, Map.of());
  }
}
