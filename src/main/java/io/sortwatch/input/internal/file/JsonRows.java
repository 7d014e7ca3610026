package io.sortwatch.input.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.sortwatch.input.internal.Encodings;
import io.sortwatch.input.internal.JsonDialect;
import io.sortwatch.input.internal.Numbers;
import io.sortwatch.input.internal.RecordLimits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads JSON Lines, or else a stream of JSON documents. In JSON Lines a bad line is one bad row. In
 * a stream, each object and each element of an array is a row, and a syntax error ends the reading.
 */
final class JsonRows {
  /** A time in brackets, and then words. */
  private static final Pattern LOG_ENTRY =
      Pattern.compile("\\[ *+\\d[^\\[\\]{\"]*+\\][^\"{\\p{L}]*+\\p{L}.*");

  private JsonRows() {}

  /** With {@code positional} columns selected, a line of JSON among others is a log's free text. */
  static boolean resembles(FileHead sample, boolean positional) {
    List<String> lines = lines(sample);
    if (!lines.isEmpty() && !JsonDialect.isWhole(lines.get(0))) {
      String first = lines.get(0);
      if (LOG_ENTRY.matcher(first).matches()
          || (positional && !first.matches("\\[?\\s*(\\{.*)?"))) {
        return false;
      }
    }
    return isJsonLines(sample) || (!lines.isEmpty() && opensDocument(lines.get(0)));
  }

  static void read(InputStream text, FileHead sample, Row.Destination sink) throws IOException {
    if (isJsonLines(sample)) {
      readLines(text, sink);
    } else {
      readDocuments(text, sink);
    }
  }

  /** Returns the lines that show the layout: all but comments and code fences. */
  private static List<String> lines(FileHead sample) {
    return sample.filledLines().stream()
        .filter(line -> !line.startsWith("//") && !line.startsWith("```"))
        .toList();
  }

  private static boolean opensDocument(String line) {
    return line.startsWith("{") || line.matches("\\[\\s*+([-+\\d\"{\\[\\]].*|(null|NaN)\\b.*)?");
  }

  private static boolean isJsonLines(FileHead sample) {
    List<String> lines = lines(sample);
    if (lines.size() < 2) {
      return lines.size() == 1 && lines.get(0).startsWith("{") && JsonDialect.isWhole(lines.get(0));
    }
    if (lines.get(0).startsWith("[") && opensDocument(lines.get(0))) {
      return JsonDialect.isWhole(lines.get(0));
    }
    if (lines.get(0).equals("{")) {
      return false;
    }
    long whole = lines.stream().filter(JsonDialect::isWhole).count();
    long numbers = lines.stream().filter(Numbers::isNumber).count();
    return (whole > 0 && 2 * (whole + numbers) >= lines.size())
        || lines.stream().anyMatch(line -> line.startsWith("{\"") && JsonDialect.isWhole(line));
  }

  private static void readLines(InputStream text, Row.Destination sink) throws IOException {
    Lines lines = new Lines(text, RecordLimits.RECORD_BYTES);
    while (lines.next()) {
      // Lines cut out of an array still have their commas.
      boolean comma = lines.to() > lines.from() && lines.bytes()[lines.to() - 1] == ',';
      byte[] bytes = Arrays.copyOfRange(lines.bytes(), lines.from(), lines.to() - (comma ? 1 : 0));
      if (lines.isCut()) {
        sink.accept(lines.skip(RecordLimits.recordTooLarge()));
      } else if (Encodings.first(bytes) >= 0) {
        sink.accept(new Row.Payload(lines.number(), bytes));
      }
    }
  }

  private static void readDocuments(InputStream text, Row.Destination sink) throws IOException {
    try (JsonParser parser = JsonDialect.FACTORY.createParser(text)) {
      try {
        while (parser.nextToken() != null) {
          if (parser.currentToken() != JsonToken.START_ARRAY) {
            sink.accept(row(parser));
            continue;
          }
          while (parser.nextToken() != JsonToken.END_ARRAY) {
            sink.accept(row(parser));
          }
        }
      } catch (JsonProcessingException e) {
        throw new FileRefusal(
            "At line %s: %s"
                .formatted(
                    parser.currentLocation().getLineNr(),
                    JsonDialect.problem(e).in("the file").detail()));
      }
    }
  }

  /** Copies the value that the parser is at, with every number as it was written. */
  private static Row row(JsonParser parser) throws IOException {
    long line = parser.currentTokenLocation().getLineNr();
    if (parser.currentToken().isNumeric()) {
      return new Row.Payload(line, parser.getText().getBytes(UTF_8));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator copy = JsonDialect.FACTORY.createGenerator(bytes)) {
      do {
        if (bytes.size() > RecordLimits.RECORD_BYTES) {
          throw FileRefusal.tooLarge("The row at line " + line);
        }
        if (parser.currentToken().isNumeric()) {
          copy.writeNumber(parser.getText());
        } else {
          copy.copyCurrentEvent(parser);
        }
      } while (!copy.getOutputContext().inRoot() && parser.nextToken() != null);
    }
    return new Row.Payload(line, bytes.toByteArray());
  }
}
