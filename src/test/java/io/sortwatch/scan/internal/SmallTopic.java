package io.sortwatch.scan.internal;

import io.sortwatch.scan.internal.report.ScanReport;
import io.sortwatch.scan.internal.report.ScanText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A small simulated topic, written as a story: send events, then delay, drop or copy some. */
final class SmallTopic {
  /** An event, whose payload is JSON with single quotation marks. */
  static final class Sent {
    long atMs;
    long stampMs = -1;
    int partition = -1;
    String key;
    String payload;

    Sent(long atMs, String key, String payload) {
      this.atMs = atMs;
      this.key = key;
      this.payload = payload;
    }
  }

  /** Writes a payload from its key, the key's count from 1, its time and its place in the topic. */
  interface PayloadWriter {
    String write(String key, int count, long timeMs, int serial);
  }

  final List<Sent> events = new ArrayList<>();
  final SplittableRandom random = new SplittableRandom(5);
  private int partitions = 3;

  /** Sends events 100 ms apart, each for one of the keys at random. */
  SmallTopic send(int count, int keys, PayloadWriter writer) {
    int[] counts = new int[keys];
    for (int i = 0; i < count; i++) {
      int key = random.nextInt(keys);
      long timeMs = MemorySource.T0 + 100L * i;
      events.add(new Sent(timeMs, "k" + key, writer.write("k" + key, ++counts[key], timeMs, i)));
    }
    return this;
  }

  SmallTopic each(Consumer<Sent> change) {
    events.forEach(change);
    return this;
  }

  SmallTopic inOnePartition() {
    partitions = 1;
    return this;
  }

  /** Takes the keys away, so that batches of 25 go to the partitions in turn. */
  SmallTopic withoutKeys() {
    events.sort(Comparator.comparingLong(event -> event.atMs));
    for (int i = 0; i < events.size(); i++) {
      events.get(i).key = null;
      events.get(i).partition = i / 25 % partitions;
    }
    return this;
  }

  SmallTopic drop(int from, int to) {
    events.subList(from, to).clear();
    return this;
  }

  /** Sends a stretch again, just after its end, with a change to each payload. */
  SmallTopic sendAgain(int from, int to, UnaryOperator<String> change) {
    long atMs = events.get(to - 1).atMs + 1;
    List.copyOf(events.subList(from, to))
        .forEach(event -> events.add(new Sent(atMs, event.key, change.apply(event.payload))));
    return this;
  }

  /** Returns how many events come after one of their key that was sent later. */
  long overtaken() {
    return IntStream.range(0, events.size())
        .filter(
            i ->
                events.stream()
                    .skip(i)
                    .anyMatch(
                        later ->
                            Objects.equals(later.key, events.get(i).key)
                                && later.atMs < events.get(i).atMs))
        .count();
  }

  String uuid() {
    return new UUID(random.nextLong(), random.nextLong()).toString();
  }

  MemorySource source() {
    MemorySource source = new MemorySource(partitions);
    events.stream()
        .sorted(Comparator.comparingLong(event -> event.atMs))
        .forEach(
            event ->
                source.add(
                    event.partition >= 0
                        ? event.partition
                        : Math.floorMod(Objects.hashCode(event.key), partitions),
                    event.stampMs >= 0 ? event.stampMs : event.atMs,
                    event.key,
                    event.payload == null ? null : event.payload.replace('\'', '"')));
    return source;
  }

  ScanReport scan() {
    return source().scan();
  }

  /** Returns each finding as its kind and count. */
  static List<String> found(ScanReport report) {
    return report.findings().stream().map(f -> f.kind().word() + " " + f.count()).toList();
  }

  /** Returns the text report as one line. */
  static String text(ScanReport report) {
    return ScanText.of(report, null).replaceAll("\\s+", " ");
  }
}
