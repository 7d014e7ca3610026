package io.sortwatch.scan.internal;

/** One event of a simulated topic, before it is written as a record. */
final class SimulatedEvent {
  int serial;
  int keyNumber;
  String key;
  int partition;
  long number;
  long timeMs;
  long timestampMs;

  /** A random walk, which a scan must not take for the order. */
  long walk;

  SimulatedEvent copy() {
    SimulatedEvent copy = new SimulatedEvent();
    copy.serial = serial;
    copy.keyNumber = keyNumber;
    copy.key = key;
    copy.partition = partition;
    copy.number = number;
    copy.timeMs = timeMs;
    copy.timestampMs = timestampMs;
    copy.walk = walk;
    return copy;
  }
}
