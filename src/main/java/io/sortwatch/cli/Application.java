package io.sortwatch.cli;

import java.nio.file.Path;

/** The names under which one application keeps its state. */
record Application(String id, Path stateDir) {

  String changelogTopic() {
    return id + "-sortwatch-state-changelog";
  }

  /** Named as a changelog, so that Kafka's own reset tool deletes it with the other. */
  String settingsTopic() {
    return id + "-sortwatch-settings-changelog";
  }

  /** The file that says which settings topic the local state was built under. */
  Path originFile() {
    return stateDir.resolve(id + ".origin");
  }
}
