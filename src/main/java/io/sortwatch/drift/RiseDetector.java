package io.sortwatch.drift;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The drift rule: a cumulative sum of the evidence that Inv/n has left its baseline. */
final class RiseDetector {
  static final int LEARNING_WINDOWS = 8;
  static final int NEW_NORMAL_WINDOWS = 360;
  static final int LOWER_NORMAL_WINDOWS = 30;
  private static final int HELD_WINDOWS = 3;
  private static final int RESOLVING_WINDOWS = 3;
  private static final double DECISIVE = 2.5;

  private final List<Sample> held = new ArrayList<>(LEARNING_WINDOWS);
  private @Nullable Baseline baseline;
  private boolean firing;
  private float evidence;
  private int streak;
  private float raised;

  boolean firing() {
    return firing;
  }

  double baseline() {
    return baseline == null ? 0 : baseline.level();
  }

  void observe(Sensitivity sensitivity, Sample sample) {
    if (baseline == null) {
      held.add(sample);
      if (held.size() == LEARNING_WINDOWS) {
        baseline = Baseline.of(held.subList(1, LEARNING_WINDOWS));
        held.clear();
      }
    } else if (firing) {
      awaitReturn(baseline, sensitivity, sample);
    } else {
      awaitRise(baseline, sensitivity, sample);
    }
  }

  private void awaitRise(Baseline baseline, Sensitivity sensitivity, Sample sample) {
    double burst = baseline.burst(sample.n()) * baseline.doubt();
    double usual = Math.max(baseline.level(), baseline.leastLevel(sample.n()));
    double risen = Math.max(sensitivity.rise() * usual, usual + burst);
    add(support(sample.invPerN(), risen, usual, burst));
    if (evidence >= sensitivity.windows()) {
      enter(true);
      raised = sample.invPerN();
      return;
    }
    held.add(sample);
    if (held.size() > HELD_WINDOWS) {
      baseline.learn(held.remove(0));
    }
    boolean low = support(sample.invPerN(), usual / 2, usual, burst) > 0.25;
    streak = low ? streak + 1 : Math.max(0, streak - 2);
    if (streak >= LOWER_NORMAL_WINDOWS) {
      relearn();
    }
  }

  private void awaitReturn(Baseline baseline, Sensitivity sensitivity, Sample sample) {
    double burst = baseline.burst(sample.n());
    double usual = Math.max(baseline.level(), baseline.leastLevel(sample.n()));
    double risen = Math.max(raised, Math.max(sensitivity.rise() * usual, usual + burst));
    double calm = Math.cbrt(sensitivity.rise()) * usual + Math.sqrt(burst * usual);
    double support = support(sample.invPerN(), usual, risen, burst);
    add(sample.invPerN() <= calm ? support : Math.min(support, -1));
    if (evidence == 0) {
      raised += (sample.invPerN() - raised) / 8;
    }
    streak++;
    if (evidence >= RESOLVING_WINDOWS) {
      enter(false);
    } else if (streak >= NEW_NORMAL_WINDOWS) {
      relearn();
    }
  }

  private static double support(double seen, double level, double rival, double burst) {
    return (seen * StrictMath.log(level / rival) - (level - rival)) / burst / DECISIVE;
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
    out.put((byte) (baseline == null ? 0 : firing ? 2 : 1)).put((byte) held.size());
    for (Sample sample : held) {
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
    if (phase < 0 || phase > 2 || held < 0 || held >= LEARNING_WINDOWS) {
      throw Drift.damaged();
    }
    for (int i = 0; i < held; i++) {
      detector.held.add(new Sample(in.getFloat(), in.getFloat()));
    }
    if (phase > 0) {
      detector.baseline = Baseline.read(in);
      detector.evidence = in.getFloat();
      detector.streak = in.getShort();
    }
    if (phase == 2) {
      detector.firing = true;
      detector.raised = in.getFloat();
    }
    return detector;
  }
}
