package io.sortwatch.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.input.FileOptions.DecimalMark;
import io.sortwatch.input.internal.Encodings;
import io.sortwatch.input.internal.EpochUnit;
import io.sortwatch.input.internal.Field;
import io.sortwatch.input.internal.FieldScan;
import io.sortwatch.input.internal.OptionWords;
import io.sortwatch.input.internal.RecordPart;
import io.sortwatch.input.internal.RecordPart.PartKind;
import io.sortwatch.input.internal.TimeFormat;
import io.sortwatch.input.internal.TimeReader;
import io.sortwatch.input.internal.Unreadable;
import io.sortwatch.input.internal.file.DecimalMarks;
import io.sortwatch.input.internal.file.FileRefusal;
import io.sortwatch.input.internal.file.Row;
import io.sortwatch.input.internal.file.RowJson;
import io.sortwatch.input.internal.file.RowRequest;
import io.sortwatch.schema.SchemaSettings;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a file into records: a table's as JSON, and a log's lines as they are. */
public final class FileRecords {
  /** Takes a file's records in order. */
  @FunctionalInterface
  public interface Sink {
    /** Takes one record, whose time is {@link Reading#NO_TIME} if none was selected. */
    void accept(long line, byte @Nullable [] key, byte[] payload, long timeMs);
  }

  private final @Nullable Field key;
  private final @Nullable Field time;
  private final List<Field> parts;
  private final RowRequest request;
  private final boolean sendsLines;
  private final FieldScan scan;
  private final TimeReader times;
  private long previousMs = Reading.NO_TIME;

  /**
   * Takes what the options {@code --key}, {@code --time} and {@code --time-unit} take.
   *
   * @throws IllegalArgumentException with a sentence that names the option at fault
   */
  public FileRecords(@Nullable String key, @Nullable String time, String timeUnit) {
    this(key, time, timeUnit, null, false);
  }

  /** Also takes what {@code --time-format} takes, and whether {@code --lines} is given. */
  public FileRecords(
      @Nullable String key,
      @Nullable String time,
      String timeUnit,
      @Nullable String timeFormat,
      boolean lines) {
    if (timeFormat != null && time == null) {
      throw new IllegalArgumentException("--time-format is for --time: give both, or neither.");
    }
    this.key = key == null ? null : field("--key", key);
    this.time = time == null ? null : field("--time", time);
    TimeFormat format = timeFormat == null ? null : new TimeFormat(timeFormat);
    times =
        new TimeReader(
            OptionWords.parse("--time-unit", timeUnit, EpochUnit.values()), format, false);
    parts = Stream.concat(Stream.ofNullable(this.time), Stream.ofNullable(this.key)).toList();
    List<Field> fields = parts.stream().filter(part -> part.source.isField()).toList();
    scan = new FieldScan(fields);
    sendsLines = lines;
    request =
        new RowRequest(
            fields.stream().map(field -> field.source).toList(),
            lines || fields.size() < parts.size(),
            false,
            null,
            format,
            true,
            SchemaSettings.none());
  }

  /** Gives each row to one of the two consumers, in order. */
  public void read(InputFile file, Sink sink, Consumer<SkippedRow> skipped) throws IOException {
    DecimalMark mark = file.options().decimalMark();
    file.read(
        request,
        row -> {
          try {
            byte[] payload = payload(row, mark);
            sink.accept(row.line(), keyBytes(), payload, timeMs());
          } catch (Unreadable e) {
            skipped.accept(row.skipped(e));
          }
        });
  }

  private static Field field(String option, String text) {
    return new Field(RecordPart.parse(option, text, PartKind.FIELD, PartKind.MATCH));
  }

  /** Returns the row's payload, and fills the key and time from it. */
  private byte[] payload(Row row, @Nullable DecimalMark mark) throws IOException, Unreadable {
    if (row instanceof Row.Broken broken) {
      throw broken.why();
    }
    byte[] payload;
    if (row instanceof Row.Cells cells) {
      select(cells, mark);
      payload = sendsLines ? row.text().getBytes(UTF_8) : RowJson.payload(cells, mark);
    } else if (row instanceof Row.Payload json) {
      payload = json(json.bytes());
    } else {
      payload =
          row instanceof Row.WholeLine ? row.text().getBytes(UTF_8) : RowJson.scalar(row.text());
    }
    for (Field part : parts) {
      if (part.source.isMatch()) {
        part.search(row instanceof Row.Payload ? new String(payload, UTF_8) : row.text());
      }
    }
    return payload;
  }

  private byte[] json(byte[] bytes) throws Unreadable {
    if (request.fields().isEmpty() && !Encodings.opensJson(bytes, 0)) {
      return RowJson.scalar(new String(bytes, UTF_8));
    }
    try {
      scan.scan(bytes);
      return bytes;
    } catch (Unreadable e) {
      throw e.in("The row");
    }
  }

  private void select(Row.Cells row, @Nullable DecimalMark mark) throws FileRefusal {
    if (key != null && key.source.isField()) {
      key.setCell(row.get(row.columns().find(key.source)));
    }
    if (time != null && time.source.isField()) {
      String cell = row.get(row.columns().find(time.source));
      time.setCell(
          request.timeFormat() == null ? DecimalMarks.settle(cell, mark, row.line()) : cell);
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
      previousMs = times.timeMs(time, previousMs);
      return previousMs;
    } catch (Unreadable e) {
      throw e.in(time.source.subject());
    }
  }
}
