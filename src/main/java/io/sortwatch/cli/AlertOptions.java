package io.sortwatch.cli;

import io.sortwatch.drift.AlertRules;
import io.sortwatch.drift.Sensitivity;
import io.sortwatch.streams.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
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
      names = "--alert-min-values",
      paramLabel = "[TOPIC=]N",
      split = ",",
      hideParamSyntax = true,
      description = "Do not judge windows of fewer values. Default: 50.")
  List<String> minValues = new ArrayList<>();

  @Option(
      names = "--series-expiry",
      paramLabel = "DURATION",
      converter = DurationConverter.class,
      description =
          "Forget a quiet series, and resolve its alerts, after this long. Default: an hour or"
              + " ten windows, whichever is longer.")
  @Nullable Duration seriesExpiry;

  private record RuleChange(String topic, UnaryOperator<AlertRules> apply) {}

  /** Throws {@link IllegalArgumentException}, naming the option at fault. */
  Settings applyTo(Settings base, Predicate<String> isInput) {
    List<RuleChange> changes = new ArrayList<>();
    for (String entry : sensitivity) {
      changes.add(
          change(
              entry,
              "--alert-sensitivity takes off, low, normal or high",
              text -> Sensitivity.valueOf(text.toUpperCase(Locale.ROOT)),
              AlertRules::withSensitivity));
    }
    for (String entry : above) {
      changes.add(
          change(entry, "--alert-above takes a number", Double::valueOf, AlertRules::withAbove));
    }
    for (String entry : staleAbove) {
      changes.add(
          change(
              entry,
              "--alert-stale-above takes a share from 0 to 1",
              Double::valueOf,
              AlertRules::withStaleAbove));
    }
    for (String entry : minValues) {
      changes.add(
          change(
              entry,
              "--alert-min-values takes a whole number",
              Long::valueOf,
              AlertRules::withMinValues));
    }
    AlertRules general = rules(AlertRules.defaults(), changes, EVERY_TOPIC);
    Settings settings = base.withAlertRules(general);
    Set<String> topics = new TreeSet<>(changes.stream().map(RuleChange::topic).toList());
    topics.remove(EVERY_TOPIC);
    for (String topic : topics) {
      if (!isInput.test(topic)) {
        throw new IllegalArgumentException(
            "An --alert option names '" + topic + "', which is not an input: check its spelling.");
      }
      settings = settings.withAlertRules(topic, rules(general, changes, topic));
    }
    return seriesExpiry == null ? settings : settings.withSeriesExpiry(seriesExpiry);
  }

  private static AlertRules rules(AlertRules base, List<RuleChange> changes, String topic) {
    AlertRules rules = base;
    for (RuleChange change : changes) {
      rules = change.topic.equals(topic) ? change.apply.apply(rules) : rules;
    }
    return rules;
  }

  private static <T> RuleChange change(
      String entry,
      String expected,
      Function<String, T> parse,
      BiFunction<AlertRules, T, AlertRules> with) {
    int equals = entry.indexOf('=');
    String text = entry.substring(equals + 1).strip();
    try {
      T value = parse.apply(text);
      String topic = entry.substring(0, Math.max(equals, 0)).strip();
      return new RuleChange(topic, rules -> with.apply(rules, value));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(expected + ", not '" + text + "'.", e);
    }
  }
}
