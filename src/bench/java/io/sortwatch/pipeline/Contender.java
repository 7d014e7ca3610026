package io.sortwatch.pipeline;

import io.sortwatch.Deployment;
import io.sortwatch.Launcher;
import io.sortwatch.TestProcess;
import io.sortwatch.cli.Main;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What is measured. Each runs in a new JVM under the same Kafka settings. */
enum Contender {
  STATELESS("Stateless", "stateless"),
  DSL("DSL aggregate", "dsl"),
  SORTWATCH("Sortwatch", "run"),
  /** The packaged jar with a 384 MB heap. The others have 1 GB. */
  LAUNCHER("bin/sortwatch", "run");

  final String label;
  private final String command;

  Contender(String label, String command) {
    this.label = label;
    this.command = command;
  }

  /** The JIT compiler shares two cores with the broker, and Sortwatch gives it more to do. */
  Duration warmUp() {
    return Duration.ofSeconds(this == STATELESS || this == DSL ? 18 : 30);
  }

  TestProcess start(Deployment app, String options) {
    return start(app, options, "");
  }

  /** The JVM has the launcher's options, with any that are given here in their place. */
  TestProcess start(Deployment app, String options, String jvmOptions) {
    // Sortwatch runs as it does by default, with its metrics and its live page.
    List<String> args = new ArrayList<>(app.run(options + " --http 127.0.0.1:0"));
    args.set(0, command);
    if (this == LAUNCHER) {
      args.add(0, label);
      ProcessBuilder launcher = new ProcessBuilder(args);
      launcher
          .environment()
          .merge("SORTWATCH_JAVA_OPTS", "-Xmx384m", (given, heap) -> heap + " " + given);
      return TestProcess.start(launcher);
    }
    List<String> jvm = new ArrayList<>(Launcher.jvmOptions("-Xmx1g " + jvmOptions));
    // BENCH_JFR=FILE records a profile of Sortwatch in its steady state.
    String profile = System.getenv("BENCH_JFR");
    if (profile != null && this == SORTWATCH) {
      jvm.add(
          "-XX:StartFlightRecording=settings=profile,delay=36s,duration=8s,filename=" + profile);
    }
    return TestProcess.java(
        jvm, Map.of("MALLOC_ARENA_MAX", "2"), this == SORTWATCH ? Main.class : Peer.class, args);
  }
}
