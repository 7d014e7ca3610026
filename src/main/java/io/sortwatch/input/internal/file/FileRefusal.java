package io.sortwatch.input.internal.file;

import io.sortwatch.input.internal.RecordLimits;
import java.io.IOException;

/** Ends the reading of a file. Callers get its sentence as a {@code BadFileException}. */
public final class FileRefusal extends IOException {
  private static final long serialVersionUID = 1;

  FileRefusal(String sentence) {
    super(sentence);
  }

  static FileRefusal tooLarge(String subject) {
    return new FileRefusal(RecordLimits.recordTooLarge().in(subject).detail());
  }
}
