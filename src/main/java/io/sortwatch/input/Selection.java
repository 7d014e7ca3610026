package io.sortwatch.input;

import static io.sortwatch.input.RecordPart.Kind.FIELD;
import static io.sortwatch.input.RecordPart.Kind.HEADER;
import static io.sortwatch.input.RecordPart.Kind.INT32;
import static io.sortwatch.input.RecordPart.Kind.INT64;
import static io.sortwatch.input.RecordPart.Kind.KEY;
import static io.sortwatch.input.RecordPart.Kind.MATCH;
import static io.sortwatch.input.RecordPart.Kind.PARTITION;
import static io.sortwatch.input.RecordPart.Kind.PAYLOAD;
import static io.sortwatch.input.RecordPart.Kind.TIMESTAMP;

import io.sortwatch.schema.SchemaSettings;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where a record's values, group and time come from. Immutable. Each {@code with} method takes what
 * the option of that name takes, and throws {@link IllegalArgumentException} for anything else.
 */
public final class Selection {
  private static final int MAX_WRAP_BITS = 36;
  private static final int MAX_VALUE_PARTS = 16;

  /** The options while they are being changed. Each starts at its default. */
  private static final class Draft {
    List<RecordPart> valueParts = List.of(new RecordPart("--value", PAYLOAD, ""));
    RecordPart groupBy = new RecordPart("--group-by", KEY, "");
    RecordPart time = new RecordPart("--time", TIMESTAMP, "");
    EpochUnit timeUnit = EpochUnit.AUTO;
    int scale;
    int wrapBits;
    @Nullable TextOrder order;
    @Nullable TimeFormat timeFormat;
    boolean measuresTombstones;
    SchemaSettings schemas = SchemaSettings.none();
  }

  /** The parts of the value, most significant first. Only ordered text has more than one. */
  final List<RecordPart> valueParts;

  final RecordPart groupBy;
  final RecordPart time;
  final EpochUnit timeUnit;
  final int scale;
  final @Nullable TextOrder order;
  final @Nullable TimeFormat timeFormat;
  final boolean measuresTombstones;

  /** Shared by the readers of this selection, so that all tasks together warn once. */
  final TombstoneWarning tombstoneWarning = new TombstoneWarning();

  private final int wrapBits;
  private final SchemaSettings schemas;

  private Selection(Draft draft) {
    valueParts = draft.valueParts;
    groupBy = draft.groupBy;
    time = draft.time;
    timeUnit = draft.timeUnit;
    scale = draft.scale;
    wrapBits = draft.wrapBits;
    order = draft.order;
    timeFormat = draft.timeFormat;
    measuresTombstones = draft.measuresTombstones;
    schemas = draft.schemas;
    if ((scale != 0 || wrapBits != 0) && (isTimestamp() || isRanked())) {
      throw new IllegalArgumentException(
          "%s does not apply to %s: leave it out."
              .formatted(
                  scale != 0 ? "--scale" : "--wrap-bits",
                  isRanked() ? "the text values of --compare" : "--value timestamp"));
    }
    if (valueParts.size() > 1 && !isRanked()) {
      throw new IllegalArgumentException(
          "--value can be repeated only with --compare: add --compare natural, or give one.");
    }
  }

  /** Returns the payload as the value, the key as the group and the timestamp as the time. */
  public static Selection defaults() {
    return new Selection(new Draft());
  }

  /**
   * Takes payload, timestamp, key, field:PATH, header:NAME, match:REGEX, int64 or int32. A key or
   * header that is a big-endian integer is followed by {@code :int64} or {@code :int32}.
   */
  public Selection withValue(String text) {
    return withValues(List.of(text));
  }

  /** Takes the parts of one value, most significant first. Call {@link #withCompare} before. */
  public Selection withValues(List<String> texts) {
    if (texts.isEmpty() || texts.size() > MAX_VALUE_PARTS) {
      throw new IllegalArgumentException(
          "--value can be given 1 to " + MAX_VALUE_PARTS + " times.");
    }
    List<RecordPart> parts = texts.stream().map(Selection::valuePart).toList();
    return with(draft -> draft.valueParts = parts);
  }

  /** Takes key, partition, field:PATH, header:NAME or match:REGEX. */
  public Selection withGroupBy(String text) {
    RecordPart part = RecordPart.parse("--group-by", text, KEY, PARTITION, FIELD, HEADER, MATCH);
    return with(draft -> draft.groupBy = part);
  }

