package io.sortwatch.schema.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The JSON of one record at a time: which members belong in it, and what it may cost. */
final class JsonOutput {
  /** Writes one record. */
  interface Content {
    void write() throws IOException, UndecodableException;
  }

  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .rootValueSeparator((String) null)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
          .build();

  private static final long FIRST_SECOND = Instant.parse("0000-01-01T00:00:00Z").getEpochSecond();
  private static final long LAST_SECOND = Instant.parse("9999-12-31T23:59:59Z").getEpochSecond();
  private static final int KEPT_BUFFER_BYTES = 1 << 16;

  private final @Nullable Set<String> names;

  /** The selected paths with a dot after each step, or null for a key, which is needed whole. */
  private final @Nullable List<String> paths;

  private FieldRules rules = FieldRules.NONE;
  private BoundedBuffer buffer = new BoundedBuffer();
  private @Nullable JsonGenerator generator;
  private long valuesLeft;

  private JsonOutput(@Nullable Set<String> names, @Nullable Collection<String> paths) {
    this.names = names;
    this.paths = paths == null ? null : paths.stream().map(JsonOutput::dotted).toList();
  }

  static JsonOutput ofKeys() {
    return new JsonOutput(null, null);
  }

  /** Keeps every member that no rule hides. A record is rejected if a rule hides a selected one. */
  static JsonOutput ofEverything(Collection<String> paths) {
    return new JsonOutput(null, paths);
  }

  /** Keeps every member, at any depth, whose name is a step of one of the paths. */
  static JsonOutput ofPaths(Collection<String> paths) {
    Set<String> names = new HashSet<>();
    for (String path : paths) {
      if (path.startsWith("/")) {
        for (String step : path.split("/", -1)) {
          names.add(step.replace("~1", "/").replace("~0", "~"));
        }
      } else {
        // A name may itself hold dots.
        List<String> steps = List.of(path.split("\\.", -1));
        for (int from = 0; from < steps.size(); from++) {
          for (int to = from + 1; to <= steps.size(); to++) {
            names.add(String.join(".", steps.subList(from, to)));
          }
        }
      }
    }
    return new JsonOutput(names, paths);
  }

  private static String dotted(String path) {
    return path.startsWith("/")
        ? path.substring(1).replace('/', '.').replace("~1", "/").replace("~0", "~") + "."
        : path + ".";
  }

  /** Sets the rules of the next record's schema. */
  JsonOutput under(FieldRules schemaRules) {
    rules = schemaRules;
    return this;
  }

  boolean isKey() {
    return paths == null;
  }

  boolean wantsEverything() {
    return names == null;
  }

  boolean wants(String name) {
    return names == null || names.contains(name);
  }

  /** Returns whether a rule has changed this field of the type, which is then left out. */
  <F> boolean hides(String type, String name, F field, Function<F, Collection<?>> tags)
      throws IOException, UndecodableException {
    boolean changed = !rules.isEmpty() && rules.changes(type + "." + name, () -> tags.apply(field));
    if (changed) {
      leaveOut(name);
    }
    return changed;
  }

  /** Rejects the record if this member of the object being written is one that is needed. */
  void leaveOut(String name) throws IOException, UndecodableException {
    if (paths == null || isSelected(paths, name)) {
      throw UndecodableException.malformed(
          "has the field %s, which its schema's ruleSet encrypts or transforms (%s): select another"
              .formatted(BadSchemaException.plain(name), rules.types()));
    }
  }

  private boolean isSelected(List<String> dottedPaths, String name) throws IOException {
    if (dottedPaths.stream().noneMatch(path -> path.contains(name))) {
      return false;
    }
    String place = Pattern.quote(name + ".");
    JsonStreamContext outer = json().getOutputContext().getParent();
    for (; !outer.inRoot(); outer = outer.getParent()) {
      place = (outer.inArray() ? "[^.]+\\." : Pattern.quote(outer.getCurrentName() + ".")) + place;
    }
    Pattern start = Pattern.compile(place);
    return dottedPaths.stream().anyMatch(path -> start.matcher(path).lookingAt());
  }

  /**
   * Returns what the content writes.
   *
   * @param bodyBytes the length of the record, which sets how many values it may hold
   * @throws IOException if the content does, having met bytes that are not of its format
   */
  byte[] collect(int bodyBytes, Content content) throws IOException, UndecodableException {
    if (bodyBytes > DecodeLimits.RECORD_BYTES) {
      throw DecodeLimits.tooLarge();
    }
    valuesLeft = DecodeLimits.FREE_VALUES + (long) DecodeLimits.VALUES_PER_BYTE * bodyBytes;
    boolean reusable = false;
    try {
      content.write();
      json().flush();
      reusable = buffer.size <= KEPT_BUFFER_BYTES;
      return Arrays.copyOf(buffer.bytes, buffer.size);
    } catch (BoundedBuffer.FullException e) {
      throw DecodeLimits.tooLarge();
    } finally {
      buffer.size = 0;
      if (!reusable) {
        buffer = new BoundedBuffer();
        generator = null;
      }
    }
  }

