package io.sortwatch.cli;

import io.sortwatch.scan.internal.report.RunOption;
import io.sortwatch.scan.internal.report.ScanReport;
import io.sortwatch.text.internal.Escaping;
import io.sortwatch.text.internal.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
          "--compare",
          "--scale",
          "--wrap-bits",
          "--sequence",
          "--verbose");

  /** An application id may have 200 characters, and a topic's name 249. */
  private static final int ID_LENGTH = 180;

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
    List<RunOption> options = options(report);
    if (options.isEmpty()) {
      return null;
    }
    List<String> words =
        new ArrayList<>(
            List.of("sortwatch", "run", "--bootstrap-server", secrets.hide(bootstrapServer)));
    words.addAll(List.of("--application-id", applicationId(report)));
    for (RunOption option : options) {
      words.add((option.name().length() == 1 ? "-" : "--") + option.name());
      Optional.ofNullable(option.value()).ifPresent(words::add);
    }
    return words.stream().map(Escaping::forShell).collect(Collectors.joining(" "));
  }

  /** Returns the input, what the report decides and what the user gave, or else nothing. */
  List<RunOption> options(ScanReport report) {
    List<RunOption> decided = RunOption.of(report);
    if (decided.isEmpty()) {
      return List.of();
    }
    String topic = report.range().isFile() ? "TOPIC" : report.range().name();
    List<RunOption> given = new ArrayList<>();
    for (OptionSpec option : copied) {
      option.stringValues().forEach(value -> copy(option.longestName(), value, topic, given));
    }
    List<RunOption> options = new ArrayList<>(List.of(new RunOption("input", topic, null)));
    decided.stream()
        .filter(own -> given.stream().noneMatch(g -> g.name().equals(own.name())))
        .forEach(options::add);
    options.addAll(given);
    return options;
  }

  /** Two applications with one id would share their state, and measure neither topic. */
  private static String applicationId(ScanReport report) {
    String topic = report.range().isFile() ? "TOPIC" : report.range().name();
    return "sortwatch-"
        + (topic.length() <= ID_LENGTH
            ? topic
            : topic.substring(0, ID_LENGTH) + "-" + Integer.toHexString(topic.hashCode()));
  }

  private void copy(String option, String value, String topic, List<RunOption> options) {
    int equals = value.indexOf('=');
    String name = value.substring(0, Math.max(equals, 0)).strip();
    if (option.startsWith("--alert-") && equals > 0 && !name.equals(topic)) {
      return; // It is for another topic, and run would refuse it.
    }
    boolean secret = option.equals("-X") && Secrets.isSecret(name, value.substring(equals + 1));
    options.add(
        new RunOption(
            option.replaceFirst("^-+", ""),
            secret ? name + "=[hidden]" : secrets.hide(value),
            "It was given."));
  }
}
