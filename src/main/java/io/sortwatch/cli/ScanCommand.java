package io.sortwatch.cli;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.engine.internal.EngineSettings;
import io.sortwatch.input.FileReadings;
import io.sortwatch.input.Selection;
import io.sortwatch.input.internal.RecordPart;
import io.sortwatch.input.internal.SelectionView;
import io.sortwatch.scan.internal.ScanPlan;
import io.sortwatch.scan.internal.TopicScan;
import io.sortwatch.scan.internal.discovery.GivenOptions;
import io.sortwatch.scan.internal.report.ScanReport;
import io.sortwatch.scan.internal.source.FileSource;
import io.sortwatch.scan.internal.source.RangeRequest;
import io.sortwatch.schema.RegistryUnavailableException;
import io.sortwatch.schema.SchemaSettings;
import io.sortwatch.service.internal.InputTopics;
import io.sortwatch.service.internal.StopSignal;
import io.sortwatch.streams.Settings;
import io.sortwatch.text.internal.Failure;
import io.sortwatch.window.Windowing;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** {@code sortwatch scan}: whether a topic is in order, and why not. It only reads. */
@Command(
    name = "scan",
    abbreviateSynopsis = true,
    sortOptions = false,
    description = {
      "Read a range of a topic once, and say whether it is in order, and why not.",
      "It needs only Read and Describe. With no --value, it finds what to check."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  sortwatch scan --bootstrap-server HOST:PORT --input orders",
      "  sortwatch scan --input-pattern 'orders\\..*' --since 2h --html report.html",
      "  sortwatch scan --input-pattern '.*' --save monitors.properties",
      "  sortwatch scan --input orders --all --fail-on-findings",
      "  sortwatch scan --file events.csv --time field:received",
      "",
      "Exit codes: 0 done, 1 failed or partial, 2 wrong usage or input, 3 for a --fail option."
    })
final class ScanCommand implements Callable<Integer> {
  @Spec
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  private CommandSpec command;

  @Mixin private final ClusterOptions clusterOptions;
  @Mixin private final InputOptions input = new InputOptions();

  @Option(
      names = "--file",
      paramLabel = "FILE",
      description = "Scan a file, in any format that count reads; - is standard input.")
  private @Nullable String file;

  @Mixin private final ScanRangeOptions rangeOptions = new ScanRangeOptions();
  @Mixin private final ScanOutput output;
  @Mixin private final SelectionOptions selectionOptions = new SelectionOptions();
  @Mixin private final TimeOptions time = new TimeOptions();
  @Mixin private final SequenceOption sequenceOption = new SequenceOption();

  @Option(
      names = "--tolerance",
      paramLabel = "DURATION",
      converter = DurationConverter.class,
      description =
          "Where some disorder is ordinary, as with no keys, this much is no finding. Default: 1s, or 0s with --value.")
  private @Nullable Duration tolerance;

  @Option(
      names = "--id",
      paramLabel = "SOURCE",
      description =
          "Each event's id, by which copies are known: field:PATH, header:NAME, match:REGEX or key. Default: a field that is unique.")
  private @Nullable String id;

  @Mixin private final WindowOptions windowOptions = new WindowOptions();
  @Mixin private final AlertOptions alertOptions = new AlertOptions();
  @Mixin private final CounterOption counterOption = new CounterOption();
  @Mixin private final FileLayoutOptions layoutOptions;

  private final Terminal terminal;

  ScanCommand(Terminal terminal) {
    this.terminal = terminal;
    clusterOptions = new ClusterOptions(terminal);
    output = new ScanOutput(terminal);
    layoutOptions = new FileLayoutOptions(terminal);
  }

  @Override
  public Integer call() {
    if (Stream.of(!input.topics.isEmpty(), input.pattern != null, file != null)
            .filter(b -> b)
            .count()
        != 1) {
      throw Failure.usage("Say what to scan with one of --input, --input-pattern and --file.");
    }
    output.check(file);
    RangeRequest range = rangeOptions.request(file != null, System.currentTimeMillis());
    selectionOptions.schemaOptions.configure(clusterOptions.registrySettings());
    ParseResult parsed = command.commandLine().getParseResult();
    ScanPlan plan = Failure.checkingUsage(() -> plan(parsed));
    ScanRunLine runLine =
        new ScanRunLine(parsed, clusterOptions.bootstrapServer, terminal.secrets());
    try (StopSignal stop = new StopSignal();
        ScanWatcher watcher = new ScanWatcher(terminal, stop, output.isResults())) {
      Failure.checkingUsage(
          () -> {
            plan.given().selection().schemas().check();
            return plan;
          });
      if (file == null) {
        scanTopics(range, plan, watcher);
      } else {
        output.add(scanFile(file, range, plan, watcher));
      }
      watcher.finish();
      return output.print(
          runLine,
          () ->
              new MonitorsFile(
                  clusterOptions.bootstrapServer,
                  clusterOptions.given(),
                  plan.given().selection().schemas(),
                  terminal.secrets()));
    } catch (RegistryUnavailableException e) {
      throw Failure.failed(String.valueOf(e.getMessage()));
    }
  }

