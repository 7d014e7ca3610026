package io.sortwatch.scan.internal.findings;

import io.sortwatch.input.Selection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a sample showed about the measured value and the records around it.
 *
 * @param distinctPayloads whether two different records are unlikely to have the same payload
 * @param clock the best time inside the records, which may be the value itself
 */
public record ValueProfile(
    Selection selection, ValueKind kind, boolean distinctPayloads, @Nullable RecordClock clock) {

  /** How the values of a series behave when all is well. */
  public enum ValueKind {
    /** They count up by one. */
    COUNTER,
    /** They rise by any step. */
    NUMBER,
    TIME,
    /** They are the sort keys of {@code --compare}. */
    TEXT
  }

  /**
   * A time in a record's payload or headers.
   *
   * @param selection reads it as a value
   */
  public record RecordClock(Selection selection, double unitsPerMs) {
    public String source() {
      return selection.values().get(0);
    }
  }

  public String groupBy() {
    return Objects.requireNonNull(selection.describe().get("group-by"));
  }

  /** Returns whether the value and the clock are the same part of the record. */
  public boolean valueIsClock() {
    return kind == ValueKind.TIME && !selection.isTimestamp() && clock != null;
  }

  /** Returns whether a payload says when it was made, so that an equal one is the same record. */
  boolean payloadHasTime() {
    return clock != null && !clock.source().startsWith("header:");
  }
}
