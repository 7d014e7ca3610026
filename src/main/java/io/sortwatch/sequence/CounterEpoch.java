package io.sortwatch.sequence;

import static io.sortwatch.sequence.internal.NumberLine.distance;

import io.sortwatch.sequence.internal.NumberLine;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import java.util.Arrays;

/**
 * The numbers that a counter has sent since it began, or since it was first seen.
 *
 * <pre>
 *   lowest            first                      highest
 *     |--x---xx---------|------xxx-----x-----------|           o
 *        holes that may     holes that were skipped        an outlier
 *        have come before
 *        watching began
 * </pre>
 */
final class CounterEpoch {
  /** How far from a counter's origin its first values arrive, when they are delayed. */
  static final int NEAR_ORIGIN = 32;

  /** A lone value that passes over more numbers than this is an outlier, unless others follow. */
  static final int OUTLIER_GAP = 1000;

  private static final int MAX_OUTLIERS = 8;
  private static final int MAX_OUTLIERS_IN_A_ROW = 3;
  private static final long[] NO_OUTLIERS = {};

  private final NumberLine line;
  private final boolean restarted;
  private final Holes holes = new Holes();
  private long lowest;
  private long first;
  private long highest;

  /** Oldest first. An outlier may just be early, so it is not counted lost when passed. */
  private long[] outliers = NO_OUTLIERS;

  // A hole between these two was skipped in an earlier window.
  private long firstBeforeWindow;
  private long highestBeforeWindow;

  /** Begins an epoch that has had one number. */
  CounterEpoch(NumberLine line, long number, boolean restarted) {
    this.line = line;
    this.restarted = restarted;
    lowest = number;
    first = number;
    highest = number;
    beginWindow();
  }

  long first() {
    return first;
  }

  long highest() {
    return highest;
  }

  void beginWindow() {
    firstBeforeWindow = first;
    highestBeforeWindow = highest;
  }

  /** Takes values from {@code from} on while each is the next number, and returns where it ends. */
  int advance(long[] values, int from) {
    long mask = line.mask();
    long room = distance(highest, Long.MAX_VALUE);
    int end = from + (int) Math.min(values.length - from, room);
    long number = highest;
    int at = from;
    while (at < end && ((values[at] - number) & mask) == 1) {
      number++;
      at++;
    }
    highest = number;
    return at;
  }

  /** Whether the number has arrived. One in a hole that was given up counts as arrived. */
  boolean hasHad(long number) {
    return number >= lowest && number <= highest && holes.indexOf(number) < 0;
  }

  boolean hasSkipped(long number) {
    return number > first && holes.indexOf(number) >= 0;
  }

  /** How far below the first one seen a number is, or 0 if it is not below or came already. */
  long depthBelowFirst(long number) {
    return number < first && !hasHad(number) ? distance(number, first) : 0;
  }

  /** How far a number is above a place where counters begin: 0, or where this one restarted. */
  long heightAboveOrigin(long number) {
    long value = line.valueOf(number);
    long height = value < 0 ? Long.MAX_VALUE : value;
    boolean aboveOwnOrigin = restarted && !line.wraps() && number >= first;
    return aboveOwnOrigin ? Math.min(height, distance(number, first)) : height;
  }

  void account(long number, long offset, WindowLedger ledger) {
    int hole = number > highest ? -1 : holes.indexOf(number);
    if (hole >= 0 && showsOutliersAbove(hole, number)) {
      withdrawOutliersAbove(hole, offset, ledger);
    }
    if (number > highest) {
      rise(number, offset, ledger);
    } else if (number < lowest) {
      if (number + 1 < lowest) {
        holes.addLowest(number + 1, lowest - 1);
      }
      lowest = number;
      lowerFirst(number, offset, ledger);
    } else if (hole < 0) {
      ledger.duplicate(number, offset);
    } else {
      holes.fill(hole, number);
      if (number > first) {
        ledger.fill(number, skippedInThisWindow(number), offset);
      } else {
        lowerFirst(number, offset, ledger);
      }
    }
  }

