package io.sortwatch.cluster.internal;

import java.nio.file.Path;
import java.util.regex.Pattern;

/** The names under which one application keeps its state. */
public record Application(String id, Path stateDir) {
  /** Matches the internal topics of any application. */
  public static final String ANY_INTERNAL_TOPIC =
      ".*-sortwatch-(?:state|settings|padding-\\d+)-changelog";

  public String changelogTopic() {
    return internalTopic("state");
  }

  public String settingsTopic() {
    return internalTopic("settings");
  }

  /** An empty input that keeps this many tasks alive when the real inputs are narrower. */
  public String paddingTopic(int partitions) {
    return internalTopic("padding-" + partitions);
  }

  /** Returns a regular expression for this application's padding topics of any width. */
  public String paddingTopics() {
    return Pattern.quote(id) + "-sortwatch-padding-\\d+-changelog";
  }

  /** The folder in which Streams keeps a folder for each task. */
  public Path tasksDir() {
    return stateDir.resolve(id);
  }

  /** The file that says which settings topic the local state was built under. */
  public Path originFile() {
    return stateDir.resolve(id + ".origin");
  }

  /** The file that says when each task's local state was last level with the changelog. */
  public Path caughtUpFile() {
    return stateDir.resolve(id + ".caught-up");
  }

  /** Each is named as a changelog, so that Kafka's own reset tool deletes them all. */
  private String internalTopic(String role) {
    return id + "-sortwatch-" + role + "-changelog";
  }
}
