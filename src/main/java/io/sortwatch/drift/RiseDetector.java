package io.sortwatch.drift;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The drift rule: a cumulative sum (CUSUM) of the evidence that Inv/n has left its baseline.
 *
 * <p>A window's inversions are taken as a Poisson number of bursts, whose size the baseline learns.
 * Each window adds the log-likelihood ratio of "risen" to "as usual", and the sum never goes below
 * 0. So a quiet series is judged in three windows, and a noisy one takes as many as it needs. The
 * textbook sum would fire on one spike. Here a window adds at most 1, and more than 2 is needed.
 * While the rule fires, the same sum gathers the evidence for the way back.
 *
 * <p>The latest windows are held back from the baseline, so that those which start an alert are
 * never learned. The state is rounded as it is stored, and the logarithm is the strict one, so
 * neither a restart nor another machine changes a verdict.
 *
 * <pre>
 *   u8 phase: 0 learning, 1 watching, 2 firing
 *   u8 held windows, then for each, oldest first:  f32 n | f32 Inv/n
 *   phases 1 and 2:  {@link Baseline} | f32 evidence | u16 streak
 *   phase 2:         f32 raised level
 * </pre>
 */
final class RiseDetector {
  static final int LEARNING_WINDOWS = 8;
  static final int HIGHER_NORMAL_WINDOWS = 360;
  static final int LOWER_NORMAL_WINDOWS = 30;
  private static final int HELD_WINDOWS = 3;
  private static final int RESOLVING_WINDOWS = 3;

  /** The log-likelihood ratio that counts as 1: odds of about 12 to 1. */
  private static final double DECISIVE = 2.5;

  private static final int LEARNING = 0;
  private static final int WATCHING = 1;
  private static final int FIRING = 2;

  private final List<JudgedWindow> held = new ArrayList<>(LEARNING_WINDOWS);
  private @Nullable Baseline baseline;
  private boolean firing;
  private float evidence;

  /** Windows towards a new normal: those spent firing, or else those clearly below the baseline. */
  private int streak;

  /** While firing, about where Inv/n has been. */
  private float raised;

  boolean firing() {
    return firing;
  }

  double baseline() {
    return baseline == null ? 0 : baseline.level();
  }

  void observe(Sensitivity sensitivity, JudgedWindow sample) {
    if (baseline == null) {
      held.add(sample);
      if (held.size() == LEARNING_WINDOWS) {
        // A stream's first window holds its start-up, so it is left out.
        baseline = Baseline.of(held.subList(1, LEARNING_WINDOWS));
        held.clear();
      }
    } else if (firing) {
      awaitReturn(baseline, sensitivity, sample);
    } else {
      awaitRise(baseline, sensitivity, sample);
    }
  }

  private void awaitRise(Baseline baseline, Sensitivity sensitivity, JudgedWindow sample) {
    double seen = sample.invPerN();
    double burst = baseline.burst(sample.n());
    double usual = baseline.expected(sample.n());
    double risen = Math.max(sensitivity.rise() * usual, usual + burst);
    double needed = sensitivity.windows() - 0.5;
    double least = rarity(baseline, sample);
    if (evidence > 0.8 && seen > Math.sqrt(Math.sqrt(sensitivity.rise())) * usual) {
      // A dip that stays above the usual does little to undo a high window before it.
      least = Math.max(least, -0.2);
    }
    // Where bursts are rare their size is ill known, so one large window proves less.
    double most = Math.max(0.65, support(1.25 * risen, risen, usual, burst));
    if (seen > 2 * risen) {
      // It may be a spike. It counts just enough for a full run of such windows to fire.
      most = Math.min(most, 1.01 * needed / sensitivity.windows());
    }
    add(Math.min(most, Math.max(least, support(seen, risen, usual, burst))));
    if (evidence >= needed) {
      enter(true);
      raised = sample.invPerN();
      return;
    }
    held.add(sample);
    if (held.size() > HELD_WINDOWS) {
      baseline.learn(held.remove(0));
    }
    boolean low = support(seen, usual / 2, usual, burst) > 0.25;
    streak = low ? streak + 1 : Math.max(0, streak - 2);
    if (streak >= LOWER_NORMAL_WINDOWS) {
      relearn();
    }
  }

  private void awaitReturn(Baseline baseline, Sensitivity sensitivity, JudgedWindow sample) {
    double seen = sample.invPerN();
    double burst = baseline.burst(sample.n());
    double usual = baseline.expected(sample.n());
    double risen = Math.max(raised, Math.max(sensitivity.rise() * usual, usual + burst));
    // Far below a great height is not yet back to normal.
    double calm = StrictMath.cbrt(sensitivity.rise()) * usual + Math.sqrt(burst * usual);
    double support = Math.min(support(seen, usual, risen, burst), -rarity(baseline, sample));
    add(seen <= calm ? support : Math.min(support, -1));
    if (evidence == 0) {
      raised += (sample.invPerN() - raised) / 8;
    }
    streak++;
    if (evidence >= RESOLVING_WINDOWS) {
      enter(false);
    } else if (streak >= HIGHER_NORMAL_WINDOWS) {
      relearn();
    }
  }

  /** Returns how strongly what was seen speaks for a level against its rival. */
  private static double support(double seen, double level, double rival, double burst) {
    return (seen * StrictMath.log(level / rival) - (level - rival)) / burst / DECISIVE;
  }

  /**
   * Returns the least support that a window gives a rise. In a series whose windows are mostly
   * sorted, a run of unsorted ones is news even if each is smaller than the spikes before them.
   */
  private static double rarity(Baseline baseline, JudgedWindow sample) {
    return sample.unsorted() && baseline.unsorted() < 0.25
        ? -StrictMath.log(baseline.unsorted()) / 2 / DECISIVE
        : Double.NEGATIVE_INFINITY;
  }

  private void add(double support) {
    evidence = (float) Math.max(0, evidence + Math.min(1, support));
  }

  private void enter(boolean firing) {
    this.firing = firing;
    evidence = 0;
    streak = 0;
    held.clear();
  }

  private void relearn() {
    enter(false);
    baseline = null;
  }

  void write(ByteBuffer out) {
    int phase = firing ? FIRING : baseline == null ? LEARNING : WATCHING;
    out.put((byte) phase).put((byte) held.size());
    for (JudgedWindow sample : held) {
      out.putFloat(sample.n()).putFloat(sample.invPerN());
    }
    if (baseline != null) {
      baseline.write(out);
      out.putFloat(evidence).putShort((short) streak);
    }
    if (firing) {
      out.putFloat(raised);
    }
  }

  static RiseDetector read(ByteBuffer in) {
    RiseDetector detector = new RiseDetector();
    int phase = in.get();
    int held = in.get();
    if (phase < LEARNING || phase > FIRING || held < 0 || held >= LEARNING_WINDOWS) {
      throw Drift.damaged();
    }
    for (int i = 0; i < held; i++) {
      detector.held.add(new JudgedWindow(in.getFloat(), in.getFloat()));
    }
    if (phase != LEARNING) {
      detector.baseline = Baseline.read(in);
      detector.evidence = in.getFloat();
      detector.streak = in.getShort();
    }
    if (phase == FIRING) {
      detector.firing = true;
      detector.raised = in.getFloat();
    }
    return detector;
  }
}
