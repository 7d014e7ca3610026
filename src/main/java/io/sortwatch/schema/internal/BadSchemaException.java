package io.sortwatch.schema.internal;

/** A schema cannot be used. The message is the rest of a sentence that starts "The schema". */
final class BadSchemaException extends Exception {
  private static final long serialVersionUID = 1;
  private static final int QUOTED_LENGTH = 200;

  private final boolean unknownId;

  BadSchemaException(String problem) {
    this(problem, false);
  }

  private BadSchemaException(String problem, boolean unknownId) {
    super(problem, null, false, false);
    this.unknownId = unknownId;
  }

  /** Says that the registry gives no schema for an id. */
  static BadSchemaException unknownId(String problem) {
    return new BadSchemaException(problem, true);
  }

  boolean isUnknownId() {
    return unknownId;
  }

  /** Words a parser's complaint, or the end of its stack, about a schema in that language. */
  static BadSchemaException invalid(String language, Throwable cause) {
    return new BadSchemaException(
        cause instanceof StackOverflowError
            ? "nests its types too deeply"
            : "is not valid %s (%s)"
                .formatted(language, plain(String.valueOf(cause.getMessage()))));
  }

  /** Returns the start of a schema's or a registry's text, safe to show on one line. */
  static String plain(String text) {
    String start = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    return start.replaceAll("[\\p{C}\\p{Z}]+", " ").strip();
  }
}
