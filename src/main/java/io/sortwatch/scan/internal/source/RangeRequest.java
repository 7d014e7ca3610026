package io.sortwatch.scan.internal.source;

import java.util.OptionalLong;

/**
 * Which records to read.
 *
 * @param last at most this many, the newest; {@link #ALL} for no limit
 * @param sinceMs begin at the first record with this time or a later one
 * @param untilMs end before the first record with this time or a later one
 */
public record RangeRequest(long last, OptionalLong sinceMs, OptionalLong untilMs) {
  public static final long ALL = Long.MAX_VALUE;

  public static RangeRequest all() {
    return newest(ALL);
  }

  public static RangeRequest newest(long records) {
    return new RangeRequest(records, OptionalLong.empty(), OptionalLong.empty());
  }
}
