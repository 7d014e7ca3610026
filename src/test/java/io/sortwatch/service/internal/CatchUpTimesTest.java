package io.sortwatch.service.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.cluster.internal.Application;
import io.sortwatch.service.internal.CatchUpTimes.TaskPosition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatchUpTimesTest {
  private static final long HOUR = 3_600_000;
  private static final long LIMIT = 12 * HOUR;
  private static final long START = 1_700_000_000_000L;

  @TempDir Path stateDir;

  @Test
  void startsThatTouchAFolderWithoutCatchingUpDoNotKeepItYoung() throws IOException {
    Path behind = touch(0, START);
    Path level = touch(1, START);
    for (long now = START + 5 * HOUR; now < START + LIMIT; now += 5 * HOUR) {
      CatchUpTimes times = new CatchUpTimes(app());
      times.dropOlderThan(LIMIT, now);
      times.record(Map.of(0, new TaskPosition(10, 500), 1, new TaskPosition(499, 500)), now);
      assertThat(behind).exists();
      touch(0, now);
    }

    new CatchUpTimes(app()).dropOlderThan(LIMIT, START + LIMIT + 1);

    assertThat(behind).doesNotExist();
    assertThat(level).exists();
  }

  @Test
  void standbyThatFollowsABusyChangelogStaysYoungUntilItIsCutOff() throws IOException {
    touch(0, START);
    CatchUpTimes times = new CatchUpTimes(app());
    for (int hour = 1; hour <= 20; hour++) {
      times.record(Map.of(0, new TaskPosition(hour * 100 - 50, hour * 100)), START + hour * HOUR);
    }

    assertThat(times.olderThan(LIMIT, START + 19 * HOUR + LIMIT)).isEmpty();
    assertThat(times.olderThan(LIMIT, START + 19 * HOUR + LIMIT + 1)).containsExactly(0);
  }

  @Test
  void rebuiltFolderDoesNotInheritTheOldTime() throws IOException {
    touch(0, START);
    CatchUpTimes times = new CatchUpTimes(app());
    times.dropOlderThan(LIMIT, START + 2 * LIMIT);
    touch(0, START + 2 * LIMIT);

    assertThat(new CatchUpTimes(app()).olderThan(LIMIT, START + 2 * LIMIT)).isEmpty();
  }

  @Test
  void damagedFileVouchesForNothing() throws IOException {
    touch(3, START);
    Files.writeString(app().caughtUpFile(), "3=soon");

    assertThat(new CatchUpTimes(app()).olderThan(LIMIT, START)).containsExactly(3);
  }

  @Test
  void limitsStayBelowTheTombstonesLifeWhateverIsAsked() {
    String maxAge = "state.cleanup.dir.max.age.ms";
    OptionalLong day = OptionalLong.of(24 * HOUR);
    OptionalLong unknown = OptionalLong.empty();

    assertThat(StateAgeLimits.of(day, Map.of())).isEqualTo(new StateAgeLimits(LIMIT, LIMIT));
    assertThat(StateAgeLimits.of(day, Map.of(maxAge, -1)).atStartMs()).isEqualTo(LIMIT);
    assertThat(StateAgeLimits.of(day, Map.of(maxAge, 99 * HOUR)).atStartMs()).isEqualTo(LIMIT);
    assertThat(StateAgeLimits.of(day, Map.of(maxAge, 5))).isEqualTo(new StateAgeLimits(5, LIMIT));
    assertThat(StateAgeLimits.of(OptionalLong.of(10), Map.of()))
        .isEqualTo(new StateAgeLimits(5, HOUR / 2));
    assertThat(StateAgeLimits.of(unknown, Map.of())).isEqualTo(new StateAgeLimits(HOUR, LIMIT));
    assertThat(StateAgeLimits.of(unknown, Map.of(maxAge, LIMIT)).atStartMs()).isEqualTo(LIMIT);
    assertThat(StateAgeLimits.of(unknown, Map.of("topic.delete.retention.ms", "800")).atStartMs())
        .isEqualTo(400);
  }

  private Application app() {
    return new Application("app", stateDir);
  }

  private Path touch(int task, long timeMs) throws IOException {
    Path folder = Files.createDirectories(app().tasksDir().resolve("0_" + task));
    return Files.setLastModifiedTime(folder, FileTime.fromMillis(timeMs));
  }
}
