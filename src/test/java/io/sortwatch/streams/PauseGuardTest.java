package io.sortwatch.streams;

import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatNoException;

import org.apache.kafka.streams.errors.TaskMigratedException;
import org.junit.jupiter.api.Test;

class PauseGuardTest {
  private static final long SECOND = 1_000_000_000L;

  private final PauseDetector process = new PauseDetector(0);
  private final PauseGuard guard = new PauseGuard(process, ofMinutes(5), 0);

  @Test
  void pauseBeforeACommitWithoutOffsetsAbortsIt() {
    guard.wrote();

    assertThatExceptionOfType(TaskMigratedException.class)
        .isThrownBy(() -> guard.beforeCommit(7 * SECOND));
  }

  @Test
  void pauseStillAbortsACommitThatComesLongAfterIt() {
    guard.wrote();
    runProcess(7, 60);

    assertThatExceptionOfType(TaskMigratedException.class)
        .isThrownBy(() -> guard.beforeCommit(60 * SECOND));
  }

  @Test
  void busyThreadInARunningProcessIsNotPaused() {
    guard.wrote();
    runProcess(1, 60);

    assertThatNoException().isThrownBy(() -> guard.beforeCommit(60 * SECOND));
  }

  @Test
  void threadThatMayHaveMissedItsPollIntervalIsPaused() {
    runProcess(1, 200);

    assertThat(guard.mayAct(200 * SECOND)).isFalse();
  }

  @Test
  void taskStaysIdleAfterAPauseUntilARebalanceWouldHaveRevokedIt() {
    assertThat(guard.mayAct(SECOND)).isTrue();
    for (int second = 8; second < 18; second++) {
      assertThat(guard.mayAct(second * SECOND)).isFalse();
    }
    assertThat(guard.mayAct(18 * SECOND)).isTrue();
  }

  @Test
  void taskThatCommitsOffsetsLeavesFencingToKafka() {
    guard.recordRead();
    guard.wrote();

    assertThatNoException().isThrownBy(() -> guard.beforeCommit(60 * SECOND));
  }

  private void runProcess(int fromSecond, int toSecond) {
    for (int second = fromSecond; second <= toSecond; second++) {
      process.beat(second * SECOND);
    }
  }
}
