package io.sortwatch.drift;

import static java.util.Comparator.comparingDouble;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the drift rule's state as 0.1.0 stored it.
 *
 * <pre>
 *   u8 phase: 0 learning, 1 watching, 2 firing
 *   u8 held windows, then for each, oldest first:  f32 n | f32 Inv/n
 *   phases 1 and 2:  u16 windows | f32 mean | f32 variance | f32 lowest mean | f32 share unsorted
 *                    f32 sum | u16 streak
 *   phase 2:         f32 raised level
 * </pre>
 */
final class FirstReleaseState {
  /** That release let its level rise to this multiple of the lowest mean. */
  private static final double HEADROOM = 1.2;

  /**
   * Its mean mixes hours of traffic, so it counts as at most this many windows and is soon
   * corrected.
   */
  private static final int MOST_WINDOWS = 16;

  private FirstReleaseState() {}

  static RiseDetector read(ByteBuffer in) {
    int phase = in.get();
    List<JudgedWindow> held = new ArrayList<>();
    for (int count = RiseDetector.windowCount(in); count > 0; count--) {
      held.add(new JudgedWindow(in.getFloat(), in.getFloat(), 0));
    }
    return switch (phase) {
      case RiseDetector.LEARNING -> RiseDetector.learning(held);
      case RiseDetector.WATCHING -> {
        Baseline baseline = baseline(in);
        // The least of the latest traffic is taken as the usual, which allows the most for a rise.
        Baseline placed =
            held.stream()
                .min(comparingDouble(JudgedWindow::n))
                .map(baseline::placedAt)
                .orElse(baseline);
        yield RiseDetector.watching(placed, in.getFloat(), in.getShort());
      }
      case RiseDetector.FIRING ->
          RiseDetector.firing(baseline(in), in.getFloat(), in.getShort(), in.getFloat());
      default -> throw Drift.damaged();
    };
  }

  /** Carries over the level that the release judged by, which may be below its mean. */
  private static Baseline baseline(ByteBuffer in) {
    int windows = in.getShort();
    float mean = in.getFloat();
    float variance = in.getFloat();
    float lowest = in.getFloat();
    float unsorted = in.getFloat();
    double burst = mean > 0 ? variance / mean : 0;
    double oneDeviationUp = lowest + Math.sqrt(lowest * burst);
    double level = Math.min(mean, Math.max(HEADROOM * lowest, Math.max(oneDeviationUp, burst)));
    return Baseline.withoutTraffic(
        Math.min(windows, MOST_WINDOWS), (float) level, (float) (burst * level), unsorted);
  }
}
