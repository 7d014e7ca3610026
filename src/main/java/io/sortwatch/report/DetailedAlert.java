package io.sortwatch.report;

import static io.sortwatch.report.internal.FieldTables.ALERT;

import io.sortwatch.internal.CloneableFields;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An {@link Alert}, and the published fields that it has no component for. Immutable. */
public final class DetailedAlert implements Publication {
  public static final String SERIES = "series";
  public static final String PARTITION = "partition";
  public static final String INV_PER_N = "invPerN";
  public static final String STALE = "stale";
  public static final String LATENESS = "lateness";

  /** The group of an alert on a partition. A real group may be named so too: check the scope. */
  public static final String ALL_GROUPS = "*";

  /**
   * The group of an alert on a partition's lateness. An {@link Alert} has no measure, so only the
   * group keeps it apart from the threshold on the stale share.
   */
  public static final String ALL_GROUPS_LATENESS = "*lateness";

  private final AlertFields fields;

  private static final class AlertFields extends CloneableFields<AlertFields> {
    final Alert alert;
    String rule;
    String state;
    @Nullable String application;
    @Nullable String monitor;
    String scope = SERIES;
    String measure = INV_PER_N;
    double value;
    List<GroupFigures> worstGroups = List.of();
    OptionalLong worstOffset = OptionalLong.empty();

    AlertFields(Alert alert) {
      this.alert = alert;
      rule = ReportJson.word(alert.rule());
      state = ReportJson.word(alert.state());
      value = alert.invPerN();
    }
  }

  private DetailedAlert(AlertFields fields) {
    this.fields = fields;
  }

  /** Returns an alert on one series' Inv/n. */
  public static DetailedAlert of(Alert alert) {
    return new DetailedAlert(new AlertFields(alert));
  }

  public DetailedAlert withApplication(@Nullable String application) {
    return with(copy -> copy.application = application);
  }

  public DetailedAlert withMonitor(@Nullable String monitor) {
    return Objects.equals(monitor, fields.monitor) ? this : with(copy -> copy.monitor = monitor);
  }

  /** Makes it an alert on the stale share of a partition. */
  public DetailedAlert forPartition(double staleShare, List<GroupFigures> worstGroups) {
    return with(
        copy -> {
          copy.scope = PARTITION;
          copy.measure = STALE;
          copy.value = staleShare;
          copy.worstGroups = List.copyOf(worstGroups);
        });
  }

  /** Makes it an alert on the largest lateness in a partition. */
  public DetailedAlert forLateness(double latenessMs) {
    return forPartition(latenessMs, List.of()).with(copy -> copy.measure = LATENESS);
  }

  public DetailedAlert withWorstOffset(OptionalLong worstOffset) {
    return with(copy -> copy.worstOffset = worstOffset);
  }

  DetailedAlert withWords(String rule, String state, String scope, String measure) {
    return with(
        copy -> {
          copy.rule = rule;
          copy.state = state;
          copy.scope = scope;
          copy.measure = measure;
        });
  }

  private DetailedAlert with(Consumer<AlertFields> change) {
    return new DetailedAlert(fields.copyWith(change));
  }

  public Alert alert() {
    return fields.alert;
  }

  /** Returns the published word, which {@link Alert.Rule} may not have. */
  public String rule() {
    return fields.rule;
  }

  /** Returns the published word, which {@link Alert.State} may not have. */
  public String state() {
    return fields.state;
  }

  /** Returns what was judged: {@link #SERIES}, {@link #PARTITION}, or a later release's word. */
  public String scope() {
    return fields.scope;
  }

  /**
   * Returns {@link #INV_PER_N}, {@link #STALE}, {@link #LATENESS} in ms, or a later release's word.
   */
  public String measure() {
    return fields.measure;
  }

  /** Returns the measure's value in the window. The alert's baseline is of the same measure. */
  public double value() {
    return fields.value;
  }

  /** Returns the groups with the most stale values, for an alert on a partition. */
  public List<GroupFigures> worstGroups() {
    return fields.worstGroups;
  }

  /** Returns the offset of a record to look at first. Empty when the alert resolves. */
  public OptionalLong worstOffset() {
    return fields.worstOffset;
  }

  @Override
  public @Nullable String application() {
    return fields.application;
  }

  @Override
  public @Nullable String monitor() {
    return fields.monitor;
  }

  @Override
  public String topic() {
    return fields.alert.topic();
  }

  @Override
  public int partition() {
    return fields.alert.partition();
  }

  @Override
  public String key() {
    return PublishedRecord.key(fields.monitor, fields.alert.key());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DetailedAlert that && ALERT.values(this).equals(ALERT.values(that));
  }

  @Override
  public int hashCode() {
    return ALERT.values(this).hashCode();
  }

  @Override
  public String toString() {
    return "DetailedAlert" + ALERT.values(this);
  }
}
