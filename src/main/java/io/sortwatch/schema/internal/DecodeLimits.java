package io.sortwatch.schema.internal;

/** The bounds that keep the cost of one record or schema small, whatever it declares. */
final class DecodeLimits {
  /** Applies to a record, and to the JSON that it is turned into. */
  static final int RECORD_BYTES = 16 << 20;

  static final int DEPTH = 100;

  /** Values such as null take no bytes, so a record's length alone does not bound its work. */
  static final int FREE_VALUES = 100_000;

  static final int VALUES_PER_BYTE = 64;

  static final int DECIMAL_BYTES = 400;
  static final int DECIMAL_SCALE = 400;

  /** Applies to a schema together with all that it refers to. */
  static final int SCHEMA_BYTES = 4 << 20;

  static final int SCHEMA_REFERENCES = 200;

  private DecodeLimits() {}

  static void checkDepth(int depth) throws UndecodableException {
    if (depth >= DEPTH) {
      throw UndecodableException.limit("nests deeper than the limit of " + DEPTH + " levels");
    }
  }

  static UndecodableException tooLarge() {
    return UndecodableException.limit(
        "is larger than the limit of " + (RECORD_BYTES >> 20) + " MiB, as it is or decoded");
  }

  static BadSchemaException schemaTooLarge() {
    return new BadSchemaException(
        "is past the limit of %s MiB and %s references"
            .formatted(SCHEMA_BYTES >> 20, SCHEMA_REFERENCES));
  }
}
