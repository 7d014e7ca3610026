package io.sortwatch.text.internal;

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
public final class Secrets {
  private static final Pattern SURELY_SECRET =
      Pattern.compile("(?i)passw|passphrase|secret|credential|jaas|user.?info");

  private static final Pattern NAMED_CREDENTIALS_BUT_PUBLIC =
      Pattern.compile("credentials\\.(?:source|client\\.id)$");

  /** Secret too, unless the name ends as {@link #ABOUT_A_SECRET} does. */
  private static final Pattern LIKELY_SECRET =
      Pattern.compile(
          "(?i)key|token|pwd|private|signature|authorization|cookie|(?:^|[._-])(?:pass|pin|auth)$");

  private static final Pattern ABOUT_A_SECRET =
      Pattern.compile(
          "(?i)(?:location|path|file|keytab|type|class|algorithm|url|uri|serializer|serde|[._]ms"
              + "|seconds)$");

  /** An option of a JAAS line: its name, then its value in double, single or no quotes. */
  private static final Pattern OPTION =
      Pattern.compile(
          "([\\w.-]++)\\s*=\\s*(?:\"((?:[^\"\\\\]|\\\\.)*+)\"|'([^']*)'|(?=(([^;\\s]*)[^;]*)))");

  private static final Pattern URL_PASSWORD = Pattern.compile("://[^/:@\\s]*:([^/\\s]+)@");

  // Longest first, so that a secret inside another does not leave the rest of it showing.
  private final Set<String> values =
      new ConcurrentSkipListSet<>(
          Comparator.comparingInt(String::length).reversed().thenComparing(value -> value));

  /** Remembers a setting's value if its name says that it is secret, and any secret inside it. */
  public void consider(String name, String value) {
    URL_PASSWORD.matcher(value).results().forEach(url -> add(url.group(1)));
    if (!isSecret(name, value)) {
      return;
    }
    add(value);
    if (name.endsWith("user.info")) {
      add(value.substring(value.indexOf(':') + 1));
    }
    for (Matcher option = OPTION.matcher(value); option.find(); ) {
      for (int group = 2; group <= option.groupCount(); group++) {
        String text = option.group(group);
        if (text != null && isSecret(option.group(1), text)) {
          add(text);
        }
      }
    }
  }

  /** Remembers a secret. One of under four characters would blank out ordinary words. */
  public void add(String secret) {
    if (secret.strip().length() >= 4) {
      values.add(secret.strip());
    }
  }

  public String hide(String text) {
    String hidden = text;
    for (String value : values) {
      hidden = hidden.replace(value, "[hidden]");
    }
    return hidden;
  }

  /** Returns a stream that passes text on to {@code target} with the secrets hidden. */
  public PrintStream guard(PrintStream target) {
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

  /** Returns whether a setting or JAAS option of this name holds a secret. */
  public static boolean isSecret(String name, String value) {
    if (SURELY_SECRET.matcher(name).find()) {
      return !NAMED_CREDENTIALS_BUT_PUBLIC.matcher(name).find();
    }
    return LIKELY_SECRET.matcher(name).find()
        && !ABOUT_A_SECRET.matcher(name).find()
        && !value.strip().matches("(?i)true|false");
  }
}
