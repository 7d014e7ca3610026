package io.sortwatch.sequence;

/**
 * The life before the last restart, kept for a while. Its stragglers would otherwise look like a
 * leap in the new life, and its last holes would stay lost.
 */
final class EndedLife {
  /** Values of the new life after which no straggler is expected. */
  private static final int MAX_AGE = 1024;

  /** Values of the new life during which any value near this life's end is a straggler. */
  private static final int YOUNG = 32;

  /** A value this close to the new life's highest number always belongs to the new life. */
  private static final int NEW_LIFE_REACH = 8;

  /** How far above this life's highest number a straggler may be. */
  private static final int REACH_ABOVE = 100;

  /** Rises in a row, with nothing from the new life, that show that this life never ended. */
  private static final int RISES_TO_RESUME = 64;

  private final NumberLine line;
  private final CounterLife life;
  private int age;
  private int rises;

  EndedLife(NumberLine line, CounterLife life) {
    this.line = line;
    this.life = life;
  }

  CounterLife life() {
    return life;
  }

  /** Accounts the value if it fits this life better than the new one. */
  boolean accountIfStraggler(long value, long offset, CounterLife newLife, WindowLedger ledger) {
    long number = line.numberOf(value, life.highest());
    if (!fitsBetter(value, number, newLife)) {
      age++;
      rises = 0;
      return false;
    }
    rises += number > life.highest() ? 1 : 0;
    life.account(number, offset, ledger);
    return true;
  }

  boolean hasResumed() {
    return rises >= RISES_TO_RESUME;
  }

  /** Whether stragglers are no longer expected, or could not be told from the new life's values. */
  boolean isOver(CounterLife newLife) {
    if (line.wraps()) {
      return age >= Math.min(MAX_AGE, line.mask() / 4)
          || line.distanceTo(newLife.highest(), life.highest()) <= NEW_LIFE_REACH;
    }
    return age >= MAX_AGE || newLife.highest() >= life.highest();
  }

  private boolean fitsBetter(long value, long number, CounterLife newLife) {
    long inNewLife = line.numberOf(value, newLife.highest());
    long fromNew = NumberLine.distance(inNewLife, newLife.highest());
    long fromEnded = NumberLine.distance(number, life.highest());
    long reach = age < YOUNG ? NEW_LIFE_REACH : YOUNG;
    if (fromNew <= reach || newLife.hasSkipped(inNewLife) || newLife.hasHad(inNewLife)) {
      return false;
    }
    if (fromEnded >= (life.hasHad(number) ? fromNew / 4 : fromNew)) {
      return false;
    }
    if (age < YOUNG) {
      return fromEnded <= (number > life.highest() ? REACH_ABOVE : MAX_AGE);
    }
    // By now a loss in the new life is likelier, unless this life was waiting for just this number.
    return number > life.highest()
        ? fromEnded <= NEW_LIFE_REACH
        : life.hasSkipped(number) && (life.hasHad(number - 1) || life.hasHad(number + 1));
  }

  void write(Varints.Sink out) {
    life.write(out);
    out.put(age);
    out.put(rises);
  }

  static EndedLife read(Varints.Cursor in, NumberLine line) {
    EndedLife ended = new EndedLife(line, CounterLife.read(in, line));
    ended.age = in.nextCount(MAX_AGE);
    ended.rises = in.nextCount(RISES_TO_RESUME);
    return ended;
  }
}
