package io.sortwatch.cli;

import static io.sortwatch.http.Reports.drift;
import static io.sortwatch.http.Reports.pooled;
import static io.sortwatch.http.Reports.quiet;
import static io.sortwatch.http.Reports.result;
import static io.sortwatch.http.Reports.reworded;
import static io.sortwatch.http.Reports.summary;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.sortwatch.cluster.internal.PublishedTopics;
import io.sortwatch.http.Reports;
import io.sortwatch.http.internal.PageSource;
import io.sortwatch.report.Alert.State;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Publication;
import io.sortwatch.report.ReportJson;
import io.sortwatch.report.ReportSerdes;
import io.sortwatch.sequence.SequenceFigures;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.junit.jupiter.api.Test;

class PrinterTest {
  private static final PublishedTopics TOPICS = new PublishedTopics("app", "r", "x", "a", "s");
  private static final PageSource SOURCE =
      new PageSource(
          List.of(Reports.monitor(null, TOPICS, 2000), Reports.monitor("m", TOPICS, 2000)));
  private static final String SUMMARY =
      "t-0 SUMMARY Inv/n=0.003 stale=0.7% (7 of 1000) series=500 grace=50 s (1.2 s for 99%)";

  private final PrintFilter filter = new PrintFilter(SOURCE);

  @Test
  void aWindowsResultsComeBeforeItsSummaryAndItsAlerts() {
    assertThat(lines(true, pooled(0, State.FIRING), summary(0, 0, 7), result("t", 0, "big", 0, 50)))
        .containsExactly(
            "t-0 big n=100 inversions=50 Inv/n=0.500 stale=? runs=4 lagP99=250ms",
            SUMMARY,
            "t-0 ALERT drift firing for the partition: stale=3%, baseline=0.1% worstOffset=42"
                + " worstGroups=k7");
  }

  @Test
  void manyQuietKeysGiveTheWorstFewAndTheSummary() {
    List<Publication> batch = new ArrayList<>(quietKeys());
    batch.add(summary(0, 0, 7));

    assertThat(lines(true, batch.toArray(Publication[]::new)))
        .hasSize(4)
        .startsWith("t-0 k499 n=2 inversions=0 Inv/n=0.000 stale=2 runs=1 lagP99=0 worstOffset=100")
        .endsWith(SUMMARY);
  }

  @Test
  void withoutSummariesWhatIsLeftOutIsAddedUp() {
    assertThat(lines(false, quietKeys().toArray(Publication[]::new)))
        .hasSize(4)
        .endsWith("t-0 and 497 more small results: n=994 inversions=0 stale=3");
  }

  @Test
  void aKeyWhoseHolesWereFilledIsNotAmongTheWorst() {
    List<DetailedResult> batch = new ArrayList<>(quietKeys());
    batch.add(quiet("late", 0, 0).withSequence(SequenceFigures.of(0, 9, 9, 0)));

    assertThat(lines(true, batch.toArray(Publication[]::new)))
        .hasSize(3)
        .noneMatch(line -> line.contains("late"));
  }

  @Test
  void aFewSmallSeriesAreAllPrinted() {
    assertThat(lines(true, quiet("a", 0, 0), quiet("b", 0, 0))).hasSize(2);
  }

  @Test
  void lossIsWhatWasSkippedAndNotFilled() {
    assertThat(
            lines(
                true,
                quiet("a", 0, 0).withSequence(SequenceFigures.of(3, 2, 0, 1)),
                quiet("a", 1, 0).withSequence(SequenceFigures.of(0, 0, 1, 0))))
        .satisfiesExactly(
            line -> assertThat(line).endsWith(" duplicates=3 skipped=2 filled=0 restarts=1"),
            line -> assertThat(line).startsWith("t-0 lost=2 "),
            line -> assertThat(line).contains(" filled=1 "),
            line -> assertThat(line).startsWith("t-0 lost=1 "));
  }

  @Test
  void aNamedMonitorIsNamedAndCountsItsOwnLoss() {
    DetailedResult lossy = quiet("a", 0, 0).withSequence(SequenceFigures.of(0, 2, 0, 0));

    assertThat(lines(true, lossy.withMonitor("m"), lossy))
        .satisfiesExactly(
            line -> assertThat(line).startsWith("t-0 a n=2 "),
            line -> assertThat(line).startsWith("t-0 lost=2 "),
            line -> assertThat(line).startsWith("m:t-0 a n=2 "),
            line -> assertThat(line).startsWith("m:t-0 lost=2 "));
  }

  @Test
  void latenessIsATimeAgainstTheGrace() {
    assertThat(lines(true, Reports.late("t", 0, State.FIRING)))
        .containsExactly("t-0 ALERT threshold firing for the partition: lateness=50 s, grace=5 s");
  }

  @Test
  void anUnknownGraceIsNotZeroAndUnknownWordsStayText() {
    DetailedAlert later =
        reworded(
            pooled(0, State.FIRING),
            ReportSerdes.detailedAlerts(),
            "drift",
            "burst\\u001b",
            "firing",
            "muted",
            "*",
            "eu");

    assertThat(
            lines(
                true, summary(0, 0, 7).withLateness(null), later, drift("t", "*", 0, State.FIRING)))
        .satisfiesExactly(
            line -> assertThat(line).endsWith(" grace=unknown"),
            line -> assertThat(line).startsWith("t-0 ALERT burst\\u001b muted for the partition"),
            line ->
                assertThat(line)
                    .isEqualTo("t-0 * ALERT drift firing: Inv/n=9.000, baseline=0.500"));
  }

  @Test
  @SuppressWarnings("try") // The printer works in the background for as long as it is open.
  void goesOnWithoutForbiddenSummariesAndPrintsOnlyItsOwnApplication() {
    MockConsumer<byte[], byte[]> consumer = new MockConsumer<>("earliest");
    for (String topic : List.of("r", "a", "s")) {
      consumer.updatePartitions(topic, List.of(new PartitionInfo(topic, 0, null, null, null)));
      consumer.updateEndOffsets(Map.of(new TopicPartition(topic, 0), 0L));
    }
    consumer.setPollException(new TopicAuthorizationException(Set.of("s")));
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    try (Printer printer = new Printer(consumer, SOURCE, new PrintStream(out, true, UTF_8))) {
      await().until(() -> consumer.assignment().size() == 2);
      long offset = 0;
      for (String application : new String[] {"other", "app", null}) {
        DetailedResult result = quiet("of-" + application, 0, 0).withApplication(application);
        consumer.addRecord(
            new ConsumerRecord<>("r", 0, offset++, null, ReportJson.writePublication(result)));
      }
      await().until(() -> out.toString(UTF_8).contains("of-null"));
    }

    assertThat(out.toString(UTF_8)).contains("of-app").doesNotContain("of-other");
  }

  /** 500 keys, of which five have one stale value and the last has two. */
  private static List<DetailedResult> quietKeys() {
    return IntStream.range(0, 500)
        .mapToObj(i -> quiet("k" + i, 0, i == 499 ? 2 : i % 100 == 0 ? 1 : 0))
        .toList();
  }

  /** Returns the lines with no time and no padding. */
  private List<String> lines(boolean summarized, Publication... batch) {
    return filter.lines(List.of(batch), summarized ? Set.of() : Set.of("s")).stream()
        .map(line -> line.replaceFirst("\\S+ +", "").replaceAll(" +", " "))
        .toList();
  }
}
