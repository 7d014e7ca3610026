package io.sortwatch.scan.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.scan.internal.findings.Finding;
import io.sortwatch.scan.internal.findings.Finding.Cause;
import io.sortwatch.scan.internal.report.ScanReport;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Scans seeded topics with no option but a tolerance of 0, for the many ways in which a value can
 * be written. The rules have seen these topics, so this guards against regressions and measures
 * nothing. {@code -Dsortwatch.scan.seed} and {@code -Dsortwatch.scan.topics} choose more.
 */
class PlantedCausesTest {
  private static final long FIRST_SEED = Long.getLong("sortwatch.scan.seed", 3_000_000);

  @Test
  void namesTheFieldCauseAndKeysOfAFewTopics() {
    check(18, 0.9);
  }

  @Test
  @Tag("long")
  void namesTheFieldCauseAndKeysOfNearlyAllTopicsAndNothingOnCleanOnes() {
    check(Integer.getInteger("sortwatch.scan.topics", 216), 0.93);
  }

  private static void check(int topics, double leastShare) {
    List<String> wrong = new ArrayList<>();
    List<String> falseAlarms = new ArrayList<>();
    int clean = 0;
    for (long seed = FIRST_SEED; seed < FIRST_SEED + topics; seed++) {
      SimulatedTopic topic = new SimulatedTopic(seed);
      ScanReport report = topic.source.scan(MemorySource.plan(MemorySource.BARE, 0, 1L << 30));
      String mistake = mistake(topic, report);
      if (mistake != null) {
        wrong.add(topic + "\n    " + mistake + " by " + report.groupBy() + " " + summary(report));
      }
      clean += topic.cause == null ? 1 : 0;
      if (topic.cause == null && !report.findings().isEmpty()) {
        falseAlarms.add(topic + ": " + report.findings());
      }
    }
    wrong.forEach(System.out::println);
    System.out.printf(
        "%d of %d right; %d of %d clean topics had a finding%n",
        topics - wrong.size(), topics, falseAlarms.size(), clean);
    assertThat(clean).as("clean topics").isPositive();
    assertThat(falseAlarms).isEmpty();
    assertThat(1 - (double) wrong.size() / topics).isGreaterThanOrEqualTo(leastShare);
  }

  private static String mistake(SimulatedTopic topic, ScanReport report) {
    if (!topic.shape.value().equals(report.value())) {
      return "chose " + report.value();
    }
    List<Cause> causes = report.findings().stream().map(Finding::kind).toList();
    if (!causes.equals(Stream.ofNullable(topic.cause).toList())) {
      return "wrong causes";
    }
    if (topic.cause == null) {
      return report.totals().stale() == 0 ? null : "stale values";
    }
    Finding finding = report.findings().get(0);
    PlantedFault fault = topic.fault;
    Set<String> blamed = new HashSet<>(fault.keys);
    blamed.remove(null);
    boolean named =
        blamed.isEmpty()
            || (blamed.containsAll(finding.groups())
                && finding.groups().size() >= (fault.namesAll ? Math.min(10, blamed.size()) : 1));
    if (!named) {
      return "did not name " + blamed.stream().limit(5).toList();
    }
    return fault.count < 0 || fault.count == finding.count()
        ? null
        : "did not count " + fault.count;
  }

  private static List<String> summary(ScanReport report) {
    return report.findings().stream()
        .map(f -> f.kind().word() + " " + f.count() + " " + f.groups().stream().limit(4).toList())
        .toList();
  }
}
