package io.sortwatch.engine.internal;

import io.sortwatch.state.internal.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * The keys of one input partition in its task's store. A task can own a partition of each of
 * several topics, so it numbers them as it meets them. Each monitor has these keys in its own
 * {@link MonitorEntries}.
 *
 * <pre>
 * key                          value, after the format version
 * M                            the settings that the state was built with
 * O                            a named monitor's alerts topic
 * X                            since when it has been absent: {@link AbsentMonitor}
 * P topic                      its number, offset and clock: {@link PartitionEntry}
 * R number topic               the same, for a topic that was deleted and created again
 * A number                     the alerts on its stale share: {@link PartitionAlerts}
 * U number slot                the sums of a window so far: {@link OpenSummary}
 * W number slot                how many series the window holds: {@link OpenWindow}
 * J number slot index          the heads of many of its series: {@link Journal}
 * H number slot group          the head of one that has spilled: {@link OpenSeries}
 * C number slot index group    a chunk of a series' values
 * T number                     the extent of the journal of series states
 * K number index               many of those states: {@link Journal}
 * S number group               one that has spilled: {@link SeriesState}
 * F number group               nothing; the series has an alert firing
 * </pre>
 */
public record StoreKeys(int number) {
  public static byte[] meaning() {
    return tag('M').toBytes();
  }

  public static byte[] alertsTopic() {
    return tag('O').toBytes();
  }

  /** It sorts after every other key, so it is the last to be deleted. */
  static byte[] absence() {
    return tag('X').toBytes();
  }

  static byte[] partitions() {
    return tag('P').toBytes();
  }

  static byte[] retiredPartitions() {
    return tag('R').toBytes();
  }

  static byte[] partition(String topic) {
    return tag('P').text(topic).toBytes();
  }

  byte[] retiredPartition(String topic) {
    return own('R').text(topic).toBytes();
  }

  byte[] partitionAlerts() {
    return own('A').toBytes();
  }

  byte[] summaries() {
    return own('U').toBytes();
  }

  byte[] summary(long slot) {
    return own('U').number(slot).toBytes();
  }

  byte[] windows() {
    return own('W').toBytes();
  }

  byte[] window(long slot) {
    return own('W').number(slot).toBytes();
  }

  byte[] headJournal(long slot) {
    return own('J').number(slot).toBytes();
  }

  byte[] heads(long slot) {
    return own('H').number(slot).toBytes();
  }

  byte[] chunk(long slot, int index, @Nullable String group) {
    return own('C').number(slot).number(index).text(group).toBytes();
  }

  byte[] seriesStates() {
    return own('S').toBytes();
  }

  byte[] seriesStateJournal() {
    return own('K').toBytes();
  }

  byte[] seriesStateExtent() {
    return own('T').toBytes();
  }

  byte[] firings() {
    return own('F').toBytes();
  }

  byte[] firing(@Nullable String group) {
    return own('F').text(group).toBytes();
  }

  private StateWriter own(char tag) {
    return tag(tag).number(number);
  }

  private static StateWriter tag(char tag) {
    return new StateWriter(64).unsigned(tag);
  }
}
