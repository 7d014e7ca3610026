package io.sortwatch.engine.internal;

import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import io.sortwatch.window.Timeline;
import org.jspecify.annotations.Nullable;

/**
 * What is stored about one partition as a whole.
 *
 * <pre>
 * version | number | next offset | clock | guessed | shift | idle slot           version 1 ends here
 *         | topic id | watched | latest time | first minute | upgrade clock | tagged fields
 * tag 1  the last start of a window that its gap covers
 * </pre>
 *
 * @param watchedMs see {@link IdleTracker#watchedMs}
 * @param latestTimeMs the largest time of a record. Unlike the clock, idleness does not move it.
 * @param firstMinuteMs with count windows, the earliest minute that has had no summary
 * @param upgradeClockMs the clock when format version 1 was last written, or {@link #NO_TIME}
 * @param gapMs see {@link Gap}
 */
record PartitionEntry(
    int number,
    long nextOffset,
    Timeline.State timeline,
    @Nullable String topicId,
    long watchedMs,
    long latestTimeMs,
    long firstMinuteMs,
    long upgradeClockMs,
    long gapMs) {

  private static final long NO_TIME = -1;
  private static final int GAP = 1;

  static PartitionEntry fresh(int number) {
    return new PartitionEntry(
        number, 0, Timeline.State.FRESH, null, 0, NO_TIME, 0, NO_TIME, Gap.NONE);
  }

  static PartitionEntry decode(StateReader in) {
    int number = in.smallNumber();
    long nextOffset = in.number();
    Timeline.State state = new Timeline.State(in.number(), in.flag(), in.number(), in.number());
    if (in.version() == 1) {
      long clockMs = state.guessed() ? NO_TIME : state.clockMs();
      return new PartitionEntry(number, nextOffset, state, null, 0, clockMs, 0, clockMs, Gap.NONE);
    }
    return new PartitionEntry(
        number,
        nextOffset,
        state,
        in.text(),
        in.number(),
        in.number(),
        in.number(),
        in.number(),
        gapMs(in));
  }

  PartitionEntry withOpenGap() {
    return new PartitionEntry(
        number,
        nextOffset,
        timeline,
        topicId,
        watchedMs,
        latestTimeMs,
        firstMinuteMs,
        upgradeClockMs,
        Gap.OPEN);
  }

  /** Returns whether it has counted records that another monitor's entry does not have. */
  boolean isAheadOf(PartitionEntry other) {
    boolean otherTopic = topicId != null && other.topicId != null && !topicId.equals(other.topicId);
    return gapMs != Gap.OPEN && (otherTopic || nextOffset > other.nextOffset);
  }

  private static long gapMs(StateReader in) {
    StateReader gap = in.tagged(GAP);
    return gap == null ? Gap.NONE : gap.number();
  }

  StateWriter encode() {
    StateWriter out =
        StateWriter.value(128)
            .number(number)
            .number(nextOffset)
            .number(timeline.clockMs())
            .flag(timeline.guessed())
            .number(timeline.shiftMs())
            .number(timeline.idleSlot())
            .text(topicId)
            .number(watchedMs)
            .number(latestTimeMs)
            .number(firstMinuteMs)
            .number(upgradeClockMs);
    return gapMs == Gap.NONE ? out : out.tagged(GAP, new StateWriter(16).number(gapMs));
  }
}
