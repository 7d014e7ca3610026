package io.sortwatch.schema.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.apache.avro.Schema;

/** Writes the Avro types that mean more than their bytes: times, dates, decimals and UUIDs. */
final class AvroLogicalType {
  private static final long SECONDS_PER_DAY = 86_400;
  private static final long NANOS_PER_SECOND = 1_000_000_000;
  private static final String CONNECT_NAME = "connect.name";

  private AvroLogicalType() {}

  static void writeInteger(Schema schema, long value, JsonOutput out) throws IOException {
    switch (name(schema)) {
      case "timestamp-millis",
          "local-timestamp-millis",
          "io.debezium.time.Timestamp",
          "org.apache.kafka.connect.data.Timestamp" ->
          writeInstant(value, 1000, out);
      case "timestamp-micros", "local-timestamp-micros", "io.debezium.time.MicroTimestamp" ->
          writeInstant(value, 1_000_000, out);
      case "timestamp-nanos", "local-timestamp-nanos", "io.debezium.time.NanoTimestamp" ->
          writeInstant(value, NANOS_PER_SECOND, out);
      case "date", "io.debezium.time.Date", "org.apache.kafka.connect.data.Date" ->
          out.instant(value == (int) value ? value * SECONDS_PER_DAY : Long.MAX_VALUE, 0);
      default -> out.json().writeNumber(value);
    }
  }

  static void writeBytes(Schema schema, byte[] bytes, int from, int length, JsonOutput out)
      throws IOException, UndecodableException {
    String name = name(schema);
    if (name.equals("decimal") || name.equals("org.apache.kafka.connect.data.Decimal")) {
      out.decimal(bytes, from, length, scale(schema));
    } else if (name.equals("uuid") && length == 2 * Long.BYTES) {
      ByteBuffer halves = ByteBuffer.wrap(bytes, from, length);
      out.json().writeString(new UUID(halves.getLong(), halves.getLong()).toString());
    } else {
      out.binary(bytes, from, length);
    }
  }

  /** Returns whether this is Debezium's record of a scale and an unscaled value. */
  static boolean isVariableScaleDecimal(Schema record) {
    List<Schema.Field> fields = record.getFields();
    return fields.size() == 2
        && "io.debezium.data.VariableScaleDecimal".equals(record.getFullName())
        && fields.get(0).schema().getType() == Schema.Type.INT
        && fields.get(1).schema().getType() == Schema.Type.BYTES;
  }

  private static void writeInstant(long ticks, long perSecond, JsonOutput out) throws IOException {
    long nano = Math.floorMod(ticks, perSecond) * (NANOS_PER_SECOND / perSecond);
    out.instant(Math.floorDiv(ticks, perSecond), (int) nano);
  }

  private static String name(Schema schema) {
    if (!schema.hasProps()) {
      return "";
    }
    String logical = schema.getProp("logicalType");
    return logical != null ? logical : Objects.requireNonNullElse(schema.getProp(CONNECT_NAME), "");
  }

  private static int scale(Schema schema) throws UndecodableException {
    Object scale = schema.getObjectProp("scale");
    if (scale == null && schema.getObjectProp("connect.parameters") instanceof Map<?, ?> connect) {
      scale = connect.get("scale");
    }
    try {
      return scale == null ? 0 : Integer.parseInt(scale.toString());
    } catch (NumberFormatException e) {
      throw UndecodableException.malformed("has a decimal whose schema gives no whole scale");
    }
  }
}
