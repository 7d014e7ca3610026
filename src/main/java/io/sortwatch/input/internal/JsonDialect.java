package io.sortwatch.input.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;

/** The one dialect of JSON that is read, and its limits. */
public final class JsonDialect {
  public static final int MAX_BYTES = 16 << 20;
  public static final int MAX_DEPTH = 200;
  public static final int MAX_NUMBER_LENGTH = 1000;

  /** A NaN or a raw tab in a field that nobody selected is no reason to lose a record. */
  public static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
          .enable(JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS)
          .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .disable(JsonFactory.Feature.CHARSET_DETECTION)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxNumberLength(MAX_NUMBER_LENGTH)
                  .maxStringLength(MAX_BYTES)
                  .build())
          .build();

  private JsonDialect() {}

  /** Returns whether the text is one object or array, with or without a comma after it. */
  public static boolean isWhole(String line) {
    if (!line.startsWith("{") && !line.startsWith("[")) {
      return false;
    }
    try (JsonParser parser = FACTORY.createParser(line.replaceFirst(",$", ""))) {
      parser.nextToken();
      return parser.skipChildren().nextToken() == null;
    } catch (IOException e) {
      return false;
    }
  }
}
