package io.sortwatch.input.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;

/** Parses the one dialect of JSON that is read. */
public final class JsonDialect {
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
                  .maxNestingDepth(RecordLimits.JSON_DEPTH)
                  .maxNumberLength(RecordLimits.NUMBER_LENGTH)
                  .maxStringLength(RecordLimits.RECORD_BYTES)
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

  /** Takes an array's element, at a position counted from 1. */
  interface ElementReader {
    void read(JsonToken token, String text, int position) throws Unreadable;
  }

  /** Reads a document that is one array of scalars. */
  static void forEachElement(byte[] json, ElementReader reader) throws Unreadable {
    try (JsonParser parser = FACTORY.createParser(json)) {
      parser.nextToken();
      for (int position = 1; parser.nextToken() != JsonToken.END_ARRAY; position++) {
        if (parser.currentToken().isStructStart()) {
          parser.skipChildren(); // Throws if the nesting is past the limit.
          throw Unreadable.malformed(
                  "is an object or array: select in it with --value field:PATH, where * stands for"
                      + " every element")
              .atElement(position);
        }
        reader.read(parser.currentToken(), parser.getText(), position);
      }
      requireEnd(parser);
    } catch (IOException e) {
      throw problem(e);
    }
  }

  static void requireEnd(JsonParser parser) throws IOException, Unreadable {
    if (parser.nextToken() != null) {
      throw Unreadable.malformed("holds more than one JSON value");
    }
  }

  /** Puts the parser's error in words that quote no input. */
  public static Unreadable problem(IOException e) {
    if (e instanceof StreamConstraintsException limit) {
      // Jackson has one exception type for all of its limits, so only the text says which.
      String message = limit.getOriginalMessage();
      if (message.contains("nesting depth")) {
        return Unreadable.limit(
            "nests JSON deeper than the limit of " + RecordLimits.JSON_DEPTH + " levels");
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
