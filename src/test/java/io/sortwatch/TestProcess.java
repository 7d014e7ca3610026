package io.sortwatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.sortwatch.cli.Main;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A child process whose output is kept in files. Closing kills it. */
public final class TestProcess implements AutoCloseable {
  /** A JVM that starts fast, for short lives on few cores. */
  public static final List<String> QUICK_JVM =
      List.of("-Xmx512m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1");

  private static final Duration PATIENCE = Duration.ofSeconds(120);

  private final Process process;
  private final Path out;
  private final Path err;
  private final Thread reaper;

  private TestProcess(ProcessBuilder builder, Path folder) {
    out = folder.resolve("stdout");
    err = folder.resolve("stderr");
    try {
      process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    reaper = new Thread(process::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(reaper);
  }

  /** Starts the command line. */
  public static TestProcess sortwatch(String... args) {
    return sortwatch(List.of(args));
  }

  public static TestProcess sortwatch(List<String> args) {
    return java(QUICK_JVM, Map.of(), Main.class, args);
  }

  /** Starts a main class on the class path of the tests. */
  public static TestProcess java(
      List<String> jvmOptions, Map<String, String> env, Class<?> main, List<String> args) {
    return java(jvmOptions, env, List.of(), main, args);
  }

  /** Starts a main class, with some folders ahead of the class path of the tests. */
  public static TestProcess java(
      List<String> jvmOptions,
      Map<String, String> env,
      List<Path> ahead,
      Class<?> main,
      List<String> args) {
    StringBuilder classPath = new StringBuilder();
    ahead.forEach(classes -> classPath.append(classes).append(File.pathSeparator));
    classPath.append(System.getProperty("java.class.path"));
    Path folder = TestBroker.scratch();
    List<String> command = new ArrayList<>(List.of(javaProgram(), "-Djava.io.tmpdir=" + folder));
    command.addAll(jvmOptions);
    command.addAll(List.of("-cp", classPath.toString(), main.getName()));
    command.addAll(args);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().putAll(env);
    return new TestProcess(builder, folder);
  }

  public static TestProcess start(ProcessBuilder builder) {
    return new TestProcess(builder, TestBroker.scratch());
  }

  public static String javaProgram() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  public String stdout() {
    return read(out);
  }

  public String stderr() {
    return read(err);
  }

  public Matcher awaitStdout(String regex) {
    return awaitText(this::stdout, regex);
  }

  public Matcher awaitStderr(String regex) {
    return awaitText(this::stderr, regex);
  }

  public int awaitExit(Duration within) {
    try {
      if (!process.waitFor(within.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new AssertionError("Still running after " + within + ": " + stderr());
      }
      return process.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  public long pid() {
    return process.pid();
  }

  /** Returns what this JVM's heap holds after a full collection. */
  public long liveHeapBytes() {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    try (TestProcess histogram =
        start(new ProcessBuilder(jcmd, "" + pid(), "GC.class_histogram"))) {
      return Long.parseLong(histogram.awaitStdout("Total\\s+\\d+\\s+(\\d+)\\s").group(1));
    }
  }

  /** Sends this process a signal, such as {@code TERM} or {@code STOP}. */
  public void signal(String name) {
    try (TestProcess kill = start(new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid()))) {
      if (kill.awaitExit(PATIENCE) != 0) {
        throw new AssertionError("Cannot send SIG" + name + ": " + kill.stderr() + stderr());
      }
    }
  }

  /** Waits for a failure that an operator can act on, and returns its one sentence. */
  public String awaitRefusal() {
    assertThat(awaitExit(Duration.ofSeconds(30))).as(stderr()).isIn(1, 2);
    assertThat(stdout()).isEmpty();
    assertThat(stderr()).hasLineCount(1).startsWith("sortwatch: ").doesNotContain("Exception");
    return stderr();
  }

  @Override
  public void close() {
    process.destroyForcibly();
    awaitExit(PATIENCE);
    Runtime.getRuntime().removeShutdownHook(reaper);
  }

  private Matcher awaitText(Supplier<String> text, String regex) {
    Pattern pattern = Pattern.compile(regex);
    await()
        .atMost(PATIENCE)
        .pollInterval(Duration.ofMillis(20))
        .until(() -> !isAlive() || pattern.matcher(text.get()).find());
    Matcher matcher = pattern.matcher(text.get());
    if (!matcher.find()) {
      throw new AssertionError("Ended without printing " + regex + ": " + stderr());
    }
    return matcher;
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
