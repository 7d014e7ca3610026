package io.sortwatch.sequence;

import static io.sortwatch.sequence.internal.NumberLine.distance;

import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;

/**
 * The last duplicate of a counter that wraps. A stretch that is sent again across the wrap passes
 * through 0, and must not be taken for a restart there.
 *
 * @param highest the counter's highest number when the duplicate came
 */
record ResentStretch(long lastDuplicate, long highest) {
  /** How far loss and delay can move a value from its neighbour in the stretch. */
  private static final int SLACK = 8;

  boolean continuesWith(long number) {
    return distance(lastDuplicate, number) <= SLACK;
  }

  /** Whether the counter has moved on since. */
  boolean isOver(CounterEpoch epoch) {
    return distance(highest, epoch.highest()) > SLACK;
  }

  void write(StateWriter out) {
    out.number(lastDuplicate).number(highest - lastDuplicate);
  }

  static ResentStretch read(StateReader in) {
    long lastDuplicate = in.number();
    return new ResentStretch(lastDuplicate, lastDuplicate + in.number());
  }
}
