package io.sortwatch.input;

import io.sortwatch.input.internal.RecordPart;
import io.sortwatch.input.internal.SelectionView;
import io.sortwatch.input.internal.Unreadable;
import io.sortwatch.input.internal.file.Row;
import io.sortwatch.input.internal.file.RowJson;
import io.sortwatch.input.internal.file.RowReader;
import io.sortwatch.input.internal.file.RowRequest;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Streams a file's rows for {@code scan}, each with the payload that it would have on a topic. */
public final class FileReadings {
  /** Takes a file's rows in order. */
  @FunctionalInterface
  public interface RowSink {
    /** Takes one row. Its reading is null if nothing was selected, and the row is sound. */
    void accept(long line, byte[] payload, @Nullable Reading reading);
  }

  private FileReadings() {}

  /**
   * Reads each row as {@link FileValues} does.
   *
   * @throws IllegalArgumentException if the selection needs a part that only Kafka records have
   */
  public static void selected(InputFile file, Selection selection, RowSink sink)
      throws IOException {
    RowReader reader = new RowReader(selection, file.options());
    file.read(
        reader.request(),
        row -> {
          Reading reading;
          try {
            reading = reader.read(row);
          } catch (Unreadable e) {
            reading = e.rejected(Reading.NO_TIME);
          }
          sink.accept(row.line(), RowJson.payload(row, file.options().decimalMark()), reading);
        });
    reader.notes().forEach(file::note);
  }

  /** Gives whole rows, for a reader that has yet to choose its value. */
  public static void whole(InputFile file, Selection selection, RowSink sink) throws IOException {
    SelectionView view = SelectionView.of(selection);
    List<RecordPart> fields =
        Stream.concat(Stream.of(view.time()), view.groups().stream())
            .filter(RecordPart::isField)
            .toList();
    file.read(
        new RowRequest(fields, false, false, null, view.timeFormat(), true, selection.schemas()),
        row ->
            sink.accept(
                row.line(),
                RowJson.payload(row, file.options().decimalMark()),
                row instanceof Row.Broken broken ? broken.why().rejected(Reading.NO_TIME) : null));
  }
}
