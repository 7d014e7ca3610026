package io.sortwatch.input;

import java.io.IOException;

/** Ends the reading of a file. Callers get its sentence as a {@code BadFileException}. */
final class FileRefusal extends IOException {
  private static final long serialVersionUID = 1;

  FileRefusal(String sentence) {
    super(sentence);
  }
}
