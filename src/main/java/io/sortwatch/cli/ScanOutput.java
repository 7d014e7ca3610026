package io.sortwatch.cli;

import io.sortwatch.report.Reject;
import io.sortwatch.scan.internal.report.ScanJson;
import io.sortwatch.scan.internal.report.ScanPage;
import io.sortwatch.scan.internal.report.ScanReport;
import io.sortwatch.scan.internal.report.ScanText;
import io.sortwatch.scan.internal.report.Verdict;
import io.sortwatch.text.internal.Escaping;
import io.sortwatch.text.internal.Failure;
import io.sortwatch.text.internal.Figures;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what {@code scan} prints, and the printing once every topic is done. */
final class ScanOutput {
  private static final int ABOVE = 3;

  @Option(names = "--json", description = "Print each report as one JSON object on a line.")
  private boolean json;

  @Option(
      names = "--results",
      description = "In place of the report, print the results that run would publish.")
  private boolean results;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write one page with charts, which needs no network.")
  private @Nullable Path page;

  @Option(
      names = "--save",
      paramLabel = "FILE",
      description = "Also write a new file of monitors for these topics, for run --config.")
  private @Nullable Path saved;

  @Option(
      names = "--fail-above",
      paramLabel = "SHARE",
      description = "Exit 3 if a topic's share of stale values is above this, such as 0 or 0.01.")
  private @Nullable Double failAbove;

  @Option(
      names = "--fail-on-findings",
      description = "Exit 3 on any finding but append-time, and 1 if a topic cannot be judged.")
  private boolean failOnFindings;

  private final Terminal terminal;
  private final List<ScanReport> reports = new ArrayList<>();
  private final Map<String, Failure> failures = new LinkedHashMap<>();

  ScanOutput(Terminal terminal) {
    this.terminal = terminal;
  }

  boolean isResults() {
    return results;
  }

  boolean hasPage() {
    return page != null;
  }

  /** Refuses, before any work, what would fail after it. Takes the file to scan, if any. */
  void check(@Nullable String input) {
    if (json && results) {
      throw Failure.usage("--results prints results in place of the report: leave out --json.");
    }
    if (failAbove != null && !(failAbove >= 0 && failAbove < 1)) {
      throw Failure.usage("--fail-above takes a share from 0 to below 1, such as 0.01 for 1%.");
    }
    if (saved != null && input != null) {
      throw Failure.usage("--save writes monitors of topics: leave it out with --file.");
    }
    if (saved != null) {
      MonitorsFile.check(saved);
    }
    if (page == null) {
      return;
    }
    Path target = page.toAbsolutePath().normalize();
    Path writable = Files.exists(target) ? target : target.getParent();
    if (Files.isDirectory(target) || writable == null || !Files.isWritable(writable)) {
      throw Failure.usage("Cannot write " + page + ": give --html a file in a writable folder.");
    }
    if (input != null
        && new File(input).getAbsoluteFile().toURI().normalize().equals(target.toFile().toURI())) {
      throw Failure.usage("--html would overwrite the file that is scanned: give it another name.");
    }
  }

  void add(ScanReport report) {
    reports.add(report);
  }

  void addFailure(String topic, Failure failure) {
    failures.put(topic, failure);
  }

  void addSkipped(List<String> topics) {
    topics.forEach(
        topic ->
            addFailure(topic, Failure.failed("Interrupted before topic " + topic + " was read.")));
  }

  /** Prints everything, and returns the exit code. */
  int print(ScanRunLine runLine, Supplier<MonitorsFile> monitors) {
    reports.sort(ScanReport.WORST_FIRST);
    PrintStream out = terminal.out();
    if (results) {
      reports.forEach(this::explainResults);
    } else if (json) {
      reports.forEach(report -> out.print(ScanJson.of(report, runLine.of(report))));
      failures.forEach((topic, why) -> out.print(ScanJson.failure(topic, sentence(why))));
    } else {
      boolean several = reports.size() > 1;
      out.print(several ? ScanText.ranking(reports) : "");
      reports.forEach(r -> out.print((several ? "\n" : "") + ScanText.of(r, runLine.of(r))));
    }
    failures.values().forEach(why -> tell(sentence(why)));
    if (page != null && !reports.isEmpty()) {
      writePage(page, runLine);
    }
    if (saved != null) {
      save(saved, monitors.get(), runLine);
    }
    if (out.checkError()) {
      throw Failure.failed("Standard output was closed or is full, so the output is incomplete.");
    }
    return exitCode();
  }

