package io.sortwatch.streams;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.streams.KafkaStreams;

/** Refuses a Kafka Streams that would report RUNNING and then fail at the first commit. */
final class StreamsVersion {
  private static final int OLDEST_MAJOR = 3;
  private static final int OLDEST_MINOR = 9;
  private static final Pattern NUMBERS = Pattern.compile("(\\d{1,4})\\.(\\d{1,4})");

  private StreamsVersion() {}

  /** Throws {@link IllegalStateException} unless the version on the class path will do. */
  static void requireSupported() {
    String version = onClassPath();
    if (isTooOld(version)) {
      throw new IllegalStateException(
          "Sortwatch needs Kafka Streams %d.%d or later, and this is %s: upgrade kafka-streams."
              .formatted(OLDEST_MAJOR, OLDEST_MINOR, version));
    }
    if (!fitsCommitHook()) {
      throw new IllegalStateException(
          ("Kafka Streams %s has store interfaces that this Sortwatch does not implement: upgrade"
                  + " Sortwatch, or use a version that docs/library.md lists.")
              .formatted(version));
    }
  }

  /** Confluent numbers its builds four majors ahead, as in 7.9.1-ccs for 3.9. */
  static boolean isTooOld(String version) {
    Matcher numbers = NUMBERS.matcher(version);
    if (!numbers.lookingAt()) {
      return false;
    }
    int major = Integer.parseInt(numbers.group(1)) - (version.matches(".*-c(cs|e)") ? 4 : 0);
    int minor = Integer.parseInt(numbers.group(2));
    return major < OLDEST_MAJOR || (major == OLDEST_MAJOR && minor < OLDEST_MINOR);
  }

  private static String onClassPath() {
    Properties properties = new Properties();
    try (InputStream file =
        KafkaStreams.class.getResourceAsStream("/kafka/kafka-streams-version.properties")) {
      if (file != null) {
        properties.load(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return properties.getProperty("version", "of an unknown version").strip();
  }

  /** Version 3.9 still has an abstract {@code init} for an old context, but never calls it. */
  private static boolean fitsCommitHook() {
    try {
      return Arrays.stream(BeforeCommit.class.getMethods())
          .filter(method -> Modifier.isAbstract(method.getModifiers()))
          .allMatch(method -> method.isAnnotationPresent(Deprecated.class));
    } catch (LinkageError e) {
      return false;
    }
  }
}
