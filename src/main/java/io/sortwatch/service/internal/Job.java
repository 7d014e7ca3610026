package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Application;
import io.sortwatch.input.Selection;
import io.sortwatch.schema.SchemaSettings;
import io.sortwatch.streams.Settings;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the options say about what to process.
 *
 * @param monitors at least one. The unnamed one, if there is one, is the first.
 */
public record Job(Application application, List<Monitor> monitors) {
  /** Makes a job of the unnamed monitor alone. */
  public Job(Application application, InputTopics inputs, Selection selection, Settings settings) {
    this(application, List.of(new Monitor(null, inputs, selection, settings)));
  }

  /** Returns the topics that every monitor writes: results, rejects and alerts. */
  public static List<String> outputs(Settings settings) {
    return List.of(settings.resultsTopic(), settings.rejectsTopic(), settings.alertsTopic());
  }

  static String defaultSummariesTopic(Settings settings) {
    return settings.resultsTopic() + ".summaries";
  }

  /** Finds a monitor by its name, or the unnamed one by null. */
  public Optional<Monitor> monitor(@Nullable String name) {
    return monitors.stream().filter(monitor -> Objects.equals(monitor.name(), name)).findFirst();
  }

  public boolean hasNamedMonitors() {
    return monitors.size() > 1 || monitors.get(0).name() != null;
  }

  /** Returns whether any monitor measures the topic. */
  boolean reads(String topic) {
    return monitors.stream().anyMatch(monitor -> monitor.inputs().includes(topic));
  }

  boolean measuresTimestampsOf(String topic) {
    return monitors.stream()
        .anyMatch(each -> each.selection().isTimestamp() && each.inputs().includes(topic));
  }

  /** Returns the topics that are named as inputs, and not merely matched. */
  List<String> namedTopics() {
    return monitors.stream()
        .flatMap(
            each ->
                each.inputs() instanceof InputTopics.Named named
                    ? named.names().stream()
                    : Stream.empty())
        .distinct()
        .toList();
  }

  List<Pattern> patterns() {
    return monitors.stream()
        .flatMap(
            each ->
                each.inputs() instanceof InputTopics.Matching matching
                    ? Stream.of(matching.pattern())
                    : Stream.empty())
        .toList();
  }

  /** Returns each source of schemas once. */
  List<SchemaSettings> schemas() {
    return monitors.stream().map(monitor -> monitor.selection().schemas()).distinct().toList();
  }

  /** Says what is watched, for people. */
  String describeInputs() {
    return hasNamedMonitors()
        ? "the topics of " + monitors.size() + (monitors.size() == 1 ? " monitor" : " monitors")
        : monitors.get(0).inputs().toString();
  }

  Job map(UnaryOperator<Monitor> change) {
    return new Job(application, monitors.stream().map(change).toList());
  }
}
