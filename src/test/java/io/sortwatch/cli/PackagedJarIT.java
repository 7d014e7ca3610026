package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.TestProcess;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
  void jarHoldsALicenceForEveryLibraryThatItBundles() throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(Path.of("target", "sortwatch.jar"))) {
      Path licenses = jar.getPath("META-INF", "licenses");
      List<MatchResult> bundled =
          find(licenses.resolve("BUNDLED.txt"), "([\\w.-]+:([\\w.-]+)):jar:");
      Map<String, String> indexed = new HashMap<>();
      find(licenses.resolve("INDEX.txt"), "(?m)^(\\S+:\\S+) +(\\S+)$")
          .forEach(row -> indexed.put(row.group(1), row.group(2)));

      assertThat(bundled).map(library -> library.group(2)).contains("avro", "wire-schema-jvm");
      for (MatchResult library : bundled) {
        String terms = indexed.remove(library.group(1));
        Path own = licenses.resolve(library.group(2));
        assertThat(
                terms == null ? holdsLicence(own) : Files.exists(licenses.resolve(terms + ".txt")))
            .as("%s has a licence: add it to src/main/licenses/INDEX.txt", library.group(1))
            .isTrue();
      }
      assertThat(indexed).as("in INDEX.txt, but no longer bundled").isEmpty();
    }
  }

  /** The other tests have Guava on their class path, which the jar leaves out of Wire. */
  @Test
  void jarAloneReadsAProtoFile() throws IOException {
    Files.writeString(
        elsewhere.resolve("order.proto"),
        """
        syntax = "proto3";
        import "google/protobuf/timestamp.proto";
        message Order {
          repeated int64 lines = 1 [packed = true];
          map<string, google.protobuf.Timestamp> times = 2;
          oneof state { Kind kind = 3; }
          enum Kind { NEW = 0; }
          reserved 4 to 6;
        }
        """);
    Files.write(elsewhere.resolve("order.bin"), new byte[] {0x0a, 3, 3, 1, 2});
    String jar = Path.of("target", "sortwatch.jar").toAbsolutePath().toString();
    ProcessBuilder command = new ProcessBuilder(TestProcess.javaProgram(), "-jar", jar, "count");
    command.command().addAll(List.of("order.bin", "--schema=order.proto", "--value=field:lines"));
    command.command().add("--json");
    try (TestProcess count = TestProcess.start(command.directory(elsewhere.toFile()))) {
      assertThat(count.awaitExit(PATIENCE)).as(count.stderr()).isZero();
      assertThat(count.stdout()).contains("\"inversions\":2");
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

      String commit = Files.exists(Path.of(".git")) ? "\\p{XDigit}{7,}(-dirty)?" : "unknown";
      assertThat(launcher.stdout())
          .containsPattern("^sortwatch [\\d.]+ \\(commit " + commit + "\\)\n")
          .contains("\"inversions\":2");
      assertThat(launcher.stderr()).as("the jar is fresh, so nothing is built").isEmpty();
    }
  }

  private static List<MatchResult> find(Path file, String regex) throws IOException {
    return Pattern.compile(regex).matcher(Files.readString(file)).results().toList();
  }

  private static boolean holdsLicence(Path folder) throws IOException {
    if (!Files.exists(folder)) {
      return false;
    }
    try (Stream<Path> files = Files.walk(folder)) {
      return files.anyMatch(file -> file.getFileName().toString().startsWith("LICENSE"));
    }
  }
}
