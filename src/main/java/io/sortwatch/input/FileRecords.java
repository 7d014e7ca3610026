package io.sortwatch.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sortwatch.input.FileOptions.DecimalMark;
import io.sortwatch.input.RecordPart.Kind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a file into records with JSON payloads. Numbers keep their digits. */
public final class FileRecords {
  private static final Pattern JSON_NUMBER =
      Pattern.compile("-?(0|[1-9]\\d{0,99})(\\.\\d{1,100})?([eE][+-]?\\d{1,3})?");

  /** Takes a file's records in order. */
  @FunctionalInterface
  public interface Sink {
    /** Takes one record, whose time is {@link Reading#NO_TIME} if none was selected. */
    void accept(long line, byte @Nullable [] key, byte[] payload, long timeMs);
  }

  private final @Nullable Field key;
  private final @Nullable Field time;
  private final List<Field> fields;
  private final FieldScan scan;
  private final EpochUnit timeUnit;

  /**
   * Takes what the options {@code --key}, {@code --time} and {@code --time-unit} take.
   *
   * @throws IllegalArgumentException with a sentence that names the option at fault
   */
  public FileRecords(@Nullable String key, @Nullable String time, String timeUnit) {
    this.key = key == null ? null : new Field(RecordPart.parse("--key", key, Kind.FIELD));
    this.time = time == null ? null : new Field(RecordPart.parse("--time", time, Kind.FIELD));
    this.timeUnit = EpochUnit.parse(timeUnit);
    fields = Stream.concat(Stream.ofNullable(this.key), Stream.ofNullable(this.time)).toList();
    scan = new FieldScan(fields);
  }

  /** Gives each row to one of the two consumers, in order. */
  public void read(InputFile file, Sink sink, Consumer<SkippedRow> skipped) throws IOException {
    DecimalMark mark = file.options().decimalMark();
    file.read(
        fields.stream().map(field -> field.source).toList(),
        true,
        row -> {
          try {
            accept(row, mark, sink);
          } catch (Unreadable e) {
            skipped.accept(SkippedRow.of(row, e.detail().replace("The payload", "The row")));
          }
        });
  }

  private void accept(Row row, @Nullable DecimalMark mark, Sink sink)
      throws IOException, Unreadable {
    byte[] payload;
    if (row instanceof Row.Broken broken) {
      throw broken.why();
    } else if (row instanceof Row.Cells cells) {
      select(cells, mark);
      payload = object(cells, mark);
    } else if (row instanceof Row.Payload json && (!fields.isEmpty() || isContainer(json))) {
      payload = json.bytes();
      scan.scan(payload);
    } else {
      payload =
          scalar(row instanceof Row.Payload json ? new String(json.bytes(), UTF_8) : row.text());
    }
    sink.accept(row.line(), keyBytes(), payload, timeMs());
  }

  private void select(Row.Cells row, @Nullable DecimalMark mark) throws BadFileException {
    if (key != null) {
      key.setCell(row.get(row.columns().find(key.source)));
    }
    if (time != null) {
      time.setCell(LocalNumbers.settle(row.get(row.columns().find(time.source)), mark, row.line()));
    }
  }

  private byte @Nullable [] keyBytes() throws Unreadable {
    if (key == null) {
      return null;
    }
    try {
      String text = key.textOrNull();
      return text == null ? null : text.getBytes(UTF_8);
    } catch (Unreadable e) {
      throw e.in(key.source.subject());
    }
  }

  private long timeMs() throws Unreadable {
    if (time == null) {
      return Reading.NO_TIME;
    }
    try {
      return timeUnit.timeMs(time.text());
    } catch (Unreadable e) {
      throw e.in(time.source.subject());
    }
  }

  private static boolean isContainer(Row.Payload row) {
    int first = Encodings.first(row.bytes());
    return first == '{' || first == '[';
  }

  private static byte[] scalar(String written) throws Unreadable {
    String text = Numbers.trim(written);
    if (Instants.resembles(text)) {
      return ('"' + Instants.parse(text).toString() + '"').getBytes(UTF_8);
    }
    BigDecimal number = Numbers.decimal(text);
    return (JSON_NUMBER.matcher(text).matches() ? text : number.toString()).getBytes(UTF_8);
  }

  /** A cell that JSON would spell otherwise, such as 007, stays a string, and loses nothing. */
  private static byte[] object(Row.Cells row, @Nullable DecimalMark mark) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
    try (JsonGenerator json = Json.FACTORY.createGenerator(bytes)) {
      json.writeStartObject();
      for (int column = 0; column < row.columns().size(); column++) {
        String cell = mark == null ? row.get(column) : LocalNumbers.plain(row.get(column), mark);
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
}
