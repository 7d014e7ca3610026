package io.sortwatch.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Prerequisite;
import io.sortwatch.TestProcess;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Runs the tools that check the shipped files. */
final class Programs {
  private Programs() {}

  /** Prepares a program on the PATH, or leaves the test out. */
  static ProcessBuilder command(String program, String... arguments) {
    List<String> command = new ArrayList<>(List.of(Prerequisite.program(program).toString()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }

  /** Requires the command to succeed, and returns its standard output. */
  static String succeed(ProcessBuilder command) {
    try (TestProcess process = TestProcess.start(command)) {
      int exit = process.awaitExit(Duration.ofSeconds(60));
      assertThat(exit).as("%s%s", process.stdout(), process.stderr()).isZero();
      return process.stdout();
    }
  }
}
