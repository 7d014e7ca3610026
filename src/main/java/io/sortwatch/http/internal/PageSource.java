package io.sortwatch.http.internal;

import io.sortwatch.cluster.internal.PublishedTopics;
import io.sortwatch.report.Publication;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The monitors that the page and {@code --print} show. It stays in this package because a released
 * method of {@code Feed} names it.
 */
public final class PageSource {
  private final List<PageMonitor> monitors;
  private final Map<String, PageMonitor> byName = new HashMap<>();

  /** Takes at least one monitor. */
  public PageSource(List<PageMonitor> monitors) {
    this.monitors = List.copyOf(monitors);
    monitors.forEach(monitor -> byName.put(monitor.name(), monitor));
  }

  public List<PageMonitor> monitors() {
    return monitors;
  }

  public List<PublishedTopics> topics() {
    return monitors.stream().map(PageMonitor::topics).distinct().toList();
  }

  /** A source of every application does not know their monitors, and reads them all alike. */
  public @Nullable PageMonitor named(@Nullable String name) {
    PageMonitor first = monitors.get(0);
    return first.topics().application() == null ? first : byName.get(name);
  }

  /** Tells whether one of the monitors, as it is set up now, could have published the record. */
  public boolean owns(Publication record) {
    PageMonitor monitor = named(record.monitor());
    return monitor != null
        && monitor.topics().owns(record)
        && monitor.includes().test(record.topic());
  }
}
