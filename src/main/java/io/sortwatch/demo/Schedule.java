package io.sortwatch.demo;

/** When things happen in the demo. It all repeats with each cycle. */
record Schedule(long startMs) {
  static final int CYCLE_SECONDS = 84;
  static final int INCIDENT_FROM_SECOND = 32;
  static final int INCIDENT_TO_SECOND = 50;
  static final int RUSH_FROM_SECOND = 62;
  static final int RUSH_TO_SECOND = 76;

  /** Tells whether order is worse than usual, which should fire an alert. */
  boolean isIncident(long timeMs) {
    return second(timeMs) >= INCIDENT_FROM_SECOND && second(timeMs) < INCIDENT_TO_SECOND;
  }

  /** Tells whether there is more traffic than usual, which should fire none. */
  boolean isRush(long timeMs) {
    return second(timeMs) >= RUSH_FROM_SECOND && second(timeMs) < RUSH_TO_SECOND;
  }

  private long second(long timeMs) {
    return (timeMs - startMs) / 1_000 % CYCLE_SECONDS;
  }
}
