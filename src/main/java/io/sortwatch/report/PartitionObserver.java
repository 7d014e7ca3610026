package io.sortwatch.report;

import org.jspecify.annotations.Nullable;

/**
 * Hears what the processor does on one input partition, as it happens and so before it commits.
 *
 * <p>One stream thread makes the calls. They must be quick and must not throw.
 */
public interface PartitionObserver {

  /** What became of an input record. Each record has exactly one outcome. */
  enum Outcome {
    MEASURED,
    TOMBSTONE,
    EMPTY,
    MALFORMED,
    MISSING,
    LATE,
    FUTURE,
    LIMIT
  }

  /** Makes the observer of a partition when this instance takes it up. */
  @FunctionalInterface
  interface Factory {
    PartitionObserver assigned(String topic, int partition);
  }

  /** This many more records had the outcome. */
  default void records(Outcome outcome, long count) {}

  /** This many more records had a time too far ahead of the wall clock to move the clock. */
  default void timesAhead(long count) {}

  /** This many windows are open now, one for each series in each span of time. */
  default void openWindows(long count) {}

  default void published(Result result) {}

  /** A window of one series was counted, whether or not its result goes to the topic. */
  default void measured(DetailedResult result) {
    published(result.result());
  }

  /** A window of the partition has ended, whether or not summaries go to a topic. */
  default void summarized(Summary summary) {}

  /** An alert changed state, or was found firing in the stored state on assignment. */
  default void alertState(@Nullable String group, Alert.Rule rule, boolean firing) {}

  /** The same as {@link #alertState}, for an alert on the partition's stale share. */
  default void partitionAlertState(Alert.Rule rule, boolean firing) {}

  /**
   * The same, for any alert on the partition. Two measures may each have a rule of one kind.
   *
   * @param measure {@link DetailedAlert#STALE}, {@link DetailedAlert#LATENESS}, or a later word
   */
  default void partitionAlertState(String measure, Alert.Rule rule, boolean firing) {
    if (measure.equals(DetailedAlert.STALE)) {
      partitionAlertState(rule, firing);
    }
  }

  /** The series went quiet and its state is gone. */
  default void expired(@Nullable String group) {}

  /** The partition left this instance. No call follows. */
  default void revoked() {}
}
