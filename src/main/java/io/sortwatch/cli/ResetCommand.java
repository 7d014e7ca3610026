package io.sortwatch.cli;

import io.sortwatch.cluster.internal.Application;
import io.sortwatch.cluster.internal.Cluster;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sortwatch reset}: forgets an application. */
@Command(
    name = "reset",
    sortOptions = false,
    description = {
      "Forget an application's offsets, open windows, baselines and settings.",
      "Its next run reads the input from the start, and publishes those windows again. Input and"
          + " published topics are left alone."
    },
    footerHeading = "%nExample:%n",
    footer = "  sortwatch reset --bootstrap-server kafka:9092 --application-id sortwatch")
final class ResetCommand implements Runnable {
  @Mixin final ClusterOptions clusterOptions;
  @Mixin final ApplicationOptions applicationOptions = new ApplicationOptions();

  private final Terminal terminal;

  ResetCommand(Terminal terminal) {
    this.terminal = terminal;
    this.clusterOptions = new ClusterOptions(terminal);
  }

  @Override
  public void run() {
    Application application = applicationOptions.application(terminal);
    try (Cluster cluster = clusterOptions.connect()) {
      application.reset(cluster);
    }
    terminal.err().println("Application '" + application.id() + "' is reset.");
  }
}
