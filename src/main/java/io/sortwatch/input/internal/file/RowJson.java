package io.sortwatch.input.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sortwatch.input.FileOptions.DecimalMark;
import io.sortwatch.input.internal.Instants;
import io.sortwatch.input.internal.JsonDialect;
import io.sortwatch.input.internal.LocalNumbers;
import io.sortwatch.input.internal.Numbers;
import io.sortwatch.input.internal.Unreadable;
import io.sortwatch.input.internal.ValueHints;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a file's rows as JSON. Numbers keep their digits. */
public final class RowJson {
  private static final Pattern JSON_NUMBER =
      Pattern.compile("-?(0|[1-9]\\d{0,99})(\\.\\d{1,100})?([eE][+-]?\\d{1,3})?");

  private RowJson() {}

  /** Writes a list's number or time. */
  public static byte[] scalar(String written) throws Unreadable {
    String text = Numbers.trim(written);
    if (Instants.resembles(text)) {
      return ('"' + Instants.parse(text, RowJson::notAValue).toString() + '"').getBytes(UTF_8);
    }
    if (Numbers.isPaddedId(text)) {
      throw notAValue(text);
    }
    BigDecimal number = Numbers.decimal(text, RowJson::notAValue);
    return (JSON_NUMBER.matcher(text).matches() ? text : number.toString()).getBytes(UTF_8);
  }

  /** Returns the payload that a row would have on a topic: cells as JSON, and the rest as it is. */
  public static byte[] payload(Row row, @Nullable DecimalMark mark) throws IOException {
    if (row instanceof Row.Payload json) {
      return json.bytes();
    }
    return row instanceof Row.Cells cells ? object(cells, mark) : row.text().getBytes(UTF_8);
  }

  /** A cell that JSON would spell otherwise, such as 007, stays a string, and loses nothing. */
  private static byte[] object(Row.Cells row, @Nullable DecimalMark mark) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
    try (JsonGenerator json = JsonDialect.FACTORY.createGenerator(bytes)) {
      json.writeStartObject();
      for (int column = 0; column < row.columns().size(); column++) {
        String written = column == row.columns().size() - 1 ? row.rest(column) : row.get(column);
        String cell = mark == null ? written : LocalNumbers.plain(written, mark);
        if (cell.isEmpty() && row.columns().heading(column).isEmpty()) {
          continue;
        }
        json.writeFieldName(row.columns().name(column));
        if (cell.isEmpty()) {
          json.writeNull();
        } else if (JSON_NUMBER.matcher(cell).matches()) {
          json.writeNumber(cell);
        } else {
          json.writeString(cell);
        }
      }
      json.writeEndObject();
    }
    return bytes.toByteArray();
  }

  private static Unreadable notAValue(String text) {
    Unreadable problem = ValueHints.value(text);
    return problem.remedy() == null
        ? problem
        : Unreadable.malformed(
            "is neither a number nor an ISO-8601 time: pass --lines to send each line as it is");
  }
}
