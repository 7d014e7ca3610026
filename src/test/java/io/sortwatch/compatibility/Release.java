package io.sortwatch.compatibility;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Prerequisite;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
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

  /** Builds the jars that are missing. A complete build does so before any test's deadline runs. */
  public static void main(String[] args) {
    for (Release release : values()) {
      System.out.println(release.jar());
    }
  }

  /** Returns the jar, or leaves the test out if there is no git history to build it from. */
  public synchronized Path jar() {
    String folder = System.getProperty("sortwatch.releases", "target/released");
    Path jar = Path.of(folder, "sortwatch-" + commit + ".jar").toAbsolutePath();
    if (!Files.exists(jar)) {
      try {
        buildOnce(jar);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return jar;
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

  /** Test JVMs take turns, and the jar appears whole or not at all. */
  private void buildOnce(Path jar) throws IOException {
    Files.createDirectories(jar.getParent());
    try (FileChannel turn = FileChannel.open(Path.of(jar + ".lock"), CREATE, WRITE)) {
      turn.lock();
      if (!Files.exists(jar)) {
        // The build may be on another file system, from which a move is not atomic.
        Path partial = Files.move(build(), Path.of(jar + ".part"), REPLACE_EXISTING);
        Files.move(partial, jar, ATOMIC_MOVE);
      }
    }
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
