package io.sortwatch.cli;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps secrets out of what is printed. Kafka hides the settings that it knows to be passwords, but
 * its errors quote pieces of a JAAS line that it cannot parse, and it logs unknown settings whole.
 */
final class Secrets {
  private static final Pattern SECRET_NAME =
      Pattern.compile("(?i)password|secret|credential|jaas|user\\.info|\\.key$|token$");
  private static final Pattern JAAS_SECRET =
      Pattern.compile(
          "(?i)(?:password|secret|token)\\w*\\s*=\\s*"
              + "(?:\"((?:[^\"\\\\]|\\\\.)*)\"|'([^']*)'|([^;]*))");

  // Longest first, so that a secret inside another does not leave the rest of it showing.
  private final Set<String> values =
      new ConcurrentSkipListSet<>(
          Comparator.comparingInt(String::length).reversed().thenComparing(value -> value));

  /** Remembers the setting's value if its name says that it is secret. */
  void consider(String name, String value) {
    if (!SECRET_NAME.matcher(name).find()) {
      return;
    }
    add(value);
    for (Matcher option = JAAS_SECRET.matcher(value); option.find(); ) {
      for (int group = 1; group <= option.groupCount(); group++) {
        if (option.group(group) != null) {
          add(option.group(group));
        }
      }
    }
  }

  /** Remembers a secret. One of under four characters would blank out ordinary words. */
  void add(String secret) {
    if (secret.strip().length() >= 4) {
      values.add(secret.strip());
    }
  }

  String hide(String text) {
    String hidden = text;
    for (String value : values) {
      hidden = hidden.replace(value, "[hidden]");
    }
    return hidden;
  }

  /** Returns a stream that passes text on to {@code target} with the secrets hidden. */
  PrintStream guard(PrintStream target) {
    OutputStream pending =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void flush() {
            target.print(hide(toString(StandardCharsets.UTF_8)));
            target.flush();
            reset();
          }
        };
    return new PrintStream(pending, true, StandardCharsets.UTF_8);
  }
}
