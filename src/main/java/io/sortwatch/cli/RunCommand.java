package io.sortwatch.cli;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.http.HttpService;
import io.sortwatch.notify.internal.Webhook;
import io.sortwatch.service.internal.Job;
import io.sortwatch.service.internal.RunService;
import io.sortwatch.service.internal.StopSignal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code sortwatch run}: watches topics on the user's cluster until it is stopped. */
@Command(
    name = "run",
    abbreviateSynopsis = true,
    sortOptions = false,
    description = {
      "Watch topics, and publish the exact inversion count of each window.",
      "Each option is also a key in the --config file, and a SORTWATCH_* variable."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  How out of order are a topic's timestamps?",
      "    sortwatch run --input clicks --value timestamp --group-by partition --print",
      "  Do each device's sequence numbers arrive in order?",
      "    sortwatch run --input readings --value field:seq --group-by field:device --window 10s",
      "  With everything in a file:",
      "    sortwatch run --config sortwatch.properties"
    })
final class RunCommand implements Runnable {
  @Mixin final ClusterOptions clusterOptions;
  @Mixin final MonitorOptions monitorOptions = new MonitorOptions();

  @Option(
      names = "--print",
      description =
          "Also print results, summaries and alerts. Many small series are cut to the worst.")
  boolean print;

  @Mixin final NotifyOption notifyOption = new NotifyOption();
  @Mixin final ApplicationOptions applicationOptions = new ApplicationOptions();
  @Mixin final HttpOption httpOption = new HttpOption();

  private final Terminal terminal;

  RunCommand(Terminal terminal) {
    this.terminal = terminal;
    this.clusterOptions = new ClusterOptions(terminal);
  }

  @Override
  public void run() {
    Webhook webhook = notifyOption.webhook(terminal.secrets());
    Job job = job();
    try (HttpService http = httpOption.bind();
        Cluster cluster = clusterOptions.connect();
        StopSignal stop = new StopSignal()) {
      new RunService(job, cluster, terminal.err(), stop)
          .notifying(webhook)
          .run(http, prepared -> print ? new Printer(cluster, prepared, terminal.out()) : null);
    }
  }

  Job job() {
    CommandSpec command = clusterOptions.command;
    MonitorList monitors =
        new MonitorList(command, new ConfigSources(terminal.env()).settings(command));
    return new Job(
        applicationOptions.application(terminal),
        monitors.monitors(monitorOptions, clusterOptions.registrySettings()));
  }
}