  private ScanPlan plan(ParseResult parsed) {
    Selection selection = time.applyTo(selectionOptions.selection());
    Settings settings = sequenceOption.applyTo(Settings.of(windowOptions.windowing()), selection);
    settings = alertOptions.applyTo(settings, topic -> file == null && isInput(topic));
    // Neither ordered text nor a part of a line can be discovered.
    boolean valueGiven =
        selectionOptions.hasValue()
            || selection.isRanked()
            || SelectionView.of(selection).states() != null
            || (file != null
                && SelectionView.of(selection).parts().stream().anyMatch(RecordPart::isMatch));
    if (id != null) {
      RecordPart.parse(
          "--id",
          id,
          RecordPart.PartKind.FIELD,
          RecordPart.PartKind.HEADER,
          RecordPart.PartKind.MATCH,
          RecordPart.PartKind.KEY);
    }
    GivenOptions given =
        new GivenOptions(
            selection,
            valueGiven,
            parsed.hasMatchedOption("--group-by"),
            parsed.hasMatchedOption("--sequence") ? sequenceOption.sequence : null,
            id);
    EngineSettings engine =
        EngineSettings.of(settings.windowing())
            .withCounter(counterOption.counter())
            .withAlertRules(settings::alertRules)
            .withSeriesExpiryMs(settings.seriesExpiryMs());
    long toleranceMs =
        tolerance != null ? tolerance.toMillis() : valueGiven ? 0 : ScanPlan.DEFAULT_TOLERANCE_MS;
    return new ScanPlan(
        given, engine, toleranceMs, output.hasPage(), Runtime.getRuntime().maxMemory());
  }

  private boolean isInput(String topic) {
    return input.pattern == null
        ? names().contains(topic)
        : matching(input.pattern).includes(topic);
  }

  private List<String> names() {
    return input.topics.stream().map(String::strip).distinct().toList();
  }

  private static InputTopics matching(String pattern) {
    Settings defaults = Settings.of(Windowing.counting(1));
    return Failure.checkingUsage(
        () ->
            InputTopics.matching(
                pattern, defaults.withSummaries(defaults.resultsTopic() + ".summaries")));
  }

  private void scanTopics(RangeRequest range, ScanPlan plan, ScanWatcher watcher) {
    InputTopics pattern = input.pattern == null ? null : matching(input.pattern);
    try (Cluster cluster = clusterOptions.connect()) {
      List<String> topics =
          pattern == null ? names() : pattern.topics(cluster).stream().sorted().toList();
      if (topics.isEmpty()) {
        throw Failure.usage(
            "No topic that this user may describe matches --input-pattern as a whole: check it.");
      }
      new ScanTopics(cluster, range, plan, output).scan(topics, watcher);
    }
  }

  private ScanReport scanFile(String name, RangeRequest range, ScanPlan plan, ScanWatcher watcher) {
    GivenOptions given = plan.given();
    Selection selection = given.selection();
    if (rangeOptions.hasTimes() && time.isTimestamp()) {
      throw Failure.usage("A file's rows have no timestamp: give --since and --until a --time.");
    }
    return Failure.checkingUsage(
        () ->
            layoutOptions.read(
                name,
                opened -> {
                  FileSource.FileRows rows =
                      given.value()
                          ? sink -> FileReadings.selected(opened, selection, sink)
                          : sink -> FileReadings.whole(opened, selection, sink);
                  // The file has decoded any Avro or Protobuf by the time that a row is read.
                  Selection decoded = selection.withSchemas(SchemaSettings.none());
                  try {
                    return TopicScan.run(
                        new FileSource(
                            name.equals("-") ? "standard input" : name, rows, range, decoded),
                        plan.withSelection(decoded),
                        watcher);
                  } catch (UncheckedIOException e) {
                    throw e.getCause();
                  }
                }));
  }
}
