package io.sortwatch.input;

import io.sortwatch.input.internal.file.FileRefusal;
import io.sortwatch.input.internal.file.LayoutChooser;
import io.sortwatch.input.internal.file.Row;
import io.sortwatch.input.internal.file.RowRequest;
import io.sortwatch.schema.internal.DamagedContainerException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A list, JSON, a table, a log or Avro, to be read once. Reading a table needs commons-csv. */
public final class InputFile {
  private final InputStream bytes;
  private final FileOptions options;
  private final Consumer<String> notes;

  /**
   * Takes a stream, which stays the caller's to close.
   *
   * @param notes told, a sentence at a time, of each guess that the user may want to overrule
   */
  public InputFile(InputStream bytes, FileOptions options, Consumer<String> notes) {
    this.bytes = bytes;
    this.options = options;
    this.notes = notes;
  }

  FileOptions options() {
    return options;
  }

  /** Passes on a note, if there is one. */
  void note(@Nullable String sentence) {
    if (sentence != null) {
      notes.accept(sentence);
    }
  }

  /** Works out the layout and gives every row to the sink. */
  void read(RowRequest request, Row.Destination sink) throws IOException {
    try {
      LayoutChooser.read(bytes, options, request, notes, sink);
    } catch (FileRefusal | DamagedContainerException e) {
      throw new BadFileException(String.valueOf(e.getMessage()));
    }
  }
}
