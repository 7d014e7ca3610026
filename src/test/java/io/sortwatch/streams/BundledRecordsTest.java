package io.sortwatch.streams;

import static io.sortwatch.TestBroker.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.input.Selection;
import io.sortwatch.report.Publication;
import io.sortwatch.streams.internal.RecordBundle;
import io.sortwatch.window.Windowing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;

class BundledRecordsTest {
  private static final Settings SETTINGS = Settings.of(Windowing.tumbling(Duration.ofMillis(20)));

  @Property(tries = 50, seed = "1")
  void bundlesPublishWhatTheirRecordsWouldSingly(@ForAll long seed) {
    Random random = new Random(seed);
    Selection selection =
        Selection.defaults().withValue(random.nextBoolean() ? "payload" : "header:seq");
    List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
    for (long offset = 0; offset < 400; offset += 1 + random.nextInt(3)) {
      records.add(record(random, offset));
    }

    try (Rig singly = new Rig(selection, SETTINGS);
        Rig bundled = new Rig(selection, SETTINGS)) {
      records.forEach(singly::send);
      for (int from = 0, to; from < records.size(); from = to) {
        to = Math.min(records.size(), from + 1 + random.nextInt(40));
        bundled.send(RecordBundle.carrier(records.subList(from, to)));
        if (random.nextInt(3) == 0) {
          bundled.commit().crash();
        }
      }

      assertThat(bundled.idle(70_000).published(Publication.class))
          .containsExactlyInAnyOrderElementsOf(singly.idle(70_000).published(Publication.class));
      assertThat(singly.results()).isNotEmpty();
      assertThat(singly.rejects()).isNotEmpty();
    }
  }

  /** Each has a header with a bundle's name, which must not be taken for one. */
  private static ConsumerRecord<byte[], byte[]> record(Random random, long offset) {
    String[] values = {null, "junk", "[3,1]", "" + random.nextInt(50), "" + offset};
    RecordHeaders headers = new RecordHeaders();
    headers.add("seq", bytes(values[random.nextInt(values.length)]));
    headers.add("sortwatch.bundle", bytes("1"));
    return new ConsumerRecord<>(
        Rig.TOPIC,
        0,
        offset,
        random.nextInt(20) == 0 ? -1 : offset + random.nextInt(30),
        TimestampType.CREATE_TIME,
        0,
        0,
        bytes(random.nextInt(5) == 0 ? null : "k" + random.nextInt(3)),
        bytes(values[random.nextInt(values.length)]),
        headers,
        Optional.empty());
  }
}