  private boolean skippedInThisWindow(long number) {
    return number > highestBeforeWindow || number < firstBeforeWindow;
  }

  private void rise(long number, long offset, WindowLedger ledger) {
    if (number - 1 > highest && outliers.length > 0) {
      long[] ascending = outliers.clone();
      Arrays.sort(ascending);
      for (long outlier : ascending) {
        if (outlier > highest && outlier < number) {
          skipTo(outlier, offset, ledger);
        } else if (outlier == number) {
          ledger.duplicate(number, offset);
        }
      }
      outliers = Arrays.stream(outliers).filter(outlier -> outlier > number).toArray();
    }
    skipTo(number, offset, ledger);
  }

  private void skipTo(long number, long offset, WindowLedger ledger) {
    if (number - 1 > highest) {
      holes.addHighest(highest + 1, number - 1);
      ledger.gap(highest + 1, number - 1, offset);
    }
    highest = number;
  }

  /**
   * Numbers below the first one seen may have come before watching began. They count as skipped
   * only once the counter's beginning has been seen.
   */
  private void lowerFirst(long number, long offset, WindowLedger ledger) {
    boolean beginning = restarted || (!line.wraps() && heightAboveOrigin(number) <= 1);
    if (beginning && distance(number, first) <= NEAR_ORIGIN) {
      int end = holes.firstEndingAtOrAbove(first);
      for (int hole = holes.firstEndingAtOrAbove(number); hole < end; hole++) {
        ledger.gap(holes.from(hole), holes.to(hole), offset);
      }
      first = number;
    }
  }

  /** Whether the number carries on from below a wide hole, with only a few lone values above. */
  private boolean showsOutliersAbove(int hole, long number) {
    if (holes.size() - hole > MAX_OUTLIERS_IN_A_ROW
        || number < first
        || distance(holes.from(hole), number) > NEAR_ORIGIN) {
      return false;
    }
    for (int above = hole; above < holes.size(); above++) {
      long lastPresent = above + 1 < holes.size() ? holes.from(above + 1) - 1 : highest;
      if (lastPresent != holes.to(above) + 1
          || distance(holes.from(above), holes.to(above)) < OUTLIER_GAP) {
        return false;
      }
    }
    return true;
  }

  private void withdrawOutliersAbove(int hole, long offset, WindowLedger ledger) {
    for (int above = hole; above < holes.size(); above++) {
      long from = holes.from(above);
      ledger.withdrawGap(from, holes.to(above), skippedInThisWindow(from), offset);
      int dropped = outliers.length == MAX_OUTLIERS ? 1 : 0;
      outliers = Arrays.copyOfRange(outliers, dropped, outliers.length + 1);
      outliers[outliers.length - 1] = holes.to(above) + 1;
    }
    highest = holes.from(hole) - 1;
    highestBeforeWindow = Math.min(highestBeforeWindow, highest);
    holes.truncate(hole);
  }

  void write(StateWriter out) {
    out.number(first).flag(restarted).number(first - lowest).number(highest - first);
    holes.write(out, lowest);
    out.number(outliers.length);
    for (long outlier : outliers) {
      out.number(outlier);
    }
  }

  static CounterEpoch read(StateReader in, NumberLine line) {
    CounterEpoch epoch = new CounterEpoch(line, in.number(), in.count(1) == 1);
    epoch.lowest = epoch.first - in.number();
    epoch.highest = epoch.first + in.number();
    if (epoch.lowest > epoch.first || epoch.highest < epoch.first) {
      throw SequenceTracker.damaged("its first number is outside its range");
    }
    epoch.holes.read(in, epoch.lowest);
    int count = in.count(MAX_OUTLIERS);
    epoch.outliers = count == 0 ? NO_OUTLIERS : new long[count];
    for (int i = 0; i < count; i++) {
      epoch.outliers[i] = in.number();
    }
    return epoch;
  }
}
