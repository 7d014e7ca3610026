package io.sortwatch.report;

/** A record that Sortwatch publishes about one partition of a watched topic. */
public sealed interface Report permits Result, Reject, Alert {
  /** The version of the JSON that this release writes, and the newest that it reads. */
  int SCHEMA_VERSION = 1;

  String topic();

  int partition();

  /**
   * Returns the Kafka key, {@code topic/partition} or {@code topic/partition/group}, which keeps
   * one series on one partition.
   */
  String key();
}
