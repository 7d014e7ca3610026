package io.sortwatch.cli;

import io.sortwatch.input.Selection;
import io.sortwatch.input.internal.PathSpelling;
import io.sortwatch.scan.internal.report.ScanReport;
import io.sortwatch.text.internal.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Writes the {@code run} command that keeps watching what a scan measured. It holds no secret. */
final class ScanRunLine {
  /** What the report decides, and what is no setting. */
  private static final Set<String> NOT_COPIED =
      Set.of(
          "--bootstrap-server",
          "--input",
          "--input-pattern",
          "--value",
          "--group-by",
          "--scale",
          "--wrap-bits",
          "--sequence",
          "--verbose");

  private final List<OptionSpec> copied;
  private final String bootstrapServer;
  private final Secrets secrets;

  ScanRunLine(ParseResult parsed, String bootstrapServer, Secrets secrets) {
    CommandLine run =
        Objects.requireNonNull(parsed.commandSpec().parent().subcommands().get("run"));
    copied =
        parsed.matchedOptions().stream()
            .distinct()
            .filter(option -> run.getCommandSpec().findOption(option.longestName()) != null)
            .filter(option -> !NOT_COPIED.contains(option.longestName()))
            .toList();
    this.bootstrapServer = bootstrapServer;
    this.secrets = secrets;
  }

  /** Returns null if nothing was measured. */
  @Nullable String of(ScanReport report) {
    Selection selection = report.selection();
    if (selection == null || report.figures().n() == 0) {
      return null;
    }
    String topic = report.range().isFile() ? "TOPIC" : report.range().name();
    List<String> words = new ArrayList<>(List.of("sortwatch", "run"));
    words.addAll(List.of("--bootstrap-server", secrets.hide(bootstrapServer), "--input", topic));
    selection.values().forEach(part -> words.addAll(List.of("--value", part)));
    words.addAll(List.of("--group-by", report.groupBy()));
    for (String name : List.of("scale", "wrap-bits")) {
      String value = selection.describe().getOrDefault(name, "0");
      words.addAll(value.equals("0") ? List.of() : List.of("--" + name, value));
    }
    if (report.sequence() && !report.conclusions().counterIsShared()) {
      words.add("--sequence");
    }
    for (OptionSpec option : copied) {
      for (String value : option.stringValues()) {
        copy(option.longestName(), value, topic, words);
      }
    }
    return words.stream().map(PathSpelling::forShell).collect(Collectors.joining(" "));
  }

  private void copy(String option, String value, String topic, List<String> words) {
    int equals = value.indexOf('=');
    String name = value.substring(0, Math.max(equals, 0)).strip();
    if (option.startsWith("--alert-") && equals > 0 && !name.equals(topic)) {
      return; // It is for another topic, and run would refuse it.
    }
    boolean secret = option.equals("-X") && Secrets.isSecret(name, value.substring(equals + 1));
    words.addAll(List.of(option, secret ? name + "=[hidden]" : secrets.hide(value)));
  }
}
