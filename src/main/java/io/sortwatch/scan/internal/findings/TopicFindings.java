package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.checks.CheckRunner;
import io.sortwatch.scan.internal.checks.CheckSettings;
import io.sortwatch.scan.internal.checks.HeapLimit;
import io.sortwatch.scan.internal.checks.RecordLog;
import io.sortwatch.scan.internal.checks.RowFault;
import io.sortwatch.scan.internal.checks.RowFault.Place;
import io.sortwatch.text.internal.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Gives what the checks see to each rule, and collects their conclusions. */
public final class TopicFindings implements CheckRunner.JudgedRows {
  /**
   * What the records showed.
   *
   * @param notes sentences on what was not counted, or could not be seen
   * @param staleFaults how many records the leading check found stale, over the whole range
   * @param repeats how many values of the leading check came again
   * @param steadilyLate whether stale values came all through the range
   */
  public record Conclusions(
      List<Finding> findings,
      List<String> notes,
      long staleFaults,
      long repeats,
      boolean steadilyLate) {}

  private final ScanContext context;
  private final List<FindingRule> rules;
  private final SplitKeysRule splitKeys;
  private final AppendTimeRule appendTime = new AppendTimeRule();
  private final Tally stale;
  private long repeats;

  /** Keeps records for plots only if {@code plots} says so. */
  public TopicFindings(CheckSettings settings, RecordLog log, int partitionCount, boolean plots) {
    context = new ScanContext(settings, log, plots, new TimeSpread(), new ArrayList<>());
    ReplayRule replay = new ReplayRule(context);
    rules =
        List.of(
            new LossRule(context),
            new RestartRule(context),
            replay,
            new ClockSkewRule(context),
            new JitterRule(context, replay::reachesBeforeRange));
    stale = new Tally(context);
    splitKeys = new SplitKeysRule(context, partitionCount);
  }

  /** Takes the record whose rows the log has just been given. */
  public void acceptRecord(ConsumerRecord<byte[], byte[]> record) {
    splitKeys.acceptKey(record.key());
    appendTime.accept(record);
  }

  @Override
  public void acceptRow(long row, long whenMs, boolean copy) {
    context.records().add(context.timeOrRow(whenMs, row), 1);
    if (!copy) {
      splitKeys.accept(row);
    }
  }

  @Override
  public void accept(RowFault fault, Place place) {
    if (Objects.equals(fault.check(), context.plan().leading())) {
      if (fault.stale()) {
        stale.add(fault, place.withNoOwner(), 1);
      }
      repeats += ReplayRule.KINDS.contains(fault.kind()) ? 1 : 0;
    }
    rules.forEach(rule -> rule.accept(fault, place));
  }

  /** Plots the faults so far, before the log overwrites them. */
  public void keepPlots(long judged) {
    context.tallies().forEach(tally -> tally.keepPlots(judged));
  }

  public Conclusions conclude() {
    List<Finding> findings = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    splitKeys.conclude().ifPresent(findings::add);
    rules.forEach(rule -> rule.conclude(notes).ifPresent(findings::add));
    appendTime.conclude().ifPresent(findings::add);
    if (context.log().hasLeftOutKeys()) {
      notes.add(
          "Only the first %s keys were checked for split-keys and clock-skew: for all, lower --last or %s."
              .formatted(Figures.number(context.log().keys.size()), HeapLimit.RAISE));
    }
    return new Conclusions(findings, notes, stale.count(), repeats, stale.isSteady());
  }
}
