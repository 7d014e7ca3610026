package io.sortwatch.cli;

import io.sortwatch.cluster.internal.ClientSettings;
import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.text.internal.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say where the cluster is and how to talk to it. */
final class ClusterOptions {
  @Spec(Spec.Target.MIXEE)
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  CommandSpec command;

  @Option(
      names = "--bootstrap-server",
      paramLabel = "HOST:PORT",
      description = "The cluster. Default: localhost:9092.")
  String bootstrapServer = "localhost:9092";

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A properties file of options. Flags and SORTWATCH_* variables beat it.")
  @Nullable Path config;

  @Option(
      names = "-X",
      paramLabel = "NAME=VALUE",
      description = "Any Kafka client or Streams setting. May be repeated.")
  List<String> kafkaFlags = new ArrayList<>();

  private final Terminal terminal;

  ClusterOptions(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Returns the settings of the Kafka clients. */
  ClientSettings clientSettings() {
    Map<String, Object> resolved = resolved();
    resolved.keySet().removeIf(name -> name.startsWith(ConfigSources.REGISTRY));
    if (resolved.containsKey(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG)) {
      throw Failure.usage(
          "Name the cluster with --bootstrap-server, not the Kafka setting bootstrap.servers.");
    }
    resolved.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServer);
    return new ClientSettings(resolved);
  }

  /** Returns the {@code registry.*} keys, with their prefix. */
  Map<String, String> registrySettings() {
    return resolved().entrySet().stream()
        .filter(setting -> setting.getKey().startsWith(ConfigSources.REGISTRY))
        .collect(Collectors.toMap(Map.Entry::getKey, setting -> setting.getValue().toString()));
  }

  /** Returns a connection that a broker has answered on. */
  Cluster connect() {
    return Cluster.connect(clientSettings());
  }

  /** Returns the Kafka settings by their own names and the registry's keys, from every layer. */
  Map<String, String> given() {
    Map<String, String> given = new ConfigSources(terminal.env()).clientSettings(command);
    for (String flag : kafkaFlags) {
      int equals = flag.indexOf('=');
      if (equals < 1) {
        throw Failure.usage("-X takes NAME=VALUE, such as -X security.protocol=SSL.");
      }
      given.put(flag.substring(0, equals), flag.substring(equals + 1));
    }
    return given;
  }

  /** Resolves config providers, and has the terminal hide every secret. */
  private Map<String, Object> resolved() {
    Map<String, String> given = given();
    given.forEach(terminal.secrets()::consider);
    Map<String, Object> resolved =
        new HashMap<>(new AbstractConfig(new ConfigDef(), given, false).originals());
    resolved.keySet().removeIf(name -> name.startsWith(AbstractConfig.CONFIG_PROVIDERS_CONFIG));
    resolved.forEach((name, value) -> terminal.secrets().consider(name, value.toString()));
    return resolved;
  }
}
