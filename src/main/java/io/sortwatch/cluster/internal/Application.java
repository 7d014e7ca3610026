package io.sortwatch.cluster.internal;

import io.sortwatch.text.internal.Failure;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Where one application keeps its state, on the cluster and on disk. */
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

  /** The consumer group in which {@code --notify} keeps its place. */
  public String notifyGroup() {
    return id + "-sortwatch-notify";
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

  /**
   * Deletes its groups and topics. The next start finds a new origin, and drops the local state.
   */
  public void reset(Cluster cluster) {
    // Without a settings topic, the group may belong to some other program.
    if (cluster.describe(settingsTopic()).isEmpty()) {
      throw Failure.usage(
          "This cluster has no Sortwatch application '%s': check --application-id.".formatted(id));
    }
    new ConsumerGroup(cluster, id).delete();
    // ACLs that were written without --notify in mind hide that group.
    ConsumerGroup notify = new ConsumerGroup(cluster, notifyGroup());
    if (notify.isVisible()) {
      notify.delete();
    }
    cluster.deleteTopic(changelogTopic());
    cluster.topics().stream().filter(t -> t.matches(paddingTopics())).forEach(cluster::deleteTopic);
    cluster.deleteTopic(settingsTopic());
  }

  /** Each is named as a changelog, so that Kafka's own reset tool deletes them all. */
  private String internalTopic(String role) {
    return id + "-sortwatch-" + role + "-changelog";
  }
}