  /** Takes timestamp, field:PATH, header:NAME or match:REGEX. */
  public Selection withTime(String text) {
    RecordPart part = RecordPart.parse("--time", text, TIMESTAMP, FIELD, HEADER, MATCH);
    return with(draft -> draft.time = part);
  }

  /** Takes auto, s, ms, us or ns: what a number in a time field or header counts. */
  public Selection withTimeUnit(String text) {
    return with(draft -> draft.timeUnit = EpochUnit.parse(text));
  }

  /** Takes a {@code DateTimeFormatter} pattern, in English, for instants in the value and time. */
  public Selection withTimeFormat(String pattern) {
    return with(draft -> draft.timeFormat = new TimeFormat(pattern));
  }

  /** Multiplies numbers by 10^places, exactly. Takes 0 to 18. */
  public Selection withScale(int places) {
    if (places < 0 || places > Numbers.MAX_SCALE) {
      throw new IllegalArgumentException(
          "--scale cannot be " + places + ": it takes 0 to " + Numbers.MAX_SCALE + ".");
    }
    return with(draft -> draft.scale = places);
  }

  /** Declares the values a counter that wraps around. Takes 2 to 36, or 0 for off. */
  public Selection withWrapBits(int bits) {
    if (bits != 0 && (bits < 2 || bits > MAX_WRAP_BITS)) {
      throw new IllegalArgumentException(
          "--wrap-bits cannot be %s: it takes 2 to %s, or 0 for off."
              .formatted(bits, MAX_WRAP_BITS));
    }
    return with(draft -> draft.wrapBits = bits);
  }

  /** Declares the values ordered text. Takes natural, hex or text. */
  public Selection withCompare(String text) {
    return with(draft -> draft.order = TextOrder.parse(text));
  }

  /** Takes skip or measure: what becomes of a null payload when the value is outside it. */
  public Selection withTombstones(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    if (!word.equals("skip") && !word.equals("measure")) {
      throw new IllegalArgumentException(
          "--tombstones cannot be " + Printable.quoted(text) + ": it takes skip or measure.");
    }
    return with(draft -> draft.measuresTombstones = word.equals("measure"));
  }

  /** Says where the schemas of Avro and Protobuf records come from. */
  public Selection withSchemas(SchemaSettings settings) {
    return with(draft -> draft.schemas = settings);
  }

  /** Returns the bits to give {@link Wraparound#unwrap}, or 0 if values do not wrap. */
  public int wrapBits() {
    return wrapBits;
  }

  public SchemaSettings schemas() {
    return schemas;
  }

  /** Returns the canonical text of each part of the value, as {@link #withValues} takes them. */
  public List<String> values() {
    return valueParts.stream().map(RecordPart::toString).toList();
  }

  /** Returns whether the values are ordered text, which is measured by rank. */
  public boolean isRanked() {
    return order != null;
  }

  /** Returns whether the value is the record's timestamp. */
  public boolean isTimestamp() {
    return !isRanked() && valueParts.get(0).kind() == TIMESTAMP;
  }

  /**
   * Returns each option's name, without its dashes, and its canonical text. Stored state is matched
   * against this, so an option after the first six is listed only when it is not at its default.
   */
  public Map<String, String> describe() {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("value", String.join(",", values()));
    options.put("group-by", groupBy.toString());
    options.put("time", time.toString());
    options.put("time-unit", timeUnit.word());
    options.put("scale", Integer.toString(scale));
    options.put("wrap-bits", Integer.toString(wrapBits));
    if (order != null) {
      options.put("compare", order.word());
    }
    if (timeFormat != null) {
      options.put("time-format", timeFormat.pattern());
    }
    if (measuresTombstones) {
      options.put("tombstones", "measure");
    }
    options.putAll(schemas.describe());
    return Collections.unmodifiableMap(options);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Selection that && describe().equals(that.describe());
  }

  @Override
  public int hashCode() {
    return describe().hashCode();
  }

  @Override
  public String toString() {
    return describe().toString();
  }

  private static RecordPart valuePart(String text) {
    return RecordPart.parse(
        "--value", text, PAYLOAD, TIMESTAMP, KEY, FIELD, HEADER, MATCH, INT64, INT32);
  }

  private Selection with(Consumer<Draft> change) {
    Draft draft = new Draft();
    draft.valueParts = valueParts;
    draft.groupBy = groupBy;
    draft.time = time;
    draft.timeUnit = timeUnit;
    draft.scale = scale;
    draft.wrapBits = wrapBits;
    draft.order = order;
    draft.timeFormat = timeFormat;
    draft.measuresTombstones = measuresTombstones;
    draft.schemas = schemas;
    change.accept(draft);
    return new Selection(draft);
  }
}
