package io.sortwatch.input.internal;

import java.math.BigDecimal;
import java.time.Instant;

/** The unit of a time that is written as a number since 1970. */
public enum EpochUnit {
  /** Chosen by size, which is right for every time from March 1973 to the year 5138. */
  AUTO(0),
  S(3),
  MS(0),
  US(-3),
  NS(-6);

  private static final long LAST_MS = Instant.parse("9999-12-31T23:59:59.999Z").toEpochMilli();

  /** The power of ten that turns this unit into milliseconds. */
  private final int exponent;

  EpochUnit(int exponent) {
    this.exponent = exponent;
  }

  /** Returns the epoch millisecond that holds an ISO-8601 time, or a number of this unit. */
  public long timeMs(String written) throws Unreadable {
    String text = Numbers.trim(written);
    if (Instants.resembles(text)) {
      return timeMs(Instants.parse(text, ValueHints::time));
    }
    BigDecimal number = Numbers.decimal(text, ValueHints::time);
    if (number.signum() < 0) {
      throw beforeEpoch();
    }
    int digits = number.precision() - number.scale();
    int shift = (this == AUTO ? bySize(digits) : this).exponent;
    if (number.signum() == 0 || digits + shift <= 0) {
      return 0;
    }
    long ms = digits + shift > 18 ? Long.MAX_VALUE : number.scaleByPowerOfTen(shift).longValue();
    if (ms > LAST_MS) {
      throw Unreadable.malformed("is a time after the year 9999: check --time-unit");
    }
    return ms;
  }

  static long timeMs(Instant instant) throws Unreadable {
    if (instant.getEpochSecond() < 0) {
      throw beforeEpoch();
    }
    if (instant.getEpochSecond() > LAST_MS / 1000) {
      throw Unreadable.malformed("is a time after the year 9999");
    }
    return instant.toEpochMilli();
  }

  private static EpochUnit bySize(int digits) {
    return digits <= 11 ? S : digits <= 14 ? MS : digits <= 17 ? US : NS;
  }

  private static Unreadable beforeEpoch() {
    return Unreadable.malformed("is a time before 1970, which Kafka cannot hold");
  }
}
