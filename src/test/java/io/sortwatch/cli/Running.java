package io.sortwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A command on a thread of this JVM. Closing stops it, as a signal would. */
final class Running implements AutoCloseable {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final Thread thread;
  private volatile int exitCode = -1;

  Running(Map<String, String> env, List<String> args) {
    thread =
        new Thread(
            () ->
                exitCode =
                    Main.execute(
                        args.toArray(String[]::new),
                        env,
                        InputStream.nullInputStream(),
                        new PrintStream(out, true, UTF_8),
                        new PrintStream(err, true, UTF_8)));
    thread.start();
  }

  static Running of(List<String> args) {
    return new Running(Map.of(), args);
  }

  /** Runs a command to its end, which must be a success. */
  static void succeed(List<String> args) {
    Running command = of(args);
    assertThat(command.awaitExit()).as(command.stderr()).isZero();
  }

  Running awaitWatching() {
    await()
        .atMost(Duration.ofSeconds(90))
        .until(() -> stderr().contains("Watching") || !thread.isAlive());
    assertThat(stderr()).contains("Watching");
    return this;
  }

  /** Returns the address of the live page, once it is watching. */
  URI page() {
    return URI.create(stderr().replaceFirst("(?s).*page is at (\\S+).*", "$1"));
  }

  int awaitExit() {
    await()
        .atMost(Duration.ofSeconds(60))
        .pollInterval(Duration.ofMillis(5))
        .until(() -> !thread.isAlive());
    return exitCode;
  }

  String stdout() {
    return out.toString(UTF_8);
  }

  String stderr() {
    return err.toString(UTF_8);
  }

  @Override
  public void close() {
    thread.interrupt();
    assertThat(awaitExit()).as(stderr()).isZero();
  }
}
