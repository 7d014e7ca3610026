package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.TestProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two ways in which a user starts Sortwatch. */
class PackagedJarIT {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  @TempDir Path elsewhere;

  @Test
  void jarAloneRunsTheDemoQuietlyAndCleansUpOnASignal() throws IOException {
    Files.copy(Path.of("target", "sortwatch.jar"), elsewhere.resolve("sortwatch.jar"));
    Path temporary = Files.createDirectory(elsewhere.resolve("tmp"));
    ProcessBuilder command =
        new ProcessBuilder(
            TestProcess.javaProgram(),
            "-Djava.io.tmpdir=" + temporary,
            "-jar",
            "sortwatch.jar",
            "demo",
            "--http",
            "127.0.0.1:0");
    try (TestProcess demo = TestProcess.start(command.directory(elsewhere.toFile()))) {
      demo.awaitStdout("sensor-a +n=\\d+ +inversions=0 ");
      demo.awaitStdout("sensor-c +n=\\d+ +inversions=[1-9]");
      assertThat(temporary).isNotEmptyDirectory();
      demo.signal("TERM");

      assertThat(demo.awaitExit(PATIENCE)).isEqualTo(143);
      assertThat(demo.stderr())
          .contains("simulated", "http://127.0.0.1:")
          .doesNotContain("WARN", "INFO");
      assertThat(demo.stderr().lines()).hasSizeBetween(4, 6);
      assertThat(temporary).isEmptyDirectory();
    }
  }

  @Test
  void launcherWorksThroughALinkFromAnyDirectory() throws IOException {
    Files.createSymbolicLink(elsewhere.resolve("sw"), Path.of("bin", "sortwatch").toAbsolutePath());
    Files.writeString(elsewhere.resolve("my values.txt"), "3\n1\n2\n");
    ProcessBuilder command =
        new ProcessBuilder("sh", "-c", "./sw --version && ./sw count --json 'my values.txt'");
    try (TestProcess launcher = TestProcess.start(command.directory(elsewhere.toFile()))) {
      assertThat(launcher.awaitExit(PATIENCE)).as(launcher.stderr()).isZero();

      assertThat(launcher.stdout()).containsPattern("^sortwatch \\d").contains("\"inversions\":2");
      assertThat(launcher.stderr()).as("the jar is fresh, so nothing is built").isEmpty();
    }
  }
}
