package io.sortwatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A JVM that is given two collectors does not start, so each case starts one. */
class LauncherTest {
  @ParameterizedTest
  @CsvSource({
    "SORTWATCH_JAVA_OPTS, '', Parallel",
    "SORTWATCH_JAVA_OPTS, -Xmx512m -XX:+UseCompressedOops -XX:+DisableExplicitGC, Parallel",
    "SORTWATCH_JAVA_OPTS, -Xmx384m, Serial",
    "SORTWATCH_JAVA_OPTS, -XX:+UseG1GC -Xmx384m, G1",
    "SORTWATCH_JAVA_OPTS, -Dcontact=ops@example.com, Parallel",
    "SORTWATCH_JAVA_OPTS, -Xmx1g -XX:+UseG1GC, G1",
    "JAVA_TOOL_OPTIONS, -XX:+UseSerialGC, Serial",
    "JDK_JAVA_OPTIONS, \"-XX:+UseSerialGC\", Serial",
    "_JAVA_OPTIONS, -XX:+UseG1GC, G1"
  })
  void theCollectorGoesByTheHeapUnlessTheUserChoseOne(
      String variable, String given, String expected) {
    assertThat(collectorLog(Map.of(variable, given))).isEqualTo("Using " + expected);
  }

  @Test
  void aFileOfOptionsMayChooseTheCollector(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("options"), "-XX:+UseSerialGC");

    assertThat(collectorLog(Map.of("JDK_JAVA_OPTIONS", "@" + file))).isEqualTo("Using Serial");
  }

  @Test
  void hugePagesCanBeRefusedInAVariableThatTheCommandLineWouldBeat() {
    assertThat(Launcher.jvmOptions(Map.of("JAVA_TOOL_OPTIONS", "-XX:-UseTransparentHugePages")))
        .containsExactly("-XX:+UseParallelGC");
  }

  /** Any warning of the JVM would be in this too, as it would be among a command's results. */
  private static String collectorLog(Map<String, String> environment) {
    List<String> command = new ArrayList<>(List.of(TestProcess.javaProgram()));
    command.addAll(Launcher.jvmOptions(environment));
    command.addAll(List.of("-Xlog:gc:stdout:none", "-version"));
    ProcessBuilder java = new ProcessBuilder(command);
    java.environment().putAll(environment);
    try (TestProcess process = TestProcess.start(java)) {
      assertThat(process.awaitExit(Duration.ofSeconds(30))).as(process.stderr()).isZero();
      return process.stdout().strip();
    }
  }
}
