package io.sortwatch.scan.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.header.internals.RecordHeaders;

/** How a simulated topic spells its records: what carries the order, and what stands around it. */
final class TopicShape {
  /** What carries the order. */
  enum Carrier {
    KEY_COUNTER,
    PARTITION_COUNTER,
    /** One producer's counter, in batches that go to any partition. */
    TOPIC_COUNTER,
    /** Rises by any step within a key. */
    KEY_VERSION,
    /** Rises by any step within a partition, as a position in a database's log does. */
    LOG_POSITION,
    EVENT_TIME,
    TIMESTAMP_ONLY;

    boolean countsByOne() {
      return this == KEY_COUNTER || this == PARTITION_COUNTER || this == TOPIC_COUNTER;
    }

    boolean isTime() {
      return this == EVENT_TIME || this == TIMESTAMP_ONLY;
    }

    boolean isPerKey() {
      return this == KEY_COUNTER || this == KEY_VERSION;
    }
  }

  private enum Place {
    FIELD,
    NESTED,
    QUOTED,
    BARE,
    BINARY,
    HEADER,
    BINARY_HEADER
  }

  final Carrier carrier;
  final boolean hasTimeField;

  /** How many milliseconds the time field cannot tell apart. */
  final int timeStepMs;

  private final Place place;
  private final String name;
  private final String timeName;
  private final int timeSpelling;
  private final int decoys;

  TopicShape(Carrier carrier, SplittableRandom random) {
    this.carrier = carrier;
    Place any = pick(random, Place.values());
    place = carrier == Carrier.TIMESTAMP_ONLY || random.nextBoolean() ? Place.FIELD : any;
    boolean json = place != Place.BARE && place != Place.BINARY;
    timeName = pick(random, "ts", "eventTime", "created_at", "when", "stamp_utc", "q");
    // A number that rises by any step accuses only if its name says that it is an order.
    String number =
        carrier.countsByOne()
            ? pick(random, "seq", "n", "msgNo", "x7", "rev", "id", "k")
            : pick(random, "seq", "rev", "rowVersion", "lsn");
    name = carrier.isTime() ? timeName : number;
    hasTimeField =
        carrier == Carrier.EVENT_TIME || (json && !carrier.isTime() && random.nextBoolean());
    boolean binary =
        carrier == Carrier.EVENT_TIME && (place == Place.BINARY || place == Place.BINARY_HEADER);
    timeSpelling = binary ? 0 : random.nextInt(6);
    timeStepMs = timeSpelling == 3 ? 1_000 : 1;
    decoys = random.nextInt(256);
  }

  @SafeVarargs
  static <T> T pick(SplittableRandom random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Returns the {@code --value} that a scan should choose. */
  String value() {
    return carrier == Carrier.TIMESTAMP_ONLY
        ? "timestamp"
        : switch (place) {
          case FIELD, QUOTED -> "field:" + name;
          case NESTED -> "field:meta.of." + name;
          case BARE -> "payload";
          case BINARY -> "int64";
          case HEADER -> "header:" + name;
          case BINARY_HEADER -> "header:" + name + ":int64";
        };
  }

  /** Returns the payload, and adds to the headers. Equal events give equal records. */
  byte[] write(SimulatedEvent event, RecordHeaders headers) {
    String order = carrier.isTime() ? time(event.timeMs) : Long.toString(event.number);
    String bare = order.replace("\"", "");
    List<String> members = decoys(event);
    if (hasTimeField && !carrier.isTime()) {
      members.add(0, member(timeName, time(event.timeMs)));
    }
    int middle = members.size() / 2;
    switch (place) {
      case FIELD ->
          members.add(
              middle, carrier == Carrier.TIMESTAMP_ONLY ? member("v", "2") : member(name, order));
      case QUOTED -> members.add(middle, member(name, '"' + bare + '"'));
      case NESTED -> members.add(middle, member("meta", "{\"of\":{" + member(name, order) + "}}"));
      case HEADER -> headers.add(name, bare.getBytes(UTF_8));
      case BINARY_HEADER -> headers.add(name, bigEndian(bare));
      case BARE, BINARY -> {
        return place == Place.BARE ? bare.getBytes(UTF_8) : bigEndian(bare);
      }
    }
    return ("{" + String.join(",", members) + "}").getBytes(UTF_8);
  }

  private List<String> decoys(SimulatedEvent event) {
    SplittableRandom random = new SplittableRandom(event.serial * 31L + decoys);
    List<String> all =
        List.of(
            member("amount", "" + random.nextInt(100_000)),
            member("qty", "" + random.nextInt(1, 4)),
            member("bucket", "" + event.serial % 16),
            member("level", "" + event.walk),
            member("ref", '"' + new UUID(random.nextLong(), random.nextLong()).toString() + '"'),
            member("unit", "" + event.keyNumber),
            member("born", "" + (950_000_000_000L + random.nextLong(600_000_000_000L))),
            member("price", random.nextInt(500) + "." + random.nextInt(10, 99)));
    return IntStream.range(0, all.size())
        .filter(i -> (decoys >> i & 1) == 1)
        .mapToObj(all::get)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private String time(long ms) {
    return switch (timeSpelling) {
      case 1 -> '"' + Instant.ofEpochMilli(ms).toString() + '"';
      case 2 -> Long.toString(ms * 1_000);
      case 3 -> Long.toString(ms / 1_000);
      case 4 -> BigDecimal.valueOf(ms, 3).toPlainString();
      default -> Long.toString(ms);
    };
  }

  private static String member(String memberName, String json) {
    return '"' + memberName + "\":" + json;
  }

  private static byte[] bigEndian(String number) {
    return ByteBuffer.allocate(Long.BYTES).putLong(Long.parseLong(number)).array();
  }

  @Override
  public String toString() {
    return "%s in %s as %s, time field %s/%s, decoys %s"
        .formatted(
            carrier, place, name, hasTimeField, timeSpelling, Integer.toBinaryString(decoys));
  }
}
