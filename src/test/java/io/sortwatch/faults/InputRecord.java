package io.sortwatch.faults;

/** What the audit needs of a record of the input. The key and the value may be null. */
record InputRecord(long offset, long timeMs, String key, String value) {}
