package io.sortwatch.report;

import org.jspecify.annotations.Nullable;

/** The values that are compared with each other. The null group is a group of its own. */
public record Series(String topic, int partition, @Nullable String group) {

  /** Distinct series have distinct keys, because a topic's name cannot hold a slash. */
  String key() {
    return group == null ? topic + '/' + partition : topic + '/' + partition + '/' + group;
  }
}
