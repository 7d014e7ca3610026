package io.sortwatch.input;

import java.io.IOException;

/** A file cannot be read on without guessing. The message names the cause and the fix. */
public final class BadFileException extends IOException {
  private static final long serialVersionUID = 1;

  BadFileException(String sentence) {
    super(sentence);
  }
}
