package io.sortwatch.cli;

import io.sortwatch.schema.SchemaSettings;
import io.sortwatch.service.internal.InputTopics;
import io.sortwatch.service.internal.Monitor;
import io.sortwatch.streams.Settings;
import io.sortwatch.text.internal.Failure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * Makes the monitors of {@code run}: the unnamed one from the top-level options, and a named one
 * from each set of {@code monitor.NAME.OPTION} keys, with the top level as its defaults.
 */
final class MonitorList {
  private static final Pattern NAME = Pattern.compile("[a-zA-Z0-9][a-zA-Z0-9._-]{0,248}");
  private static final Pattern FLAG = Pattern.compile("(?<![\\w-])--([a-z][a-z-]*)");
  private static final List<String> INPUTS = List.of("input", "input-pattern");

  private final CommandSpec run;
  private final Map<String, String> settings;
  private final List<String> keys =
      CommandSpec.forAnnotatedObject(new MonitorOptions()).options().stream()
          .map(ConfigSources::key)
          .toList();

  /** A monitor's options, and those of them that its own keys give. */
  private record Draft(@Nullable String name, Map<String, String> own, MonitorOptions options) {}

  /** Takes the parsed command, and the keys of its file and its variables. */
  MonitorList(CommandSpec run, Map<String, String> settings) {
    this.run = run;
    this.settings = settings;
  }

  /** Throws a {@link Failure} that names the monitor and the option at fault. */
  List<Monitor> monitors(MonitorOptions top, Map<String, String> registrySettings) {
    Map<String, Map<String, String>> named = ownKeys();
    List<Draft> drafts = new ArrayList<>();
    if (top.hasInput() || named.isEmpty()) {
      drafts.add(new Draft(null, Map.of(), top));
    }
    named.forEach((name, own) -> drafts.add(parse(new Draft(name, own, new MonitorOptions()))));

    Settings[] outputs =
        drafts.stream()
            .map(draft -> checked(draft, draft.options::outputs))
            .toArray(Settings[]::new);
    List<InputTopics> inputs =
        drafts.stream().map(draft -> checked(draft, () -> draft.options.inputs(outputs))).toList();
    Map<String, SchemaSettings> schemas = new HashMap<>();
    List<Monitor> monitors = new ArrayList<>();
    for (Draft draft : drafts) {
      InputTopics own = inputs.get(monitors.size());
      // A top-level TOPIC=VALUE is a default, and may be meant for another monitor.
      Predicate<String> mayBeNamed =
          topic ->
              own.includes(topic)
                  || (!mentions(draft, topic)
                      && inputs.stream().anyMatch(other -> other.includes(topic)));
      Supplier<Monitor> build =
          () -> {
            draft.options.schemas().configure(registrySettings);
            draft.options.schemas().share(schemas);
            return draft.options.monitor(draft.name, own, mayBeNamed);
          };
      monitors.add(checked(draft, build));
    }
    return monitors;
  }

  private Map<String, Map<String, String>> ownKeys() {
    Map<String, Map<String, String>> byName = new TreeMap<>();
    settings.forEach(
        (key, value) -> {
          if (key.startsWith(ConfigSources.MONITOR)) {
            int dot = key.lastIndexOf('.');
            String name = key.substring(Math.min(ConfigSources.MONITOR.length(), dot), dot);
            String option = key.substring(dot + 1);
            check(key, name, option);
            byName.computeIfAbsent(name, first -> new HashMap<>()).put(option, value);
          }
        });
    return byName;
  }

  private void check(String key, String name, String option) {
    if (!NAME.matcher(name).matches()) {
      throw Failure.usage(
          ("The key '%s' is not monitor.NAME.OPTION: give a name of up to 249 letters, digits,"
                  + " dots, dashes and underscores, starting with a letter or digit.")
              .formatted(key));
    }
    if (keys.contains(option)) {
      return;
    }
    if (run.findOption("--" + option) != null || name.matches(".*\\.(kafka|registry)(\\..*)?")) {
      throw Failure.usage(
          "The key '%s' sets what all monitors share: leave out 'monitor.NAME.'.".formatted(key));
    }
    throw Failure.usage(
        "Monitor '%s' has the unknown option '%s': did you mean monitor.%s.%s?"
            .formatted(name, option, name, ConfigSources.nearest(option, keys)));
  }

  /** Its own key beats a flag, which beats the top-level key. An empty key of its own unsets. */
  private Draft parse(Draft draft) {
    List<String> flags = new ArrayList<>();
    Map<String, String> defaults = new HashMap<>();
    for (String key : keys) {
      String own = draft.own.get(key);
      if (own != null || INPUTS.contains(key)) {
        defaults.put(key, own == null || own.isEmpty() ? null : own);
      } else {
        defaults.put(key, settings.get(key));
        OptionSpec given = run.commandLine().getParseResult().matchedOption("--" + key);
        if (given != null && given.typeInfo().isBoolean()) {
          defaults.put(key, String.valueOf(given.<Boolean>getValue()));
        } else if (given != null) {
          given.originalStringValues().forEach(value -> flags.add("--" + key + "=" + value));
        }
      }
    }
    CommandLine line =
        new CommandLine(draft.options)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setDefaultValueProvider(
                option -> defaults.get(ConfigSources.key((OptionSpec) option)));
    checked(draft, () -> line.parseArgs(flags.toArray(String[]::new)));
    return draft;
  }

  private static boolean mentions(Draft draft, String topic) {
    return draft.own.entrySet().stream()
        .filter(own -> own.getKey().startsWith("alert-"))
        .flatMap(own -> Stream.of(own.getValue().split(",")))
        .anyMatch(entry -> entry.matches("\\s*" + Pattern.quote(topic) + "\\s*=.*"));
  }

  /** Says whose mistake it is, and spells the monitor's own options as the file does. */
  private static <T> T checked(Draft draft, Supplier<T> step) {
    if (draft.name == null) {
      return Failure.checkingUsage(step);
    }
    try {
      return step.get();
    } catch (IllegalArgumentException | ParameterException | Failure e) {
      String sentence =
          FLAG.matcher(String.valueOf(e.getMessage()))
              .replaceAll(
                  flag ->
                      draft.own.containsKey(flag.group(1)) || INPUTS.contains(flag.group(1))
                          ? ConfigSources.MONITOR + draft.name + ".$1"
                          : "$0");
      throw Failure.usage("Monitor '" + draft.name + "': " + sentence);
    }
  }
}
