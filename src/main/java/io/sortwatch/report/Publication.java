package io.sortwatch.report;

import org.jspecify.annotations.Nullable;

/** Any record that Sortwatch publishes, with all of its fields. Later releases may add kinds. */
public interface Publication {
  /** Returns the id of the application that published it, or null if a record does not say. */
  @Nullable String application();

  /** Returns the name of the monitor that published it, or null for the unnamed one. */
  default @Nullable String monitor() {
    return null;
  }

  /** Returns the watched topic. */
  String topic();

  int partition();

  /** Returns the Kafka key, which keeps the records about one series or partition in order. */
  String key();
}
