package io.sortwatch.input.internal;

/** The bounds that keep the cost of one record small, whatever it holds. */
public final class RecordLimits {
  public static final int RECORD_BYTES = 16 << 20;
  static final int JSON_DEPTH = 200;
  public static final int NUMBER_LENGTH = 1000;
  public static final int TEXT_VALUE_BYTES = 256;

  private RecordLimits() {}

  public static Unreadable recordTooLarge() {
    return Unreadable.limit("is larger than the limit of " + (RECORD_BYTES >> 20) + " MiB");
  }

  public static Unreadable tooManyDigits() {
    return Unreadable.limit("has a number longer than the limit of " + NUMBER_LENGTH + " digits");
  }
}
