package io.sortwatch.cluster.internal;

import io.sortwatch.text.internal.Failure;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.security.auth.login.AppConfigurationEntry;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.jspecify.annotations.Nullable;

/** Checks a client's SASL settings before Kafka does, whose errors can quote the password. */
final class LoginCheck {
  private static final List<String> CLASS_SETTINGS =
      List.of(
          SaslConfigs.SASL_LOGIN_CLASS,
          SaslConfigs.SASL_LOGIN_CALLBACK_HANDLER_CLASS,
          SaslConfigs.SASL_CLIENT_CALLBACK_HANDLER_CLASS);

  private LoginCheck() {}

  static void check(Map<String, Object> client) {
    String protocol = String.valueOf(client.get(CommonClientConfigs.SECURITY_PROTOCOL_CONFIG));
    if (!protocol.strip().toUpperCase(Locale.ROOT).startsWith("SASL_")) {
      return;
    }
    for (AppConfigurationEntry entry : jaasEntries(client.get(SaslConfigs.SASL_JAAS_CONFIG))) {
      requireClass(entry.getLoginModuleName(), SaslConfigs.SASL_JAAS_CONFIG);
    }
    for (String setting : CLASS_SETTINGS) {
      if (client.get(setting) instanceof String name) {
        requireClass(name.strip(), setting);
      }
    }
  }

  /** Without the setting, Kafka reads the JVM's JAAS file. */
  private static List<AppConfigurationEntry> jaasEntries(@Nullable Object line) {
    Map<String, Password> config =
        line == null ? Map.of() : Map.of(SaslConfigs.SASL_JAAS_CONFIG, new Password("" + line));
    try {
      return JaasContext.loadClientContext(config).configurationEntries();
    } catch (IllegalArgumentException | SecurityException | KafkaException e) {
      throw Failure.usage(
          "sasl.jaas.config is missing or cannot be parsed: write it as LOGIN_MODULE required"
              + " username=\"NAME\" password=\"SECRET\"; with the semicolon.");
    }
  }

  private static void requireClass(String name, String setting) {
    try {
      Class.forName(name, false, Thread.currentThread().getContextClassLoader());
    } catch (ClassNotFoundException | LinkageError e) {
      throw Failure.usage(
          ("Cannot load the class %s, which %s names: check its spelling, or add its jars with"
                  + " SORTWATCH_CLASSPATH, as docs/security.md shows.")
              .formatted(name, setting));
    }
  }
}
