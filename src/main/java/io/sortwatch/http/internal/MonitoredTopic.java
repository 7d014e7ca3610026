package io.sortwatch.http.internal;

import io.sortwatch.report.Publication;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One topic of one monitor: a row of the overview, and the labels of a topic's metrics.
 *
 * @param monitor null for the unnamed one
 */
public record MonitoredTopic(@Nullable String monitor, String topic)
    implements Comparable<MonitoredTopic> {
  private static final Comparator<MonitoredTopic> ORDER =
      Comparator.comparing(MonitoredTopic::topic)
          .thenComparing(MonitoredTopic::monitor, Comparator.nullsFirst(Comparator.naturalOrder()));

  public static MonitoredTopic of(Publication record) {
    return new MonitoredTopic(record.monitor(), record.topic());
  }

  public static Set<MonitoredTopic> unnamed(Set<String> topics) {
    return topics.stream()
        .map(topic -> new MonitoredTopic(null, topic))
        .collect(Collectors.toSet());
  }

  @Override
  public int compareTo(MonitoredTopic other) {
    return ORDER.compare(this, other);
  }
}
