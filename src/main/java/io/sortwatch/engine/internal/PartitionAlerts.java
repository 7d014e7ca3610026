package io.sortwatch.engine.internal;

import io.sortwatch.drift.AlertRules;
import io.sortwatch.drift.Drift;
import io.sortwatch.drift.Sensitivity;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.Summary;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * The two alerts on a partition's stale share: the drift rule for its pooled series, and the
 * threshold for all of them.
 *
 * <pre>
 * version | start and end of the last judged window | the drift rule | the threshold | tagged fields
 * rule     watched time of its last judged window, or -1 | Inv/n as 64 bits | section: its Drift
 * </pre>
 */
final class PartitionAlerts {
  private static final long NEVER = -1;

  private final WatchedPartition partition;
  private final StaleRule pooled;
  private final StaleRule threshold;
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
        new StaleRule(
            Drift.Rule.DRIFT,
            none.withSensitivity(rules.sensitivity()).withMinValues(rules.minValues()));
    threshold =
        new StaleRule(
            Drift.Rule.THRESHOLD, above.isPresent() ? none.withAbove(above.getAsDouble()) : none);
    StateReader in = partition.store().get(partition.keys().partitionAlerts());
    if (in != null) {
      stored = true;
      startMs = in.number();
      endMs = in.number();
      pooled.read(in);
      threshold.read(in);
    }
  }

  void judge(Summary summary, OpenSummary sums) {
    // Hopping windows share values, so one spike would look like a lasting rise if all were judged.
    if (stopped || summary.windowStart() < endMs) {
      return;
    }
    startMs = summary.windowStart();
    endMs = summary.windowEnd();
    pooled.judge(sums.pooled, sums.pooled.compared);
    threshold.judge(sums.all, sums.all.totals.n());
    write();
  }

  /** Forgets a rule that has had no window to judge for the series expiry. */
  void expire() {
    boolean expired = pooled.expireIfOld();
    if (threshold.expireIfOld() || expired) {
      write();
    }
  }

  /** Resolves both alerts, and judges nothing more. */
  void stop() {
    stopped = true;
    pooled.forget();
    threshold.forget();
    write();
  }

  private void write() {
    byte[] key = partition.keys().partitionAlerts();
    boolean needed = pooled.judgedAtMs != NEVER || threshold.judgedAtMs != NEVER;
    if (needed) {
      StateWriter out = StateWriter.value(256).number(startMs).number(endMs);
      partition.store().put(key, threshold.write(pooled.write(out)));
    } else if (stored) {
      partition.store().delete(key);
    }
    stored = needed;
  }

  /** One rule, and its state. */
  private final class StaleRule {
    private final Drift.Rule rule;
    private final AlertRules rules;
    private Drift drift = new Drift();
    private long judgedAtMs = NEVER;
    private double invPerN;

    StaleRule(Drift.Rule rule, AlertRules rules) {
      this.rule = rule;
      this.rules = rules;
    }

    void read(StateReader in) {
      judgedAtMs = in.number();
      invPerN = Double.longBitsToDouble(in.number());
      drift = Drift.fromBytes(in.section().rest());
      if (drift.firing(rule)) {
        partition.observer().partitionAlertState(WatchedPartition.published(rule), true);
      }
    }

    StateWriter write(StateWriter out) {
      return out.number(judgedAtMs)
          .number(Double.doubleToLongBits(invPerN))
          .section(drift.toBytes());
    }

    void judge(WindowSums sums, long values) {
      invPerN = sums.totals.invPerN();
      double share = values == 0 ? 0 : (double) sums.totals.stale() / values;
      long spanMs = Math.min(sums.spanMs(), endMs - startMs);
      publish(drift.observePooled(rules, values, share, spanMs), sums.worstGroups);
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
        DetailedAlert alert =
            partition
                .alert(DetailedAlert.ALL_GROUPS, change, startMs, endMs, invPerN)
                .forPartition(change.invPerN(), worst.figures())
                .withWorstOffset(change.firing() ? worst.worstOffset() : OptionalLong.empty());
        partition.task().output().accept(alert);
        partition.observer().partitionAlertState(alert.alert().rule(), change.firing());
      }
    }
  }
}
