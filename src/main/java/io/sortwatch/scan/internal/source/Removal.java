package io.sortwatch.scan.internal.source;

/** Whether the broker may have removed records from the middle of the range. */
public enum Removal {
  /** It keeps every record, so an absent offset is a transaction's marker or was aborted. */
  NONE,
  COMPACTION,
  /** This user may not read the topic's {@code cleanup.policy}. */
  UNKNOWN
}
