package io.sortwatch.drift;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The alert state of one series, or of one partition's pooled series. Mutable, and not thread-safe.
 *
 * <p>The stored form is big-endian. Its first byte says which sections follow, in this order, so a
 * series that was never judged takes one byte. A later release may add fields at the end of a
 * section that has a length, or use a spare bit. This one skips both.
 *
 * <pre>
 *   u8  sections
 *   bit 0, only read:                         see {@link FirstReleaseState}
 *   bit 1, the threshold rule fires:          f64 level | u8 calm windows in a row
 *   bit 2, either rule fires:                 f64 Inv/n of the last window
 *   bit 3, the drift rule has seen a window:  u8 length | see {@link RiseDetector}
 *   bits 4 to 7, spare:                       u8 length | that many bytes
 * </pre>
 */
public final class Drift {
  private static final int HAS_FIRST_RELEASE_RISE = 1;
  private static final int HAS_BREACH = 2;
  private static final int HAS_LAST = 4;
  private static final int HAS_RISE = 8;
  private static final int SPARE_SECTIONS = 0xF0;

  /** More than the longest form, which has two baselines and a breach. */
  private static final int MAX_BYTES = 160;

  /**
   * A pool is judged as if its stale values came at least this many at a time. In tuning, 1 gave
   * 139 false alerts and 4 gave 2, and this is one more for margin.
   */
  private static final double POOL_BURST = 5;

  /** The threshold rule resolves after this many calm windows in a row, to avoid flapping. */
  private static final int CALM_WINDOWS = 2;

  /** A calm window is at or below this share of the threshold. */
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
   * @param baseline for {@code DRIFT}, the learned level at that window's traffic, or at the usual
   *     traffic on expiry; for {@code THRESHOLD}, the configured level
   */
  public record Change(Rule rule, boolean firing, double invPerN, double baseline) {}

  private record Breach(double level, int calmWindows) {}

  private @Nullable RiseDetector rise;
  private @Nullable Breach breach;
  private double lastInvPerN;

  /** Makes the state of a series that has had no window. */
  public Drift() {}

  /** Judges the series' next window, whose span is unknown. Its n stands for its traffic. */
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
    return judge(rules, n, invPerN, spanMs, 1);
  }

  /**
   * Judges the next window of a partition's pooled series by its share of stale values, which takes
   * the place of Inv/n. The drift rule asks for more evidence than in {@link #observe}, since a
   * pool may have only a few stale values in a window.
   */
  public List<Change> observePooled(AlertRules rules, long n, double staleShare, long spanMs) {
    return judge(rules, n, staleShare, spanMs, POOL_BURST);
  }

  private List<Change> judge(
      AlertRules rules, long n, double invPerN, long spanMs, double leastBurst) {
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
      JudgedWindow window = new JudgedWindow((float) n, (float) invPerN, (float) spanMs);
      judgeRise(window, rules.sensitivity(), leastBurst, changes);
    }
    if (rules.above().isEmpty()) {
      dropBreach(changes);
    } else if (judged) {
      judgeLevel(rules.above().getAsDouble(), changes);
    }
    return changes;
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
    if (breach != null) {
      out.putDouble(breach.level()).put((byte) breach.calmWindows());
    }
    if (firing) {
      out.putDouble(lastInvPerN);
    }
    if (rise != null) {
      int start = out.put((byte) 0).position();
      rise.write(out);
      out.put(start - 1, (byte) (out.position() - start));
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
      if ((sections & HAS_FIRST_RELEASE_RISE) != 0) {
        drift.rise = FirstReleaseState.read(in);
      }
      if ((sections & HAS_BREACH) != 0) {
        drift.breach = new Breach(in.getDouble(), in.get());
      }
      if ((sections & HAS_LAST) != 0) {
        drift.lastInvPerN = in.getDouble();
      }
      if ((sections & HAS_RISE) != 0) {
        drift.rise = RiseDetector.read(section(in));
      }
      for (int spare = Integer.bitCount(sections & SPARE_SECTIONS); spare > 0; spare--) {
        section(in);
      }
      if (in.hasRemaining()) {
        throw damaged();
      }
    } catch (BufferUnderflowException e) {
      throw damaged();
    }
    return drift;
  }

  /** Reads past a section that has a length, and returns its content. */
  private static ByteBuffer section(ByteBuffer in) {
    byte[] content = new byte[Byte.toUnsignedInt(in.get())];
    in.get(content);
    return ByteBuffer.wrap(content);
  }

  static IllegalArgumentException damaged() {
    return new IllegalArgumentException(
        "The stored alert state of a series is damaged, or from a later release.");
  }

  private void judgeRise(
      JudgedWindow window, Sensitivity sensitivity, double leastBurst, List<Change> changes) {
    if (rise == null) {
      rise = new RiseDetector();
    }
    boolean fired = rise.firing();
    double baseline = rise.observe(window, sensitivity, leastBurst);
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
      changes.add(new Change(Rule.DRIFT, false, lastInvPerN, rise.level()));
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
