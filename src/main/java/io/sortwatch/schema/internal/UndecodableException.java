package io.sortwatch.schema.internal;

/**
 * Why a payload or key cannot be decoded, in words that never quote it. There is no stack trace,
 * since a topic may hold nothing but bad records.
 */
public final class UndecodableException extends Exception {
  private static final long serialVersionUID = 1;

  private final boolean limit;

  private UndecodableException(String problem, boolean limit) {
    super(problem, null, false, false);
    this.limit = limit;
  }

  static UndecodableException malformed(String problem) {
    return new UndecodableException(problem, false);
  }

  static UndecodableException limit(String problem) {
    return new UndecodableException(problem, true);
  }

  /** Returns the rest of a sentence that starts "The payload", without the full stop. */
  public String problem() {
    return String.valueOf(getMessage());
  }

  /** Returns whether the record may be sound, but is past a limit. */
  public boolean isLimit() {
    return limit;
  }
}
