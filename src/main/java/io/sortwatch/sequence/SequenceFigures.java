package io.sortwatch.sequence;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What happened to a counter in one window, or in several added together. Over any period, the
 * numbers lost are {@link #skipped} less {@link #filled}. A class, not a record, so that figures
 * can be added without breaking callers.
 */
public final class SequenceFigures {
  /** The figures of a counter that rose by one each time. */
  public static final SequenceFigures NONE = new SequenceFigures(0, 0, 0, 0);

  private final long duplicates;
  private final long skipped;
  private final long filled;
  private final long restarts;

  private SequenceFigures(long duplicates, long skipped, long filled, long restarts) {
    this.duplicates = duplicates;
    this.skipped = skipped;
    this.filled = filled;
    this.restarts = restarts;
  }

  /**
   * Returns the given figures.
   *
   * @throws IllegalArgumentException if one is negative
   */
  public static SequenceFigures of(long duplicates, long skipped, long filled, long restarts) {
    SequenceFigures figures = new SequenceFigures(duplicates, skipped, filled, restarts);
    if ((duplicates | skipped | filled | restarts) < 0) {
      throw new IllegalArgumentException("Sequence figures cannot be negative: " + figures);
    }
    return figures.isZero() ? NONE : figures;
  }

  /** Values that the series has had before, since its last restart. */
  public long duplicates() {
    return duplicates;
  }

  /** Numbers passed over in the window, and still absent at its end. */
  public long skipped() {
    return skipped;
  }

  /** Values that fill a hole from an earlier window. */
  public long filled() {
    return filled;
  }

  /** Times that the counter began again. */
  public long restarts() {
    return restarts;
  }

  /** Adds the figures one by one. A sum stops at {@link Long#MAX_VALUE}. */
  public SequenceFigures plus(SequenceFigures other) {
    return of(
        sum(duplicates, other.duplicates),
        sum(skipped, other.skipped),
        sum(filled, other.filled),
        sum(restarts, other.restarts));
  }

  /** Whether there is nothing to report. */
  public boolean isZero() {
    return (duplicates | skipped | filled | restarts) == 0;
  }

  /** The sum of two counts, or {@link Long#MAX_VALUE} if that overflows. */
  static long sum(long a, long b) {
    long sum = a + b;
    return sum < 0 ? Long.MAX_VALUE : sum;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SequenceFigures that
        && duplicates == that.duplicates
        && skipped == that.skipped
        && filled == that.filled
        && restarts == that.restarts;
  }

  @Override
  public int hashCode() {
    return Objects.hash(duplicates, skipped, filled, restarts);
  }

  @Override
  public String toString() {
    return "SequenceFigures[duplicates=%d, skipped=%d, filled=%d, restarts=%d]"
        .formatted(duplicates, skipped, filled, restarts);
  }
}
