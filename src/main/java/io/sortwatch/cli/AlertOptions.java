package io.sortwatch.cli;

import io.sortwatch.drift.AlertRules;
import io.sortwatch.drift.Sensitivity;
import io.sortwatch.streams.Settings;
import io.sortwatch.window.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options of the alert rules. Each takes {@code VALUE}, or {@code TOPIC=VALUE} for one topic.
 */
final class AlertOptions {
  private static final String EVERY_TOPIC = "";

  @Option(
      names = "--alert-sensitivity",
      paramLabel = "[TOPIC=]LEVEL",
      split = ",",
      hideParamSyntax = true,
      description = "How readily the drift rule fires: off, low, normal (the default) or high.")
  List<String> sensitivity = new ArrayList<>();

  @Option(
      names = "--alert-above",
      paramLabel = "[TOPIC=]X",
      split = ",",
      hideParamSyntax = true,
      description = "Fire the threshold rule when Inv/n is above X. Default: no such rule.")
  List<String> above = new ArrayList<>();

  @Option(
      names = "--alert-stale-above",
      paramLabel = "[TOPIC=]SHARE",
      split = ",",
      hideParamSyntax = true,
      description =
          "Fire when a partition's share of stale values is above SHARE, such as 0.01. Default: no"
              + " such rule.")
  List<String> staleAbove = new ArrayList<>();

  @Option(
      names = "--alert-late-above",
      paramLabel = "[TOPIC=]DURATION",
      split = ",",
      hideParamSyntax = true,
      description =
          "Fire when a record is later than this grace, such as 30s. Default: no such rule.")
  List<String> lateAbove = new ArrayList<>();

  @Option(
      names = "--alert-min-values",
      paramLabel = "[TOPIC=]N",
      split = ",",
      hideParamSyntax = true,
      description = "Judge windows of fewer values together, by partition. Default: 50.")
  List<String> minValues = new ArrayList<>();

  @Option(
      names = "--series-expiry",
      paramLabel = "DURATION",
      converter = DurationConverter.class,
      description =
          "Forget a quiet series, and resolve its alerts, after this long. Default: an hour or"
              + " ten windows, whichever is longer.")
  @Nullable Duration seriesExpiry;

  /** Throws {@link IllegalArgumentException}, naming the option at fault. */
  Settings applyTo(Settings base, Predicate<String> isInput) {
    AlertRules general = rules(AlertRules.defaults(), EVERY_TOPIC);
    Settings settings = base.withAlertRules(general);
    Set<String> topics = new TreeSet<>();
    Stream.of(sensitivity, above, staleAbove, lateAbove, minValues)
        .flatMap(List::stream)
        .forEach(entry -> topics.add(topic(entry)));
    topics.remove(EVERY_TOPIC);
    for (String topic : topics) {
      if (!isInput.test(topic)) {
        throw new IllegalArgumentException(
            "An --alert option names '" + topic + "', which is not an input: check its spelling.");
      }
      settings = settings.withAlertRules(topic, rules(general, topic));
    }
    return seriesExpiry == null ? settings : settings.withSeriesExpiry(seriesExpiry);
  }

  private AlertRules rules(AlertRules base, String topic) {
    AlertRules rules = base;
    for (String text : values(sensitivity, topic)) {
      String expected = "--alert-sensitivity takes off, low, normal or high";
      rules = rules.withSensitivity(parse(text, AlertOptions::level, expected));
    }
    for (String text : values(above, topic)) {
      rules = rules.withAbove(parse(text, Double::valueOf, "--alert-above takes a number"));
    }
    for (String text : values(staleAbove, topic)) {
      String expected = "--alert-stale-above takes a share from 0 to 1";
      rules = rules.withStaleAbove(parse(text, Double::valueOf, expected));
    }
    for (String text : values(lateAbove, topic)) {
      String expected = "--alert-late-above takes a duration such as 500ms, 30s or 5m";
      rules = rules.withLateAbove(parse(text, Durations::parse, expected));
    }
    for (String text : values(minValues, topic)) {
      String expected = "--alert-min-values takes a whole number";
      rules = rules.withMinValues(parse(text, Long::valueOf, expected));
    }
    return rules;
  }

  private static String topic(String entry) {
    return entry.substring(0, Math.max(entry.indexOf('='), 0)).strip();
  }

  private static List<String> values(List<String> entries, String topic) {
    return entries.stream()
        .filter(entry -> topic(entry).equals(topic))
        .map(entry -> entry.substring(entry.indexOf('=') + 1).strip())
        .toList();
  }

  private static Sensitivity level(String text) {
    return Sensitivity.valueOf(text.toUpperCase(Locale.ROOT));
  }

  private static <T> T parse(String text, Function<String, T> parser, String expected) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(expected + ", not '" + text + "'.", e);
    }
  }
}
