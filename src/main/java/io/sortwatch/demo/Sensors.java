package io.sortwatch.demo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/** Simulated sensors that send their clock's reading every few milliseconds, over uneven links. */
final class Sensors {
  static final String DEGRADING = "sensor-d";
  static final String RUSHING = "sensor-c";
  static final int RUSH_FACTOR = 4;

  private static final long PERIOD_MS = 4;
  private static final double DEGRADED_DELAY_MS = 80;
  private static final List<Link> LINKS =
      List.of(
          new Link("sensor-a", 0),
          new Link("sensor-b", 3),
          new Link(RUSHING, 15),
          new Link(DEGRADING, 6));

  private final SplittableRandom random = new SplittableRandom(1);
  private final PriorityQueue<Message> inFlight =
      new PriorityQueue<>(
          Comparator.comparingLong(Message::arrivesMs).thenComparingLong(Message::sentMs));
  private final Schedule schedule;
  private long nextSendMs;

  /** Delays on a link are exponentially distributed. */
  private record Link(String sensor, double meanDelayMs) {}

  record Message(String sensor, long sentMs, long arrivesMs) {}

  Sensors(Schedule schedule) {
    this.schedule = schedule;
    this.nextSendMs = schedule.startMs();
  }

  /** Returns the messages that have arrived since the last call, in the order they did. */
  List<Message> arrivedBy(long nowMs) {
    for (; nextSendMs <= nowMs; nextSendMs += PERIOD_MS / RUSH_FACTOR) {
      boolean due = (nextSendMs - schedule.startMs()) % PERIOD_MS == 0;
      for (Link link : LINKS) {
        if (!due && !(link.sensor.equals(RUSHING) && schedule.isRush(nextSendMs))) {
          continue;
        }
        boolean degraded = link.sensor.equals(DEGRADING) && schedule.isIncident(nextSendMs);
        double meanMs = degraded ? DEGRADED_DELAY_MS : link.meanDelayMs;
        long delayMs = Math.round(meanMs * random.nextExponential());
        inFlight.add(new Message(link.sensor, nextSendMs, nextSendMs + delayMs));
      }
    }
    List<Message> arrived = new ArrayList<>();
    while (!inFlight.isEmpty() && inFlight.element().arrivesMs <= nowMs) {
      arrived.add(inFlight.remove());
    }
    return arrived;
  }
}