  /** With no report, what it would have said of the results' meaning goes to standard error. */
  private void explainResults(ScanReport report) {
    String name = report.range().name() + ": ";
    if (report.isPartial()) {
      tell(name + "The results are partial. " + report.range().stoppedBecause());
    }
    if (report.totals().n() == 0) {
      tell(name + Verdict.of(report).reason());
    } else if (!report.plan().given().value()) {
      tell(name + "Chose --value %s --group-by %s.".formatted(report.value(), report.groupBy()));
    }
    Reject first = report.figures().firstReject();
    if (first != null) {
      String rejected = Figures.count(report.figures().rejected(), "record");
      tell(
          "%sRejected %s. Offset %s of partition %s: %s"
              .formatted(name, rejected, first.offset(), first.partition(), first.detail()));
    }
  }

  private void save(Path file, MonitorsFile monitors, ScanRunLine runLine) {
    reports.stream()
        .sorted(Comparator.comparing(report -> report.range().name()))
        .forEach(report -> monitors.add(report, runLine.options(report)));
    failures.forEach((topic, why) -> monitors.skip(topic, sentence(why)));
    monitors.write(file);
    tell(
        monitors.monitors() == 0
            ? "No topic could be measured, so " + file + " has no monitor. Its comments say why."
            : "Saved %s. To keep watching: sortwatch run --config %s"
                .formatted(
                    Figures.count(monitors.monitors(), "monitor"),
                    Escaping.forShell(file.toString())));
  }

  private void writePage(Path file, ScanRunLine runLine) {
    List<String> sentences = failures.values().stream().map(this::sentence).toList();
    try {
      Files.writeString(file, ScanPage.of(reports, runLine::of, sentences));
    } catch (IOException e) {
      throw Failure.failed("Cannot write " + file + ": " + e.getMessage() + ".");
    }
  }

  private int exitCode() {
    int code =
        failures.isEmpty() && reports.stream().noneMatch(ScanReport::isPartial)
            ? 0
            : Failure.FAILED;
    if (reports.isEmpty()) {
      return failures.values().stream().mapToInt(Failure::exitCode).min().orElse(code);
    }
    for (ScanReport report : reports) {
      code = Math.max(code, judge(report));
    }
    return code;
  }

  /** Returns the exit code that the two --fail options give a report, and says why. */
  private int judge(ScanReport report) {
    String name = report.range().name();
    double share = report.totals().staleShare();
    if (failAbove != null && share > failAbove) {
      tell(
          "%s has a stale share of %s, above --fail-above."
              .formatted(name, Figures.decimal(share)));
      return ABOVE;
    }
    if (failOnFindings && !report.faults().isEmpty()) {
      tell(
          name
              + " has findings: "
              + report.faults().stream().map(f -> f.kind().word()).collect(Collectors.joining(", "))
              + ".");
      return ABOVE;
    }
    String blind = Verdict.whyBlind(report);
    if (blind != null && (failAbove != null || failOnFindings)) {
      tell(
          "%s cannot judge %s. %s"
              .formatted(failAbove != null ? "--fail-above" : "--fail-on-findings", name, blind));
      return Failure.FAILED;
    }
    return 0;
  }

  private String sentence(Failure failure) {
    return terminal.secrets().hide(String.valueOf(failure.getMessage()));
  }

  private void tell(String sentence) {
    terminal.err().println("sortwatch: " + Escaping.forTerminal(sentence));
  }
}
