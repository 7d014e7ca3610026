package io.sortwatch.input;

/** The bounds that keep the cost of one record small, whatever it holds. */
final class RecordLimits {
  static final int RECORD_BYTES = 16 << 20;
  static final int JSON_DEPTH = 200;
  static final int NUMBER_LENGTH = 1000;

  private RecordLimits() {}

  static Unreadable recordTooLarge() {
    return Unreadable.limit("is larger than the limit of " + (RECORD_BYTES >> 20) + " MiB");
  }

  static Unreadable tooDeep() {
    return Unreadable.limit("nests JSON deeper than the limit of " + JSON_DEPTH + " levels");
  }

  static Unreadable tooManyDigits() {
    return Unreadable.limit("has a number longer than the limit of " + NUMBER_LENGTH + " digits");
  }
}
