package io.sortwatch.input.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;

/** Puts the parser's errors in words that quote no input. */
public final class JsonErrors {
  private JsonErrors() {}

  static void requireEnd(JsonParser parser) throws IOException, Unreadable {
    if (parser.nextToken() != null) {
      throw Unreadable.malformed("holds more than one JSON value");
    }
  }

  /** Returns the text of the array element that the parser is at. */
  static String requireScalar(JsonParser parser, int position) throws IOException, Unreadable {
    if (parser.currentToken().isStructStart()) {
      parser.skipChildren(); // Reports nesting past the limit as that.
      throw Unreadable.malformed(
              "is an object or array: select in it with --value field:PATH, where * stands for"
                  + " every element")
          .atElement(position);
    }
    return parser.getText();
  }

  public static Unreadable problem(IOException e) {
    if (e instanceof StreamConstraintsException limit) {
      // Jackson has one exception type for all of its limits, so only the text says which.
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
