package io.sortwatch.cli;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.http.HttpService;
import io.sortwatch.input.Selection;
import io.sortwatch.service.internal.InputTopics;
import io.sortwatch.service.internal.Job;
import io.sortwatch.service.internal.RunService;
import io.sortwatch.service.internal.StopSignal;
import io.sortwatch.streams.Settings;
import io.sortwatch.text.internal.Failure;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The processor, against the user's cluster. */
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

  @Option(names = "--input", paramLabel = "TOPIC", split = ",", description = "Topics to watch.")
  List<String> input = new ArrayList<>();

  @Option(
      names = "--input-pattern",
      paramLabel = "REGEX",
      description = "Watch the topics whose whole name matches, but never Sortwatch's own.")
  @Nullable String inputPattern;

  @Mixin final OutputOptions outputOptions = new OutputOptions();

  @Option(
      names = "--print",
      description =
          "Also print results, summaries and alerts. Many small series are cut to the worst.")
  boolean print;

  @Mixin final SelectionOptions selectionOptions = new SelectionOptions();
  @Mixin final SequenceOption sequenceOption = new SequenceOption();

  @Option(
      names = "--time",
      paramLabel = "SOURCE",
      description =
          "What drives windows: timestamp (the default), field:PATH, header:NAME, header:NAME:int64"
              + " or :int32, or match:REGEX.")
  String time = "timestamp";

  @Option(
      names = "--time-unit",
      paramLabel = "UNIT",
      description = "What a number in --time counts: s, ms, us, ns, or auto (the default).")
  String timeUnit = "auto";

  @Mixin final WindowOptions windowOptions = new WindowOptions();
  @Mixin final AlertOptions alertOptions = new AlertOptions();
  @Mixin final CounterOption counterOption = new CounterOption();
  @Mixin final ApplicationOptions applicationOptions = new ApplicationOptions();
  @Mixin final HttpOption httpOption = new HttpOption();

  private final Terminal terminal;

  RunCommand(Terminal terminal) {
    this.terminal = terminal;
    this.clusterOptions = new ClusterOptions(terminal);
  }

  @Override
  public void run() {
    Job job = Failure.checkingUsage(this::job);
    try (HttpService http = httpOption.bind();
        Cluster cluster = clusterOptions.connect();
        StopSignal stop = new StopSignal()) {
      new RunService(job, cluster, terminal.err(), stop)
          .run(http, prepared -> print ? new Printer(cluster, prepared, terminal.out()) : null);
    }
  }

  /** Throws {@link IllegalArgumentException}, naming the option at fault. */
  Job job() {
    if (input.isEmpty() == (inputPattern == null)) {
      throw Failure.usage("Say what to watch with either --input or --input-pattern.");
    }
    selectionOptions.schemaOptions.configure(clusterOptions.registrySettings());
    Selection selection = selectionOptions.selection().withTime(time).withTimeUnit(timeUnit);
    Settings base = Settings.of(windowOptions.windowing()).withCounter(counterOption.counter());
    Settings settings = sequenceOption.applyTo(outputOptions.applyTo(base), selection);
    InputTopics inputs =
        inputPattern == null
            ? InputTopics.named(input, settings)
            : InputTopics.matching(inputPattern, settings);
    return new Job(
        applicationOptions.application(terminal),
        inputs,
        selection,
        alertOptions.applyTo(settings, inputs::includes),
        outputOptions.wantsDefaultSummaries());
  }
}
