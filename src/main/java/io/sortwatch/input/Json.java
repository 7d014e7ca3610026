package io.sortwatch.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;

/** The one dialect of JSON that is read, and its errors in words that quote no input. */
final class Json {
  /** A NaN or a raw tab in a field that nobody selected is no reason to lose a record. */
  static final JsonFactory FACTORY =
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
                  .maxNestingDepth(RecordLimits.JSON_DEPTH)
                  .maxNumberLength(RecordLimits.NUMBER_LENGTH)
                  .maxStringLength(RecordLimits.RECORD_BYTES)
                  .build())
          .build();

  private Json() {}

  static void requireEnd(JsonParser parser) throws IOException, Unreadable {
    if (parser.nextToken() != null) {
      throw Unreadable.malformed("holds more than one JSON value");
    }
  }

  static Unreadable problem(IOException e) {
    if (e instanceof StreamConstraintsException limit) {
      String message = limit.getOriginalMessage();
      if (message.contains("nesting depth")) {
        return RecordLimits.tooDeep();
      }
      return message.startsWith("Number")
          ? RecordLimits.tooManyDigits()
          : Unreadable.limit("has a JSON name or string that is too long");
    }
    if (e instanceof JsonEOFException) {
      return Unreadable.malformed("is JSON that is cut short");
    }
    if (e instanceof JsonProcessingException json && json.getLocation() != null) {
      return Unreadable.malformed(
          "is not valid JSON near byte " + json.getLocation().getByteOffset());
    }
    return Unreadable.malformed("is not valid JSON");
  }
}
