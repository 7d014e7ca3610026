package io.sortwatch.report;

/** Points at an input record that is in no window, and says why. It carries no payload. */
public record Reject(String topic, int partition, long offset, Reason reason, String detail)
    implements Report {

  /** Why the record could not be used. */
  public enum Reason {
    MALFORMED,
    MISSING,
    LATE,
    FUTURE,
    LIMIT
  }

  @Override
  public String key() {
    return new Series(topic, partition, null).key();
  }
}
