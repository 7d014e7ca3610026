package io.sortwatch.input;

import static io.sortwatch.input.internal.RecordPart.PartKind.DEBEZIUM;
import static io.sortwatch.input.internal.RecordPart.PartKind.FIELD;
import static io.sortwatch.input.internal.RecordPart.PartKind.HEADER;
import static io.sortwatch.input.internal.RecordPart.PartKind.INT32;
import static io.sortwatch.input.internal.RecordPart.PartKind.INT64;
import static io.sortwatch.input.internal.RecordPart.PartKind.KEY;
import static io.sortwatch.input.internal.RecordPart.PartKind.MATCH;
import static io.sortwatch.input.internal.RecordPart.PartKind.PARTITION;
import static io.sortwatch.input.internal.RecordPart.PartKind.PAYLOAD;
import static io.sortwatch.input.internal.RecordPart.PartKind.TIMESTAMP;

import io.sortwatch.input.internal.EpochUnit;
import io.sortwatch.input.internal.Numbers;
import io.sortwatch.input.internal.OptionWords;
import io.sortwatch.input.internal.RecordPart;
import io.sortwatch.input.internal.SelectionView;
import io.sortwatch.input.internal.SortedJson;
import io.sortwatch.input.internal.StateList;
import io.sortwatch.input.internal.TextOrder;
import io.sortwatch.input.internal.TimeFormat;
import io.sortwatch.input.internal.TombstoneWarning;
import io.sortwatch.internal.CloneableFields;
import io.sortwatch.schema.SchemaSettings;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Where a record's values, group and time come from. Immutable. Each {@code with} method takes what
 * the option of that name takes, and throws {@link IllegalArgumentException} for anything else.
 */
public final class Selection {
  private static final int MAX_WRAP_BITS = 36;
  private static final int MAX_PARTS = 16;

  private enum Tombstones {
    SKIP,
    MEASURE
  }

  /** The options, each at its default until a {@code with} method changes it in a copy. */
  private static final class SelectionFields extends CloneableFields<SelectionFields> {
    List<RecordPart> valueParts = List.of(new RecordPart("--value", PAYLOAD, ""));
    List<RecordPart> groups = List.of(new RecordPart("--group-by", KEY, ""));
    RecordPart time = new RecordPart("--time", TIMESTAMP, "");
    EpochUnit timeUnit = EpochUnit.AUTO;
    int scale;
    int wrapBits;
    @Nullable TextOrder order;
    @Nullable StateList states;
    @Nullable TimeFormat timeFormat;
    Tombstones tombstones = Tombstones.SKIP;
    SchemaSettings schemas = SchemaSettings.none();

    /** Copies with the same value share it, so that all tasks together warn once. */
    TombstoneWarning tombstoneWarning = new TombstoneWarning();

    SelectionView view() {
      return new SelectionView(
          valueParts,
          groups,
          time,
          timeUnit,
          timeFormat,
          scale,
          wrapBits,
          order,
          states,
          tombstones == Tombstones.MEASURE,
          tombstoneWarning);
    }
  }

  static {
    SelectionView.register(selection -> selection.fields.view());
  }

  private final SelectionFields fields;

  private Selection(SelectionFields fields) {
    this.fields = fields;
    if (fields.valueParts.stream().anyMatch(part -> part.kind() == DEBEZIUM)) {
      refuse(fields.valueParts.size() > 1, "Another --value", "--value debezium");
      refuse(compare() != null, "--compare", "--value debezium");
      refuse(fields.tombstones == Tombstones.MEASURE, "--tombstones measure", "--value debezium");
    }
    if (fields.states != null) {
      refuse(fields.valueParts.size() > 1, "A second --value", "--compare list:");
      refuse(isTimestamp(), "--compare list:", "--value timestamp");
    }
    if (isTimestamp() || isRanked() || fields.states != null) {
      String value =
          compare() != null ? "the text values of --compare" : "--value " + values().get(0);
      refuse(fields.scale != 0, "--scale", value);
      refuse(fields.wrapBits != 0, "--wrap-bits", value);
    }
    if (fields.valueParts.size() > 1 && !isRanked()) {
      throw new IllegalArgumentException(
          "--value can be repeated only with --compare: add --compare natural, or give one.");
    }
  }

  /** Returns the payload as the value, the key as the group and the timestamp as the time. */
  public static Selection defaults() {
    return new Selection(new SelectionFields());
  }

  /**
   * Takes payload, timestamp, key, field:PATH, header:NAME, match:REGEX, int64, int32 or debezium.
   * A key or header that is a big-endian integer is followed by {@code :int64} or {@code :int32}.
   */
  public Selection withValue(String text) {
    return withValues(List.of(text));
  }

  /** Takes the parts of one value, most significant first. Call {@link #withCompare} before. */
  public Selection withValues(List<String> texts) {
    if (texts.isEmpty() || texts.size() > MAX_PARTS) {
      throw new IllegalArgumentException("--value can be given 1 to " + MAX_PARTS + " times.");
    }
    List<RecordPart> parts = texts.stream().map(Selection::valuePart).toList();
    return with(copy -> copy.valueParts = parts)
        .with(copy -> copy.tombstoneWarning = new TombstoneWarning());
  }

  /** Takes key, partition, field:PATH, header:NAME or match:REGEX. */
  public Selection withGroupBy(String text) {
    return withGroups(List.of(text));
  }

