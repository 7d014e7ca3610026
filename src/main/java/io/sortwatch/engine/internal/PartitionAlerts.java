package io.sortwatch.engine.internal;

import io.sortwatch.drift.AlertRules;
import io.sortwatch.drift.Drift;
import io.sortwatch.drift.Sensitivity;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.Summary;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * The alerts on a partition: the drift rule for the stale share of its pooled series, a threshold
 * for that of all of them, and a threshold for its lateness.
 *
 * <pre>
 * version | start and end of the last judged window | the drift rule | the threshold | tagged fields
 * rule     watched time of its last judged window, or -1 | Inv/n as 64 bits | section: its Drift
 * tag 1    the lateness rule, while it has a judged window
 * </pre>
 */
final class PartitionAlerts {
  private static final long NEVER = -1;
  private static final int LATENESS_TAG = 1;

  private final WatchedPartition partition;
  private final PartitionRule pooled;
  private final PartitionRule threshold;
  private final PartitionRule lateness;
  private long startMs;
  private long endMs = Long.MIN_VALUE;
  private boolean stored;
  private boolean stopped;

  PartitionAlerts(WatchedPartition partition) {
    this.partition = partition;
    AlertRules rules = partition.alertRules();
    AlertRules none = AlertRules.defaults().withSensitivity(Sensitivity.OFF).withMinValues(1);
    OptionalDouble above = rules.staleAbove();
    pooled =
        new PartitionRule(
            DetailedAlert.STALE,
            Drift.Rule.DRIFT,
            none.withSensitivity(rules.sensitivity()).withMinValues(rules.minValues()));
    threshold =
        new PartitionRule(
            DetailedAlert.STALE,
            Drift.Rule.THRESHOLD,
            above.isPresent() ? none.withAbove(above.getAsDouble()) : none);
    lateness =
        new PartitionRule(
            DetailedAlert.LATENESS,
            Drift.Rule.THRESHOLD,
            rules.lateAbove().map(grace -> none.withAbove((double) grace.toMillis())).orElse(none));
    StateReader in = partition.store().get(partition.keys().partitionAlerts());
    if (in != null) {
      stored = true;
      startMs = in.number();
      endMs = in.number();
      pooled.read(in);
      threshold.read(in);
      StateReader field = in.tagged(LATENESS_TAG);
      if (field != null) {
        lateness.read(field);
      }
    }
  }

  void judge(Summary summary, OpenSummary sums) {
    // Hopping windows share values, so one spike would look like a lasting rise if all were judged.
    if (stopped || summary.windowStart() < endMs) {
      return;
    }
    startMs = summary.windowStart();
    endMs = summary.windowEnd();
    pooled.judgeShare(sums.pooled, sums.pooled.compared);
    threshold.judgeShare(sums.all, sums.all.totals.n());
    // A window in which no record came has no lateness, and is not judged.
    Lateness late = summary.lateness();
    lateness.judge(sums.all, late == null ? 0 : 1, late == null ? 0 : (double) late.maxMs());
    write();
  }

  /** Forgets a rule that has had no window to judge for the series expiry. */
  void expire() {
    boolean expired = pooled.expireIfOld();
    expired |= threshold.expireIfOld();
    if (lateness.expireIfOld() || expired) {
      write();
    }
  }

  /** Resolves every alert, and judges nothing more. */
  void stop() {
    stopped = true;
    pooled.forget();
    threshold.forget();
    lateness.forget();
    write();
  }

  private void write() {
    byte[] key = partition.keys().partitionAlerts();
    boolean needed =
        pooled.judgedAtMs != NEVER || threshold.judgedAtMs != NEVER || lateness.judgedAtMs != NEVER;
    if (needed) {
      StateWriter out = StateWriter.value(256).number(startMs).number(endMs);
      threshold.write(pooled.write(out));
      if (lateness.judgedAtMs != NEVER) {
        out.tagged(LATENESS_TAG, lateness.write(new StateWriter(64)));
      }
      partition.store().put(key, out);
    } else if (stored) {
      partition.store().delete(key);
    }
    stored = needed;
  }

  /** One rule, and its state. */
  private final class PartitionRule {
    private final String measure;
    private final Drift.Rule rule;
    private final AlertRules rules;
    private Drift drift = new Drift();
    private long judgedAtMs = NEVER;
    private double invPerN;

    PartitionRule(String measure, Drift.Rule rule, AlertRules rules) {
      this.measure = measure;
      this.rule = rule;
      this.rules = rules;
    }

    void read(StateReader in) {
      judgedAtMs = in.number();
      invPerN = Double.longBitsToDouble(in.number());
      drift = Drift.fromBytes(in.section().rest());
      if (drift.firing(rule)) {
        partition.observer().partitionAlertState(measure, WatchedPartition.published(rule), true);
      }
    }

    StateWriter write(StateWriter out) {
      return out.number(judgedAtMs)
          .number(Double.doubleToLongBits(invPerN))
          .section(drift.toBytes());
    }

    void judgeShare(WindowSums sums, long values) {
      judge(sums, values, values == 0 ? 0 : (double) sums.totals.stale() / values);
    }

    void judge(WindowSums sums, long values, double figure) {
      invPerN = sums.totals.invPerN();
      long spanMs = Math.min(sums.spanMs(), endMs - startMs);
      publish(drift.observePooled(rules, values, figure, spanMs), sums.worstGroups);
      boolean on = rules.sensitivity() != Sensitivity.OFF || rules.above().isPresent();
      if (on && values >= rules.minValues()) {
        judgedAtMs = partition.idle().watchedMs();
      } else {
        expireIfOld();
      }
    }

    boolean expireIfOld() {
      boolean old =
          judgedAtMs != NEVER
              && partition.idle().watchedMs() - judgedAtMs >= partition.settings().seriesExpiryMs();
      if (old) {
        forget();
      }
      return old;
    }

    void forget() {
      publish(drift.expire(), new WorstGroups());
      judgedAtMs = NEVER;
    }

    private void publish(List<Drift.Change> changes, WorstGroups worst) {
      for (Drift.Change change : changes) {
        DetailedAlert alert = alert(change, worst);
        partition.task().output().accept(alert);
        partition.observer().partitionAlertState(measure, alert.alert().rule(), change.firing());
      }
    }

    private DetailedAlert alert(Drift.Change change, WorstGroups worst) {
      if (measure.equals(DetailedAlert.LATENESS)) {
        return partition
            .alert(DetailedAlert.ALL_GROUPS_LATENESS, change, startMs, endMs, invPerN)
            .forLateness(change.invPerN());
      }
      return partition
          .alert(DetailedAlert.ALL_GROUPS, change, startMs, endMs, invPerN)
          .forPartition(change.invPerN(), worst.figures())
          .withWorstOffset(change.firing() ? worst.worstOffset() : OptionalLong.empty());
    }
  }
}
