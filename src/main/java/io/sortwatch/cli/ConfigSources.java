package io.sortwatch.cli;

import io.sortwatch.text.internal.Failure;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The two layers beneath the flags: {@code SORTWATCH_*} variables, then the {@code --config} file.
 *
 * <p>Their keys are the options of {@code run}. Another command takes from them only where the
 * cluster and the application's state are, since its other options mean something else. {@code
 * scan} also takes where the schemas are.
 */
final class ConfigSources implements IDefaultValueProvider {
  private static final String VARIABLE = "SORTWATCH_";
  static final String KAFKA = "kafka.";
  static final String MONITOR = "monitor.";
  static final String REGISTRY = "registry.";
  private static final List<String> SHARED =
      List.of("bootstrap-server", "application-id", "state-dir");
  private static final List<String> SHARED_WITH_SCAN =
      List.of("schema-registry", "schema", "message");
  private static final List<String> FLAGS_ONLY = List.of("help", "version", "verbose", "X");

  /** The launcher's variables, and those that Kubernetes sets for a Service named sortwatch. */
  private static final Pattern FOREIGN_VARIABLE =
      Pattern.compile(
          "SORTWATCH_(JAVA_OPTS|CLASSPATH|(\\w+_)?(SERVICE_(HOST|PORT\\w*)|PORT(_\\d+_\\w+)?))");

  private final Map<String, String> env;
  private @Nullable Map<String, String> settings;
  private @Nullable Path loadedFlag;

  ConfigSources(Map<String, String> env) {
    this.env = env;
  }

  @Override
  public @Nullable String defaultValue(ArgSpec argument) {
    CommandSpec command = argument.command();
    if (!(argument instanceof OptionSpec option) || command.findOption("--config") == null) {
      return null;
    }
    String key = key(option);
    boolean applies =
        command.name().equals("run")
            || SHARED.contains(key)
            || (command.name().equals("scan") && SHARED_WITH_SCAN.contains(key));
    return applies ? settings(command).get(key) : null;
  }

  /** Returns the Kafka settings of both layers by their own names, and the registry's keys. */
  Map<String, String> clientSettings(CommandSpec command) {
    Map<String, String> client = new TreeMap<>();
    settings(command)
        .forEach(
            (key, value) -> {
              if (key.startsWith(KAFKA)) {
                client.put(key.substring(KAFKA.length()), value);
              } else if (key.startsWith(REGISTRY)) {
                client.put(key, value);
              }
            });
    return client;
  }

  /** Returns every key of both layers. Only the file has those of named monitors. */
  Map<String, String> settings(CommandSpec command) {
    // A switch such as --verbose asks for its default when it is parsed, perhaps before --config.
    Path flag = command.findOption("--config").getValue();
    if (settings == null || !Objects.equals(flag, loadedFlag)) {
      loadedFlag = flag;
      settings = load(command, flag);
    }
    return settings;
  }

  private Map<String, String> load(CommandSpec command, @Nullable Path flag) {
    CommandSpec run =
        command.root().subcommands().containsKey("run")
            ? command.root().subcommands().get("run").getCommandSpec()
            : command;
    List<String> keys =
        run.options().stream()
            .map(ConfigSources::key)
            .filter(key -> !FLAGS_ONLY.contains(key))
            .toList();
    Map<String, String> loaded = new TreeMap<>();
    String file = flag != null ? flag.toString() : env.getOrDefault(variable("config"), "");
    if (!file.isEmpty()) {
      Properties properties = read(Path.of(file));
      for (String key : properties.stringPropertyNames()) {
        if (!isPassedOn(key) && !keys.contains(key) && !key.startsWith(MONITOR)) {
          throw Failure.usage(
              "Unknown key '%s' in %s: did you mean '%s'?"
                  .formatted(key, file, key.contains(".") ? KAFKA + key : nearest(key, keys)));
        }
        loaded.put(key, properties.getProperty(key).strip());
      }
    }
    env.forEach(
        (name, value) -> {
          if (name.startsWith(VARIABLE) && !FOREIGN_VARIABLE.matcher(name).matches()) {
            addVariable(name, value, keys, loaded);
          }
        });
    return loaded;
  }

  private static void addVariable(
      String name, String value, List<String> keys, Map<String, String> loaded) {
    String words = name.substring(VARIABLE.length()).toLowerCase(Locale.ROOT);
    String key = words.replace('_', isPassedOn(words.replace('_', '.')) ? '.' : '-');
    if (!isPassedOn(key) && !keys.contains(key)) {
      throw Failure.usage(
          "Unknown variable %s: did you mean %s?".formatted(name, variable(nearest(key, keys))));
    }
    // A compose file or a manifest passes an unset variable on as an empty one.
    if (!value.isEmpty() || key.startsWith(KAFKA)) {
      loaded.put(key, value);
    }
  }

  /** Returns whether a key is a client's own setting, and not an option. */
  private static boolean isPassedOn(String key) {
    return key.startsWith(KAFKA) || key.startsWith(REGISTRY);
  }

  private static Properties read(Path file) {
    Properties properties = new Properties();
    try {
      String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
      properties.load(new StringReader(text.startsWith("\uFEFF") ? text.substring(1) : text));
    } catch (IOException | IllegalArgumentException e) {
      throw Failure.usage(
          "Cannot read " + file + ": give --config a readable properties file in UTF-8.");
    }
    return properties;
  }

  static String key(OptionSpec option) {
    return option.longestName().replaceFirst("^-+", "");
  }

  static String variable(String key) {
    return VARIABLE + key.toUpperCase(Locale.ROOT).replace('-', '_');
  }

  static String nearest(String word, List<String> keys) {
    return keys.stream().min(Comparator.comparingInt(key -> edits(word, key))).orElseThrow();
  }

  private static int edits(String from, String to) {
    int[] row = new int[to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        int above = row[j];
        row[j] =
            i == 0
                ? j
                : Math.min(
                    Math.min(above, row[j - 1]) + 1,
                    diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1));
        diagonal = above;
      }
    }
    return row[to.length()];
  }
}
