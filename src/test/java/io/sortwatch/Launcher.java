package io.sortwatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/** What bin/sortwatch and the image give the JVM, for running classes that are not packaged. */
public final class Launcher {
  private Launcher() {}

  /** Takes what a user would put in {@code SORTWATCH_JAVA_OPTS}. */
  public static List<String> jvmOptions(String given) {
    return jvmOptions(Map.of("SORTWATCH_JAVA_OPTS", given));
  }

  static List<String> jvmOptions(Map<String, String> environment) {
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-euc", ". bin/jvm-options.sh; printf '%s\\n' $jvm_options");
    shell.environment().putAll(environment);
    try (TestProcess process = TestProcess.start(shell)) {
      assertThat(process.awaitExit(Duration.ofSeconds(30))).as(process.stderr()).isZero();
      return process.stdout().strip().lines().toList();
    }
  }
}
