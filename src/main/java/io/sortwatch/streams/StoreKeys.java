package io.sortwatch.streams;

import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * The keys of one input partition in its task's store. A task can own a partition of each of
 * several topics, so it numbers them as it meets them.
 *
 * <pre>
 * key                          value, after the format version
 * M                            the settings: {@link Meaning}
 * P topic                      its number, offset and clock: {@link PartitionMonitor}
 * W number slot                how many series the window holds: {@link OpenWindow}
 * J number slot index          the heads of many of its series: {@link HeadJournal}
 * H number slot group          the head of one, if the window has spilled: {@link OpenSeries}
 * C number slot index group    a chunk of a series' values
 * S number group               what its earlier windows left: {@link SeriesState}
 * F number group               nothing; the series has an alert firing
 * </pre>
 */
record StoreKeys(int number) {
  static final Bytes MEANING = wrap(tag('M'));
  static final Bytes PARTITIONS = wrap(tag('P'));

  static Bytes partition(String topic) {
    return wrap(tag('P').text(topic));
  }

  Bytes windows() {
    return wrap(own('W'));
  }

  Bytes window(long slot) {
    return wrap(own('W').number(slot));
  }

  Bytes page(long slot, long index) {
    return wrap(own('J').number(slot).number(index));
  }

  Bytes heads(long slot) {
    return wrap(own('H').number(slot));
  }

  Bytes head(long slot, @Nullable String group) {
    return wrap(own('H').number(slot).text(group));
  }

  Bytes chunk(long slot, int index, @Nullable String group) {
    return wrap(own('C').number(slot).number(index).text(group));
  }

  Bytes histories() {
    return wrap(own('S'));
  }

  Bytes history(@Nullable String group) {
    return wrap(own('S').text(group));
  }

  Bytes firings() {
    return wrap(own('F'));
  }

  Bytes firing(@Nullable String group) {
    return wrap(own('F').text(group));
  }

  private StateWriter own(char tag) {
    return tag(tag).number(number);
  }

  private static StateWriter tag(char tag) {
    return new StateWriter(64).unsigned(tag);
  }

  private static Bytes wrap(StateWriter key) {
    return Bytes.wrap(key.toBytes());
  }
}
