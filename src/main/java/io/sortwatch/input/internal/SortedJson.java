package io.sortwatch.input.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Spells JSON one way: members sorted by name, no white space, and numbers as they were. */
public final class SortedJson {
  private SortedJson() {}

  /** Returns the text as a JSON string, or as JSON's null. */
  public static String quoted(@Nullable String text) {
    return text == null
        ? "null"
        : '"' + String.valueOf(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  static String of(byte[] json) throws Unreadable {
    try (JsonParser parser = JsonDialect.FACTORY.createParser(json)) {
      parser.nextToken();
      return value(parser);
    } catch (IOException e) {
      throw JsonDialect.problem(e);
    }
  }

  private static String value(JsonParser parser) throws IOException, Unreadable {
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(parser);
      case START_ARRAY -> array(parser);
      case VALUE_STRING -> quoted(parser.getText());
      default -> parser.getText();
    };
  }

  private static String object(JsonParser parser) throws IOException, Unreadable {
    Map<String, String> members = new TreeMap<>();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      if (members.put(name, value(parser)) != null) {
        throw Unreadable.malformed("is an object that repeats a name");
      }
    }
    StringJoiner object = new StringJoiner(",", "{", "}");
    members.forEach((name, value) -> object.add(quoted(name) + ":" + value));
    return object.toString();
  }

  private static String array(JsonParser parser) throws IOException, Unreadable {
    StringJoiner array = new StringJoiner(",", "[", "]");
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      array.add(value(parser));
    }
    return array.toString();
  }
}