  JsonGenerator json() throws IOException {
    if (generator == null) {
      generator = FACTORY.createGenerator(buffer);
    }
    return generator;
  }

  /** Counts values that were read or stepped over against the record's allowance. */
  void spend(long values) throws UndecodableException {
    if (values > valuesLeft) {
      throw UndecodableException.limit(
          "declares more values than the limit of %s, and %s for each of its bytes"
              .formatted(DecodeLimits.FREE_VALUES, DecodeLimits.VALUES_PER_BYTE));
    }
    valuesLeft -= values;
  }

  void string(byte[] bytes, int from, int length) throws IOException, UndecodableException {
    for (int i = from; i < from + length; i++) {
      if (bytes[i] < 0) {
        byte[] checked = text(bytes, from, length).getBytes(UTF_8);
        json().writeUTF8String(checked, 0, checked.length);
        return;
      }
    }
    json().writeUTF8String(bytes, from, length);
  }

  /** Replacing bad bytes would give two different groups one name. */
  static String text(byte[] bytes, int from, int length) throws UndecodableException {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, from, length)).toString();
    } catch (CharacterCodingException e) {
      throw UndecodableException.malformed("has a string that is not UTF-8");
    }
  }

  /** The prefix keeps bytes whose digits happen to be decimal from being read as a number. */
  void binary(byte[] bytes, int from, int length) throws IOException, UndecodableException {
    if (length > DecodeLimits.RECORD_BYTES / 2) {
      throw DecodeLimits.tooLarge();
    }
    json().writeString("hex:" + HexFormat.of().formatHex(bytes, from, from + length));
  }

  /** Writes a big-endian two's complement integer, divided by ten to the scale. */
  void decimal(byte[] bytes, int from, int length, int scale)
      throws IOException, UndecodableException {
    if (length > DecodeLimits.DECIMAL_BYTES
        || Math.abs((long) scale) > DecodeLimits.DECIMAL_SCALE) {
      throw UndecodableException.limit(
          "has a decimal past the limit of %s bytes and %s places"
              .formatted(DecodeLimits.DECIMAL_BYTES, DecodeLimits.DECIMAL_SCALE));
    }
    BigInteger unscaled = length == 0 ? BigInteger.ZERO : new BigInteger(bytes, from, length);
    json().writeNumber(new BigDecimal(unscaled, scale));
  }

  /** Writes an ISO-8601 instant. Outside the years 0 to 9999, writes text that is no time. */
  void instant(long second, int nano) throws IOException {
    if (second < FIRST_SECOND || second > LAST_SECOND) {
      json().writeString("a time outside the years 0 to 9999");
      return;
    }
    // By hand, since DateTimeFormatter would cost more than all the rest of a record.
    LocalDateTime time = LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC);
    byte[] text = "0000-00-00T00:00:00.000000000Z".getBytes(UTF_8);
    digits(text, 4, time.getYear());
    digits(text, 7, time.getMonthValue());
    digits(text, 10, time.getDayOfMonth());
    digits(text, 13, time.getHour());
    digits(text, 16, time.getMinute());
    digits(text, 19, time.getSecond());
    digits(text, 29, nano);
    int end = nano == 0 ? 19 : nano % 1_000_000 == 0 ? 23 : nano % 1000 == 0 ? 26 : 29;
    text[end] = 'Z';
    json().writeRawUTF8String(text, 0, end + 1);
  }

  private static void digits(byte[] text, int end, int number) {
    int at = end;
    for (int rest = number; rest > 0; rest /= 10) {
      text[--at] = (byte) ('0' + rest % 10);
    }
  }

  /** Refuses to grow past the limit. It takes no locks, unlike a ByteArrayOutputStream. */
  private static final class BoundedBuffer extends OutputStream {
    private static final class FullException extends IOException {
      private static final long serialVersionUID = 1;
    }

    private byte[] bytes = new byte[256];
    private int size;

    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] more, int from, int length) throws IOException {
      if (length > DecodeLimits.RECORD_BYTES - size) {
        throw new FullException();
      }
      if (length > bytes.length - size) {
        bytes = Arrays.copyOf(bytes, Math.min(2 * (size + length), DecodeLimits.RECORD_BYTES));
      }
      System.arraycopy(more, from, bytes, size, length);
      size += length;
    }
  }
}
