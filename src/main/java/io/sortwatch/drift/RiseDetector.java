package io.sortwatch.drift;

import io.sortwatch.drift.Baseline.Forecast;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The drift rule: a cumulative sum (CUSUM) of each {@link WindowWeight}, the evidence that Inv/n
 * has left its baseline.
 *
 * <p>The sum never goes below 0. A steady series is judged in three windows, and a noisy one takes
 * as many as it needs. While the rule fires, the same sum gathers the evidence for the way back.
 *
 * <p>While the sum is above 0, windows are learned by a copy of the baseline. The copy is kept if
 * the sum returns to 0, and dropped if the rule fires, so that an incident is not learned.
 *
 * <p>The state is rounded as it is stored, and the mathematics is strict, so neither a restart nor
 * another machine changes a decision.
 *
 * <pre>
 *   u8 phase
 *   0, learning:  u8 count | that many {@link JudgedWindow}s
 *   1, watching:  {@link Baseline} | f32 sum | u16 streak | if the sum is above 0, the copy
 *   2, firing:    {@link Baseline} | f32 sum | u16 streak | f32 raised level
 * </pre>
 */
final class RiseDetector {
  /** The first is skipped. Seven are the fewest in which two spikes are a clear minority. */
  static final int LEARNING_WINDOWS = 8;

  /** An alert that lasts this long, six hours of minutes, is taken as the new normal. */
  private static final int HIGHER_NORMAL_WINDOWS = 360;

  /** A fall that lasts this long, half an hour of minutes, is taken as the new normal. */
  private static final int LOWER_NORMAL_WINDOWS = 30;

  /** Any other window cancels this many low ones, so that two in three must be low. */
  private static final int LOW_WINDOWS_CANCELLED = 2;

  /** Resolving takes as many windows as firing does by default, so that a short lull does not. */
  private static final int RESOLVING_WINDOWS = 3;

  /** The raised level is a mean over about this many windows, so that it soon forgets a spike. */
  private static final int RAISED_MEMORY = 8;

  /**
   * A copy with this multiple of a young baseline's windows replaces it, whatever the sum. That cut
   * false alerts in pools from 22 to 2.
   */
  private static final double OUTGROWN = 2;

  static final int LEARNING = 0;
  static final int WATCHING = 1;
  static final int FIRING = 2;

  private final List<JudgedWindow> firstWindows = new ArrayList<>(0);
  private @Nullable Baseline baseline;
  private @Nullable Baseline copy;
  private boolean firing;
  private float sum;

  /** Windows towards a new normal: those spent firing, or else those clearly below the baseline. */
  private int streak;

  /** While firing, about where Inv/n has been, at usual traffic. */
  private float raised;

  static RiseDetector learning(List<JudgedWindow> firstWindows) {
    RiseDetector detector = new RiseDetector();
    detector.firstWindows.addAll(firstWindows);
    return detector;
  }

  static RiseDetector watching(Baseline baseline, float sum, int streak) {
    RiseDetector detector = new RiseDetector();
    detector.baseline = baseline;
    detector.sum = sum;
    detector.streak = streak;
    return detector;
  }

  static RiseDetector firing(Baseline baseline, float sum, int streak, float raised) {
    RiseDetector detector = watching(baseline, sum, streak);
    detector.firing = true;
    detector.raised = raised;
    return detector;
  }

  boolean firing() {
    return firing;
  }

  /** Returns the baseline at usual traffic. */
  double level() {
    return baseline == null ? 0 : baseline.level();
  }

  /**
   * Judges a window, and returns the level that was likely at its traffic.
   *
   * @param leastBurst if the series' bursts are smaller than this, a rise needs more evidence
   */
  double observe(JudgedWindow window, Sensitivity sensitivity, double leastBurst) {
    if (baseline == null) {
      learn(window);
      return 0;
    }
    Baseline placed = baseline.placedAt(window);
    Forecast forecast = placed.forecast(window);
    double strictness = Math.max(1, leastBurst / (window.n() * forecast.burst()));
    WindowWeight weight = new WindowWeight(window.value(), forecast, sensitivity, strictness);
    float atUsualTraffic = (float) (window.value() / forecast.growth());
    if (firing) {
      add(weight.forReturn(raised));
      awaitReturn(atUsualTraffic);
    } else {
      // An alert from 0.1.0 may be due to traffic, so traffic becomes the usual only when not
      // firing.
      baseline = placed;
      add(weight.forRise(sum));
      if (sum >= WindowWeight.needed(sensitivity)) {
        enter(true);
        raised = atUsualTraffic;
      } else {
        keepWatching(placed, window, weight.clearlyLow());
      }
    }
    return forecast.likely();
  }

  private void learn(JudgedWindow window) {
    firstWindows.add(window);
    if (firstWindows.size() == LEARNING_WINDOWS) {
      // A stream's first window holds its start-up, so it is left out.
      baseline = Baseline.of(firstWindows.subList(1, LEARNING_WINDOWS));
      firstWindows.clear();
    }
  }

  private void keepWatching(Baseline current, JudgedWindow window, boolean low) {
    Baseline learned = (copy == null ? current : copy.placedAt(window)).learn(window);
    if (sum > 0 && learned.windows() < OUTGROWN * current.windows()) {
      copy = learned;
    } else {
      baseline = learned;
      copy = null;
    }
    streak = low ? streak + 1 : Math.max(0, streak - LOW_WINDOWS_CANCELLED);
    if (streak >= LOWER_NORMAL_WINDOWS) {
      relearn();
    }
  }

  private void awaitReturn(float seen) {
    if (sum == 0) {
      raised += (seen - raised) / RAISED_MEMORY;
    }
    streak++;
    if (sum >= RESOLVING_WINDOWS) {
      enter(false);
    } else if (streak >= HIGHER_NORMAL_WINDOWS) {
      relearn();
    }
  }

  private void add(double weight) {
    sum = (float) Math.max(0, sum + weight);
  }

  private void enter(boolean firing) {
    this.firing = firing;
    sum = 0;
    streak = 0;
    copy = null;
  }

  private void relearn() {
    enter(false);
    baseline = null;
  }

  void write(ByteBuffer out) {
    if (baseline == null) {
      out.put((byte) LEARNING).put((byte) firstWindows.size());
      firstWindows.forEach(window -> window.write(out));
      return;
    }
    out.put((byte) (firing ? FIRING : WATCHING));
    baseline.write(out);
    out.putFloat(sum).putShort((short) streak);
    if (firing) {
      out.putFloat(raised);
    } else if (sum > 0) {
      (copy == null ? baseline : copy).write(out);
    }
  }

  static RiseDetector read(ByteBuffer in) {
    return switch (in.get()) {
      case LEARNING -> {
        List<JudgedWindow> windows = new ArrayList<>();
        for (int count = windowCount(in); count > 0; count--) {
          windows.add(JudgedWindow.read(in));
        }
        yield learning(windows);
      }
      case WATCHING -> {
        RiseDetector detector = watching(Baseline.read(in), in.getFloat(), in.getShort());
        detector.copy = detector.sum > 0 ? Baseline.read(in) : null;
        yield detector;
      }
      case FIRING -> firing(Baseline.read(in), in.getFloat(), in.getShort(), in.getFloat());
      default -> throw Drift.damaged();
    };
  }

  /** Reads the number of stored windows, which is always too few for a baseline. */
  static int windowCount(ByteBuffer in) {
    int count = Byte.toUnsignedInt(in.get());
    if (count >= LEARNING_WINDOWS) {
      throw Drift.damaged();
    }
    return count;
  }
}
