package io.sortwatch.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.SerializedString;
import java.io.IOException;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A field of a result. Results are written by the million, so its name is encoded only once. */
enum JsonField {
  SCHEMA_VERSION("schemaVersion"),
  TOPIC("topic"),
  PARTITION("partition"),
  GROUP("group"),
  WINDOW_START("windowStart"),
  WINDOW_END("windowEnd"),
  PART("part"),
  CLOSED_BY("closedBy"),
  FIRST_OFFSET("firstOffset"),
  LAST_OFFSET("lastOffset"),
  BEHIND_PREVIOUS("behindPrevious"),
  N("n"),
  INVERSIONS("inversions"),
  INV_PER_N("invPerN"),
  NORMALIZED("normalized"),
  RUNS("runs"),
  OUT_OF_ORDER("outOfOrder"),
  MAX_LAG("maxLag"),
  LAG_P99("lagP99"),
  LAG_UNIT("lagUnit"),
  STALE("stale"),
  WORST_OFFSET("worstOffset"),
  APPLICATION("application");

  @SuppressWarnings("ImmutableEnumChecker") // It changes only to cache its bytes.
  private final SerializedString encoded;

  JsonField(String name) {
    encoded = new SerializedString(name);
  }

  void write(JsonGenerator json, long number) throws IOException {
    json.writeFieldName(encoded);
    json.writeNumber(number);
  }

  void write(JsonGenerator json, double number) throws IOException {
    json.writeFieldName(encoded);
    json.writeNumber(number);
  }

  void write(JsonGenerator json, @Nullable String text) throws IOException {
    json.writeFieldName(encoded);
    json.writeString(text);
  }

  void writeIfPresent(JsonGenerator json, OptionalLong number) throws IOException {
    if (number.isPresent()) {
      write(json, number.getAsLong());
    }
  }
}
