package io.sortwatch.cli;

import io.sortwatch.cluster.internal.Application;
import io.sortwatch.cluster.internal.ClientSettings;
import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.demo.EmbeddedBroker;
import io.sortwatch.demo.Scratch;
import io.sortwatch.demo.Traffic;
import io.sortwatch.http.HttpService;
import io.sortwatch.input.Selection;
import io.sortwatch.service.internal.InputTopics;
import io.sortwatch.service.internal.Job;
import io.sortwatch.service.internal.Monitor;
import io.sortwatch.service.internal.RunService;
import io.sortwatch.service.internal.StopSignal;
import io.sortwatch.streams.Settings;
import io.sortwatch.text.internal.Failure;
import io.sortwatch.window.Windowing;
import java.io.IOException;
import java.io.PrintStream;
import java.net.BindException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sortwatch demo}: {@code run} on a broker of its own, with simulated traffic. */
@Command(
    name = "demo",
    description = {
      "Try Sortwatch on simulated traffic, with a Kafka broker inside this process.",
      "Four sensors send their clock readings over simulated networks, one of which degrades.",
      "A second topic has 10,000 quiet keys, whose updates sometimes overtake each other."
    },
    footerHeading = "%nExamples:%n",
    footer = {"  sortwatch demo", "  sortwatch demo --for 90s --kafka-port 9092"})
final class DemoCommand implements Callable<Integer> {
  private static final String READINGS = "readings";
  private static final String UPDATES = "updates";
  private static final Duration WINDOW = Duration.ofSeconds(2);

  @Option(
      names = "--for",
      paramLabel = "DURATION",
      converter = DurationConverter.class,
      description = "Stop after this much traffic, such as 30s. Default: at Ctrl-C.")
  @Nullable Duration length;

  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      description = "The broker's port on loopback, for other clients. Default: any free one.")
  int kafkaPort;

  @Mixin final HttpOption httpOption = new HttpOption();

  private final Terminal terminal;

  DemoCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  @SuppressWarnings("try") // The traffic flows in the background for as long as it is open.
  public Integer call() throws IOException {
    if (kafkaPort < 0 || kafkaPort > 65_535) {
      throw Failure.usage("--kafka-port takes 0 to 65535.");
    }
    try (StopSignal stop = new StopSignal();
        HttpService http = httpOption.bindAnywhere();
        Scratch scratch = Scratch.create();
        EmbeddedBroker broker = startBroker(scratch.path().resolve("kafka"));
        Cluster cluster =
            Cluster.connect(
                new ClientSettings(Map.of("bootstrap.servers", broker.bootstrapServer())))) {
      cluster.ensureTopic(READINGS);
      cluster.ensureTopic(UPDATES);
      PrintStream err = terminal.err();
      err.printf(
          "Kafka is at %s. Sending simulated traffic to %s (busy sensors) and %s (quiet keys):"
              + " %s. Ctrl-C stops it.%n",
          broker.bootstrapServer(), READINGS, UPDATES, Traffic.describe());
      err.printf(
          "In another terminal, try: bin/sortwatch scan --bootstrap-server %s --input %s%n",
          broker.bootstrapServer(), UPDATES);
      if (length != null) {
        CompletableFuture.delayedExecutor(length.toMillis(), TimeUnit.MILLISECONDS)
            .execute(stop::request);
      }
      try (Traffic traffic = Traffic.start(broker.bootstrapServer(), READINGS, UPDATES)) {
        new RunService(job(scratch.path().resolve("state")), cluster, err, stop)
            .run(http, job -> new Printer(cluster, job, terminal.out()));
      }
    }
    return 0;
  }

  private EmbeddedBroker startBroker(Path directory) throws IOException {
    terminal.err().println("Starting a Kafka broker...");
    try {
      return EmbeddedBroker.start(directory, kafkaPort, Map.of());
    } catch (BindException e) {
      throw Failure.failed(
          "Cannot listen on port %d (%s): choose another with --kafka-port."
              .formatted(kafkaPort, e.getMessage()));
    }
  }

  private static Job job(Path stateDir) {
    Settings settings =
        Settings.of(Windowing.tumbling(WINDOW)).withSummaries("sortwatch.metrics.summaries");
    return new Job(
        new Application("sortwatch-demo", stateDir),
        List.of(monitor("sensors", READINGS, settings), monitor("rows", UPDATES, settings)));
  }

  private static Monitor monitor(String name, String topic, Settings settings) {
    return new Monitor(
        name, InputTopics.named(List.of(topic), settings), Selection.defaults(), settings);
  }
}
