package io.sortwatch.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Prerequisite;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * The released versions of the product. Each is built from its commit once, and kept in {@code
 * target/released}, or in the folder that the property {@code sortwatch.releases} names.
 */
public enum Release {
  V0_1_0("3525f76"),
  V0_2_0("10cd9b5");

  private static final Duration PATIENCE = Duration.ofMinutes(10);

  private final String commit;

  Release(String commit) {
    this.commit = commit;
  }

  /** Returns the jar, or leaves the test out if there is no git history to build it from. */
  public synchronized Path jar() {
    String folder = System.getProperty("sortwatch.releases", "target/released");
    Path cached = Path.of(folder, "sortwatch-" + commit + ".jar").toAbsolutePath();
    if (!Files.exists(cached)) {
      try {
        Files.createDirectories(cached.getParent());
        Files.move(build(), cached, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return cached;
  }

  /** Starts the released command line, with nothing of the current code on its class path. */
  public TestProcess start(List<String> args) {
    List<String> command = new ArrayList<>();
    command.addAll(List.of(TestProcess.javaProgram(), "-Djava.io.tmpdir=" + TestBroker.scratch()));
    command.addAll(TestProcess.QUICK_JVM);
    command.addAll(List.of("-jar", jar().toString()));
    command.addAll(args);
    return TestProcess.start(new ProcessBuilder(command));
  }

  private Path build() {
    Path folder = TestBroker.scratch();
    String archive = folder.resolve("source.tar").toString();
    try (TestProcess git = start(Path.of("."), "git", "archive", "--output", archive, commit)) {
      if (git.awaitExit(PATIENCE) != 0) {
        Prerequisite.missing("git has no commit " + commit + ": " + git.stderr().strip());
      }
    }
    run(folder, "tar", "-xf", archive);
    run(folder, "mvn", "-B", "-q", "-Dquick", "-Dmaven.test.skip", "package");
    return folder.resolve("target").resolve("sortwatch.jar");
  }

  private static void run(Path folder, String program, String... args) {
    try (TestProcess process = start(folder, program, args)) {
      assertThat(process.awaitExit(PATIENCE))
          .as("%s: %s%s", program, process.stdout(), process.stderr())
          .isZero();
    }
  }

  private static TestProcess start(Path folder, String program, String... args) {
    List<String> command = new ArrayList<>(List.of(Prerequisite.program(program).toString()));
    command.addAll(List.of(args));
    return TestProcess.start(new ProcessBuilder(command).directory(folder.toFile()));
  }
}