  /**
   * Takes what {@link #withGroupBy} takes, and makes a group of each combination, named by a JSON
   * array. A repeat adds nothing, and nor does partition, since every series is in one partition.
   */
  public Selection withGroups(List<String> texts) {
    if (texts.isEmpty() || texts.size() > MAX_PARTS) {
      throw new IllegalArgumentException("--group-by can be given 1 to " + MAX_PARTS + " times.");
    }
    List<RecordPart> given = texts.stream().map(Selection::groupPart).distinct().toList();
    List<RecordPart> parts =
        given.stream().filter(part -> part.kind() != PARTITION || given.size() == 1).toList();
    return with(copy -> copy.groups = parts);
  }

  /** Takes timestamp, field:PATH, header:NAME or match:REGEX. */
  public Selection withTime(String text) {
    return with(
        copy -> copy.time = RecordPart.parse("--time", text, TIMESTAMP, FIELD, HEADER, MATCH));
  }

  /** Takes auto, s, ms, us or ns: what a number in a time field or header counts. */
  public Selection withTimeUnit(String text) {
    return with(copy -> copy.timeUnit = OptionWords.parse("--time-unit", text, EpochUnit.values()));
  }

  /** Takes a {@code DateTimeFormatter} pattern, in English, for instants in the value and time. */
  public Selection withTimeFormat(String pattern) {
    return with(copy -> copy.timeFormat = new TimeFormat(pattern));
  }

  /** Multiplies numbers by 10^places, exactly. Takes 0 to 18. */
  public Selection withScale(int places) {
    if (places < 0 || places > Numbers.MAX_SCALE) {
      throw new IllegalArgumentException(
          "--scale cannot be " + places + ": it takes 0 to " + Numbers.MAX_SCALE + ".");
    }
    return with(copy -> copy.scale = places);
  }

  /** Declares the values a counter that wraps around. Takes 2 to 36, or 0 for off. */
  public Selection withWrapBits(int bits) {
    if (bits != 0 && (bits < 2 || bits > MAX_WRAP_BITS)) {
      throw new IllegalArgumentException(
          "--wrap-bits cannot be %s: it takes 2 to %s, or 0 for off."
              .formatted(bits, MAX_WRAP_BITS));
    }
    return with(copy -> copy.wrapBits = bits);
  }

  /** Declares the values ordered text. Takes natural, hex, text, or states as list:A,B,C. */
  public Selection withCompare(String text) {
    StateList states = StateList.isList(text) ? new StateList(text) : null;
    TextOrder order =
        states == null
            ? OptionWords.parse("--compare", text, TextOrder.values(), "list:A,B,C")
            : null;
    return with(
        copy -> {
          copy.order = order;
          copy.states = states;
        });
  }

  /** Takes skip or measure: what becomes of a null payload when the value is outside it. */
  public Selection withTombstones(String text) {
    return with(
        copy -> copy.tombstones = OptionWords.parse("--tombstones", text, Tombstones.values()));
  }

  /** Says where the schemas of Avro and Protobuf records come from. */
  public Selection withSchemas(SchemaSettings settings) {
    return with(copy -> copy.schemas = settings);
  }

  /** Returns the bits to give {@link Wraparound#unwrap}, or 0 if values do not wrap. */
  public int wrapBits() {
    return fields.wrapBits;
  }

  public SchemaSettings schemas() {
    return fields.schemas;
  }

  /** Returns the canonical text of each part of the value, as {@link #withValues} takes them. */
  public List<String> values() {
    return fields.valueParts.stream().map(RecordPart::toString).toList();
  }

  /** Returns the canonical text of each part of the group, as {@link #withGroups} takes them. */
  public List<String> groups() {
    return fields.groups.stream().map(RecordPart::toString).toList();
  }

  /**
   * Returns whether the values are measured by rank: ordered text, or a change feed's positions.
   */
  public boolean isRanked() {
    return fields.order != null || fields.valueParts.get(0).kind() == DEBEZIUM;
  }

  /** Returns whether the value is the record's timestamp. */
  public boolean isTimestamp() {
    return !isRanked() && fields.valueParts.get(0).kind() == TIMESTAMP;
  }

  /**
   * Returns each option's name, without its dashes, and its canonical text. Stored state is matched
   * against this, so an option after the first six is listed only when it is not at its default.
   * Several groups are a JSON array, which no one group can be mistaken for.
   */
  public Map<String, String> describe() {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("value", String.join(",", values()));
    options.put(
        "group-by",
        fields.groups.size() == 1
            ? groups().get(0)
            : groups().stream().map(SortedJson::quoted).collect(Collectors.joining(",", "[", "]")));
    options.put("time", fields.time.toString());
    options.put("time-unit", OptionWords.of(fields.timeUnit));
    options.put("scale", Integer.toString(fields.scale));
    options.put("wrap-bits", Integer.toString(fields.wrapBits));
    String compare = compare();
    if (compare != null) {
      options.put("compare", compare);
    }
    if (fields.timeFormat != null) {
      options.put("time-format", fields.timeFormat.pattern());
    }
    if (fields.tombstones == Tombstones.MEASURE) {
      options.put("tombstones", "measure");
    }
    options.putAll(fields.schemas.describe());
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
        "--value", text, PAYLOAD, TIMESTAMP, KEY, FIELD, HEADER, MATCH, INT64, INT32, DEBEZIUM);
  }

  private static RecordPart groupPart(String text) {
    return RecordPart.parse("--group-by", text, KEY, PARTITION, FIELD, HEADER, MATCH);
  }

  private static void refuse(boolean given, String option, String other) {
    if (given) {
      throw new IllegalArgumentException(
          "%s does not apply to %s: leave it out.".formatted(option, other));
    }
  }

  private @Nullable String compare() {
    if (fields.states != null) {
      return fields.states.toString();
    }
    return fields.order == null ? null : OptionWords.of(fields.order);
  }

  private Selection with(Consumer<SelectionFields> change) {
    return new Selection(fields.copyWith(change));
  }
}
