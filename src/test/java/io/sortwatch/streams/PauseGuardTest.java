package io.sortwatch.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatNoException;

import org.apache.kafka.streams.errors.TaskMigratedException;
import org.junit.jupiter.api.Test;

class PauseGuardTest {
  private static final long SECOND = 1_000_000_000L;

  private final PauseGuard fence = new PauseGuard(0);

  @Test
  void pauseBeforeACommitWithoutOffsetsAbortsIt() {
    fence.published();

    assertThatExceptionOfType(TaskMigratedException.class)
        .isThrownBy(() -> fence.beforeCommit(7 * SECOND));
  }

  @Test
  void taskWaitsAfterAPauseUntilItWouldHaveBeenTold() {
    assertThat(fence.mayAct(SECOND)).isTrue();
    for (int second = 8; second < 18; second++) {
      assertThat(fence.mayAct(second * SECOND)).isFalse();
    }
    assertThat(fence.mayAct(18 * SECOND)).isTrue();
  }

  @Test
  void taskThatCommitsOffsetsLeavesFencingToKafka() {
    fence.recordRead();
    fence.published();

    assertThatNoException().isThrownBy(() -> fence.beforeCommit(60 * SECOND));
  }
}
