package io.sortwatch.drift;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The alert state of one series. Mutable, and not thread-safe.
 *
 * <p>The stored form is big-endian. Its first byte says which sections follow, in this order, so a
 * series that was never judged takes one byte.
 *
 * <pre>
 *   u8  sections
 *   bit 0, the drift rule has seen a window:  see {@link RiseDetector}
 *   bit 1, the threshold rule fires:          f64 level | u8 calm windows in a row
 *   bit 2, either rule fires:                 f64 Inv/n of the last window
 * </pre>
 */
public final class Drift {
  private static final int HAS_RISE = 1;
  private static final int HAS_BREACH = 2;
  private static final int HAS_LAST = 4;
  private static final int MAX_BYTES = 128;

  /** The threshold rule resolves after this many windows in a row at this share of its level. */
  private static final int CALM_WINDOWS = 2;

  private static final double CALM_SHARE = 0.8;

  /** The ways in which a window is judged. Each fires and resolves by itself. */
  public enum Rule {
    /** Inv/n has risen, and stayed up, against the series' own baseline. */
    DRIFT,
    /** Inv/n is above a configured level. */
    THRESHOLD
  }

  /**
   * A rule began or ceased to fire.
   *
   * @param invPerN that of the window which changed the state, or of the last one on expiry
   * @param baseline the learned level for {@code DRIFT}, the configured one for {@code THRESHOLD}
   */
  public record Change(Rule rule, boolean firing, double invPerN, double baseline) {}

  private record Breach(double level, int calmWindows) {}

  private @Nullable RiseDetector rise;
  private @Nullable Breach breach;
  private double lastInvPerN;

  /** Makes the state of a series that has had no window. */
  public Drift() {}

  /** Judges the series' next window, whose span is unknown. */
  public List<Change> observe(AlertRules rules, long n, double invPerN) {
    return observe(rules, n, invPerN, 0);
  }

  /**
   * Judges the series' next window, which must not overlap the one before.
   *
   * @param spanMs the time from the window's first value to its last, or 0 if that is unknown
   * @return at most one change for each rule
   */
  public List<Change> observe(AlertRules rules, long n, double invPerN, long spanMs) {
    if (spanMs < 0) {
      throw new IllegalArgumentException("A window cannot span " + spanMs + " ms.");
    }
    if (!Double.isFinite(invPerN) || invPerN < 0) {
      throw new IllegalArgumentException("Inv/n cannot be " + invPerN + ".");
    }
    lastInvPerN = invPerN;
    boolean judged = n >= rules.minValues();
    List<Change> changes = new ArrayList<>(0);
    if (rules.sensitivity() == Sensitivity.OFF) {
      dropRise(changes);
    } else if (judged) {
      judgeRise(rules.sensitivity(), n, changes);
    }
    if (rules.above().isEmpty()) {
      dropBreach(changes);
    } else if (judged) {
      judgeLevel(rules.above().getAsDouble(), changes);
    }
    return changes;
  }

  /** Judges the next window of a partition's pooled series by its share of stale values. */
  public List<Change> observePooled(AlertRules rules, long n, double staleShare, long spanMs) {
    return observe(rules, n, staleShare, spanMs);
  }

  /** Resolves whatever fires, and forgets the baseline. */
  public List<Change> expire() {
    List<Change> changes = new ArrayList<>(0);
    dropRise(changes);
    dropBreach(changes);
    return changes;
  }

  public boolean firing(Rule rule) {
    return switch (rule) {
      case DRIFT -> rise != null && rise.firing();
      case THRESHOLD -> breach != null;
    };
  }

  /** Returns the stored form. A series read back from it goes on exactly as this one would. */
  public byte[] toBytes() {
    if (rise == null && breach == null) {
      return new byte[1];
    }
    boolean firing = firing(Rule.DRIFT) || firing(Rule.THRESHOLD);
    int sections =
        (rise != null ? HAS_RISE : 0) | (breach != null ? HAS_BREACH : 0) | (firing ? HAS_LAST : 0);
    ByteBuffer out = ByteBuffer.allocate(MAX_BYTES).put((byte) sections);
    if (rise != null) {
      rise.write(out);
    }
    if (breach != null) {
      out.putDouble(breach.level()).put((byte) breach.calmWindows());
    }
    if (firing) {
      out.putDouble(lastInvPerN);
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  /**
   * Reads the stored form.
   *
   * @throws IllegalArgumentException if the bytes are not one
   */
  public static Drift fromBytes(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    Drift drift = new Drift();
    try {
      int sections = in.get();
      if ((sections & HAS_RISE) != 0) {
        drift.rise = RiseDetector.read(in);
      }
      if ((sections & HAS_BREACH) != 0) {
        drift.breach = new Breach(in.getDouble(), in.get());
      }
      if ((sections & HAS_LAST) != 0) {
        drift.lastInvPerN = in.getDouble();
      }
      if (in.hasRemaining() || (sections & ~(HAS_RISE | HAS_BREACH | HAS_LAST)) != 0) {
        throw damaged();
      }
    } catch (BufferUnderflowException e) {
      throw damaged();
    }
    return drift;
  }

  static IllegalArgumentException damaged() {
    return new IllegalArgumentException(
        "The stored alert state of a series is damaged, or from a later release.");
  }

  private void judgeRise(Sensitivity sensitivity, long n, List<Change> changes) {
    if (rise == null) {
      rise = new RiseDetector();
    }
    boolean fired = rise.firing();
    double baseline = rise.baseline();
    rise.observe(sensitivity, new JudgedWindow((float) n, (float) lastInvPerN));
    if (rise.firing() != fired) {
      changes.add(new Change(Rule.DRIFT, !fired, lastInvPerN, baseline));
    }
  }

  private void judgeLevel(double level, List<Change> changes) {
    if (breach == null) {
      if (lastInvPerN > level) {
        breach = new Breach(level, 0);
        changes.add(new Change(Rule.THRESHOLD, true, lastInvPerN, level));
      }
      return;
    }
    breach = new Breach(level, lastInvPerN <= CALM_SHARE * level ? breach.calmWindows() + 1 : 0);
    if (breach.calmWindows() >= CALM_WINDOWS) {
      dropBreach(changes);
    }
  }

  private void dropRise(List<Change> changes) {
    if (rise != null && rise.firing()) {
      changes.add(new Change(Rule.DRIFT, false, lastInvPerN, rise.baseline()));
    }
    rise = null;
  }

  private void dropBreach(List<Change> changes) {
    if (breach != null) {
      changes.add(new Change(Rule.THRESHOLD, false, lastInvPerN, breach.level()));
    }
    breach = null;
  }
}
