package io.sortwatch.cli;

import io.sortwatch.scan.internal.report.RunOption;
import io.sortwatch.scan.internal.report.ScanReport;
import io.sortwatch.scan.internal.report.Verdict;
import io.sortwatch.schema.SchemaSettings;
import io.sortwatch.text.internal.Escaping;
import io.sortwatch.text.internal.Failure;
import io.sortwatch.text.internal.Secrets;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The file that {@code scan --save} writes: a configuration of {@code run}, with no secret. */
final class MonitorsFile {
  private static final String START = "auto.offset.reset";

  /** Options of a scan that all monitors share, or that say where other settings are. */
  private static final Set<String> NOT_OF_A_MONITOR =
      Set.of("X", "config", "schema-registry", "schema", "message");

  /** Leaves room for a prefix and a suffix in the 249 characters of a name. */
  private static final int NAME_LENGTH = 240;

  private final Secrets secrets;
  private final StringBuilder text = new StringBuilder();
  private final Set<String> names = new HashSet<>();

  /** Takes the clients' settings as they were given, with any provider's reference unresolved. */
  MonitorsFile(
      String bootstrapServer,
      Map<String, String> clients,
      SchemaSettings schemas,
      Secrets secrets) {
    this.secrets = secrets;
    comment("Written by sortwatch scan. Watch these topics with: sortwatch run --config FILE");
    set("bootstrap-server", bootstrapServer);
    schemas.source().forEach(this::set);
    clients.forEach(
        (name, value) -> {
          if (!name.endsWith(START)) {
            set(name.startsWith(ConfigSources.REGISTRY) ? name : ConfigSources.KAFKA + name, value);
          }
        });
    comment("The scan has covered the past, so start at the end of each topic.");
    set(ConfigSources.KAFKA + START, "latest");
    comment("Summaries, metrics and alerts still cover every result.");
    set("publish", "disordered");
  }

  /** Refuses, before the scan, a place where the file could not be written. */
  static void check(Path file) {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw exists(file);
    }
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw Failure.usage("Cannot write " + file + ": give --save a file in a writable folder.");
    }
  }

  /** Adds a monitor with these options, unless the scan could not measure the topic. */
  void add(ScanReport report, List<RunOption> options) {
    String topic = report.range().name();
    Verdict verdict = Verdict.of(report);
    String blind = Verdict.whyBlind(report);
    if (options.isEmpty() || blind != null) {
      skip(topic, blind == null ? verdict.reason() : blind);
      return;
    }
    text.append('\n');
    comment(topic + ": " + verdict.outcome().words() + ". " + verdict.reason());
    Set<String> reasons = new LinkedHashSet<>();
    Map<String, String> values = new LinkedHashMap<>();
    for (RunOption option : options) {
      if (!NOT_OF_A_MONITOR.contains(option.name())) {
        String value = option.value() == null ? "true" : option.value();
        values.merge(option.name(), value, (first, next) -> first + "," + next);
        if (option.why() != null) {
          reasons.add(option.name() + ": " + option.why());
        }
      }
    }
    reasons.forEach(this::comment);
    String prefix = ConfigSources.MONITOR + nameFor(topic) + ".";
    values.forEach((name, value) -> text.append(line(prefix + name, value)));
  }

  void skip(String topic, String why) {
    text.append('\n');
    comment(topic + " is not watched. " + why);
  }

  int monitors() {
    return names.size();
  }

  void write(Path file) {
    try {
      Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException e) {
      throw exists(file);
    } catch (IOException e) {
      throw Failure.failed("Cannot write " + file + ": " + e.getMessage() + ".");
    }
  }

  /** A topic may start with a dot, a dash or an underscore, and a monitor's name may not. */
  private String nameFor(String topic) {
    String start = topic.substring(0, Math.min(topic.length(), NAME_LENGTH));
    String stem = Character.isLetterOrDigit(start.charAt(0)) ? start : "t" + start;
    String name = stem;
    for (int copy = 2; !names.add(name); copy++) {
      name = stem + "-" + copy;
    }
    return name;
  }

  private void set(String key, String value) {
    if (Secrets.isSecret(key, value) || !secrets.hide(value).equals(value)) {
      comment(key + " is a secret: set it in " + ConfigSources.variable(key).replace('.', '_'));
    } else {
      text.append(line(key, value));
    }
  }

  private void comment(String sentence) {
    text.append("# ").append(Escaping.forTerminal(secrets.hide(sentence))).append('\n');
  }

  private static String line(String key, String value) {
    String escaped = value.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
    return key + "=" + escaped + "\n";
  }

  private static Failure exists(Path file) {
    return Failure.usage(file + " exists, and --save replaces no file: give it another name.");
  }
}
