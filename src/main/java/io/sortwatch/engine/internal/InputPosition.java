package io.sortwatch.engine.internal;

import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * How far one partition has been counted, and in which topic of that name.
 *
 * <p>The store is committed with the results, so it is the authority on what has been counted. The
 * group's offsets are not: they expire, and operators delete and rewind them.
 */
final class InputPosition {
  private static final Logger LOG = LoggerFactory.getLogger(InputPosition.class);

  /** Where records may come out of order, going back is checked with the broker this seldom. */
  private static final long CHECK_PERIOD_MS = 10_000;

  /** What a record is. */
  enum Verdict {
    NEW,
    COUNTED_ALREADY,
    FROM_A_NEW_TOPIC
  }

  private final String name;
  private final InputLog.PartitionLog log;
  private final boolean offsetsRise;
  private @Nullable String topicId;
  private long nextOffset;
  private long skipBelow;
  private long lastOffset = -1;
  private boolean checked;
  private long nextCheckMs;

  InputPosition(String name, InputLog.PartitionLog log, boolean offsetsRise, PartitionEntry entry) {
    this.name = name;
    this.log = log;
    this.offsetsRise = offsetsRise;
    this.topicId = entry.topicId();
    this.nextOffset = entry.nextOffset();
  }

  /** Judges the next record, and moves past it if it is new. A punctuator's has no offset. */
  Verdict admit(long offset, long wallMs) {
    if (offset < 0) {
      return Verdict.NEW;
    }
    boolean wentBack =
        offsetsRise ? offset <= lastOffset : offset < lastOffset && wallMs >= nextCheckMs;
    if (!checked || wentBack) {
      if (isFromNewTopic(offset)) {
        LOG.warn(
            "{} was deleted and created again. The old topic's windows are closed, and the new one"
                + " starts afresh at offset {}.",
            name,
            offset);
        return Verdict.FROM_A_NEW_TOPIC;
      }
      checkOffset(offset);
      checked = true;
      nextCheckMs = wentBack ? wallMs + CHECK_PERIOD_MS : nextCheckMs;
    }
    lastOffset = offset;
    if (offset < skipBelow) {
      return Verdict.COUNTED_ALREADY;
    }
    nextOffset = Math.max(nextOffset, offset + 1);
    return Verdict.NEW;
  }

  /** Notices a new topic whose offsets had passed the old one's before the consumer read it. */
  void tick() {
    String recent = log.recentTopicId();
    if (recent != null && !recent.equals(topicId)) {
      checked = false;
    }
  }

  long nextOffset() {
    return nextOffset;
  }

  @Nullable String topicId() {
    return topicId;
  }

  private boolean isFromNewTopic(long offset) {
    String current = log.topicId();
    if (current != null && topicId != null) {
      // A record that the new topic does not have yet was fetched from the old one.
      return !current.equals(topicId) && offset < log.endOffset().orElse(Long.MAX_VALUE);
    }
    // Format version 1 stored no id. A log that is shorter than what was counted is another log.
    if (offset < nextOffset && log.endOffset().orElse(Long.MAX_VALUE) < nextOffset) {
      return true;
    }
    topicId = current == null ? topicId : current;
    return false;
  }

  private void checkOffset(long offset) {
    boolean first = lastOffset < 0;
    if (offset < nextOffset && (offsetsRise || (first && isGroupBehind()))) {
      nextOffset = Math.min(nextOffset, log.endOffset().orElse(Long.MAX_VALUE));
      skipBelow = nextOffset;
      LOG.warn(
          "{} is being read from offset {}, but has been counted up to {}: the group's offsets were"
              + " lost or rewound. Counting carries on from there. To count it again, reset the"
              + " application.",
          name,
          offset,
          nextOffset);
    } else if (first && nextOffset > 0 && offset > nextOffset && hasGroupNoOffset()) {
      LOG.warn(
          "{} was counted up to offset {}, but the group's offsets were lost and reading resumed at"
              + " {}. The records between are in no window: check auto.offset.reset and retention.",
          name,
          nextOffset,
          offset);
    }
  }

  private boolean isGroupBehind() {
    return log.committedOffset().orElse(InputLog.PartitionLog.NO_OFFSET) < nextOffset;
  }

  private boolean hasGroupNoOffset() {
    return log.committedOffset().orElse(0) == InputLog.PartitionLog.NO_OFFSET;
  }
}
