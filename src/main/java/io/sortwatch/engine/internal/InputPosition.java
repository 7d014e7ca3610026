package io.sortwatch.engine.internal;

import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * How far one partition has been counted, and in which topic of that name.
 *
 * <p>The store is committed with the results, so it is the authority on what has been counted. The
 * group's offsets are not: they expire, and operators delete and rewind them.
 *
 * <p>An offset that comes again has one of three causes. After a rewind it is the same record, and
 * is skipped. After a truncation it is a new record in the place of one that the log lost, and is
 * counted. In a topic that was created again, counting starts afresh.
 */
final class InputPosition {
  private static final Logger LOG = LoggerFactory.getLogger(InputPosition.class);

  /** In a user's topology, a falling offset is checked with the broker at most this often. */
  private static final long CHECK_PERIOD_MS = 10_000;

  /** How a record relates to what has been counted. */
  enum Admission {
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

  /** Judges the next record, and moves past it if it is new. A punctuator's offset is below 0. */
  Admission admit(long offset, long wallMs) {
    if (offset < 0) {
      return Admission.NEW;
    }
    boolean wentBack =
        offsetsRise ? offset <= lastOffset : offset < lastOffset && wallMs >= nextCheckMs;
    if (!checked || wentBack) {
      if (isFromNewTopic(offset)) {
        return Admission.FROM_A_NEW_TOPIC;
      }
      if (offset < nextOffset) {
        goBack(offset);
      } else {
        warnOfGap(offset);
      }
      checked = true;
      nextCheckMs = wentBack ? wallMs + CHECK_PERIOD_MS : nextCheckMs;
    }
    lastOffset = offset;
    if (offset < skipBelow) {
      return Admission.COUNTED_ALREADY;
    }
    nextOffset = Math.max(nextOffset, offset + 1);
    return Admission.NEW;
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
    if (current == null || current.equals(topicId)) {
      return false;
    }
    if (topicId != null) {
      // A record that the new topic does not have yet was fetched from the old one.
      if (offset >= endOffset()) {
        return false;
      }
      LOG.warn(
          "{} was deleted and created again. The old topic's windows are closed, and the new one"
              + " starts afresh at offset {}.",
          name,
          offset);
      return true;
    }
    // Format version 1 stored no id, but deleting a topic also deletes the group's offsets.
    if (offset < nextOffset
        && (hasGroupNoOffset() || (isGroupBehind() && endOffset() < nextOffset))) {
      LOG.warn(
          "{} was counted up to offset {} by Sortwatch 0.1.0, but the group no longer has that"
              + " offset. It is counted from offset {} as a new topic. If it was not created"
              + " again, its windows are published twice.",
          name,
          nextOffset,
          offset);
      return true;
    }
    topicId = current;
    return false;
  }

  private void goBack(long offset) {
    boolean groupWasMoved = lastOffset < 0 && isGroupBehind();
    if (!groupWasMoved && replacesLostRecord(offset)) {
      LOG.warn(
          "{} was truncated to offset {} after it had been counted up to {}. The records that it"
              + " lost stay counted, and those that take their offsets are counted too.",
          name,
          offset,
          nextOffset);
      nextOffset = offset;
      skipBelow = offset;
    } else if (groupWasMoved || offsetsRise) {
      skipBelow = Math.min(nextOffset, endOffset());
      LOG.warn(
          skipBelow < nextOffset
              ? "{} is being read from offset {}, and has been counted up to {}, but was truncated."
                  + " Nothing tells where, so counting carries on from its end, at {}. New records"
                  + " before that are in no window."
              : "{} is being read from offset {}, but has been counted up to {}: the group's"
                  + " offsets were lost or rewound. Counting carries on from {}. To count it"
                  + " again, reset the application.",
          name,
          offset,
          nextOffset,
          skipBelow);
      nextOffset = skipBelow;
    }
  }

  /**
   * A consumer that nobody has moved goes back only to where a truncated log diverges, or else to
   * the log's first record, by {@code auto.offset.reset}. In a user's topology, a record may merely
   * have been held back.
   */
  private boolean replacesLostRecord(long offset) {
    return (offsetsRise
            ? offset > log.firstOffset().orElse(Long.MAX_VALUE)
            : endOffset() < nextOffset)
        || log.isFromLaterLeaderThanCommitted(offset);
  }

  private void warnOfGap(long offset) {
    if (lastOffset < 0 && nextOffset > 0 && offset > nextOffset && hasGroupNoOffset()) {
      LOG.warn(
          "{} was counted up to offset {}, but the group's offsets were lost and reading resumed at"
              + " {}. The records between are in no window: check auto.offset.reset and retention.",
          name,
          nextOffset,
          offset);
    }
  }

  private long endOffset() {
    return log.endOffset().orElse(Long.MAX_VALUE);
  }

  private boolean isGroupBehind() {
    return log.committedOffset().orElse(InputLog.PartitionLog.NO_OFFSET) < nextOffset;
  }

  private boolean hasGroupNoOffset() {
    return log.committedOffset().orElse(0) == InputLog.PartitionLog.NO_OFFSET;
  }
}
