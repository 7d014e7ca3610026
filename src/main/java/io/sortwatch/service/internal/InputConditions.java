package io.sortwatch.service.internal;

import io.sortwatch.http.internal.InputAccess;
import io.sortwatch.http.internal.MonitoredTopic;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says which of each monitor's topics are watched, missing or not allowed, as that changes. */
final class InputConditions {
  private static final Logger LOG = LoggerFactory.getLogger(InputConditions.class);

  private final Job job;
  private final Consumer<Map<MonitoredTopic, InputAccess>> onChange;
  private @Nullable InputLayout latest;
  private Map<MonitoredTopic, InputAccess> conditions = Map.of();

  InputConditions(Job job, Consumer<Map<MonitoredTopic, InputAccess>> onChange) {
    this.job = job;
    this.onChange = onChange;
  }

  void update(InputLayout layout) {
    if (layout.equals(latest)) {
      return;
    }
    Map<MonitoredTopic, InputAccess> next = new TreeMap<>();
    for (Monitor monitor : job.monitors()) {
      List<String> topics = topics(monitor, layout);
      topics.forEach(
          topic -> next.put(new MonitoredTopic(monitor.name(), topic), access(topic, layout)));
      if (latest == null && topics.isEmpty()) {
        LOG.warn("There are no {} yet. Any that appears will be watched.", monitor.inputs());
      }
    }
    if (job.hasNamedMonitors()) {
      next.forEach((input, access) -> logChange(input, access, layout));
    }
    latest = layout;
    conditions = next;
    onChange.accept(next);
  }

  private static List<String> topics(Monitor monitor, InputLayout layout) {
    return monitor.inputs() instanceof InputTopics.Named named
        ? named.names()
        : Stream.concat(layout.topics().keySet().stream(), layout.denied().keySet().stream())
            .filter(monitor.inputs()::includes)
            .toList();
  }

  private static InputAccess access(String topic, InputLayout layout) {
    if (layout.topics().containsKey(topic)) {
      return InputAccess.READABLE;
    }
    return layout.denied().containsKey(topic) ? InputAccess.DENIED : InputAccess.MISSING;
  }

  private void logChange(MonitoredTopic input, InputAccess access, InputLayout layout) {
    if (access == conditions.getOrDefault(input, InputAccess.READABLE)) {
      return;
    }
    String monitor =
        input.monitor() == null ? "The unnamed monitor" : "Monitor '" + input.monitor() + "'";
    switch (access) {
      case READABLE -> LOG.info("{} can now read topic {}.", monitor, input.topic());
      case MISSING ->
          LOG.warn(
              "{} waits for topic {}, which does not exist: create it, or check its name.",
              monitor,
              input.topic());
      case DENIED ->
          LOG.warn(
              "{} waits to be allowed to watch topic {}: {}.",
              monitor,
              input.topic(),
              layout.denied().get(input.topic()));
    }
  }
}
