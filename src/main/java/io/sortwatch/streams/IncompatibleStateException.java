package io.sortwatch.streams;

/** The stored state was written with other settings or by a later release. It is left as it is. */
public final class IncompatibleStateException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  IncompatibleStateException(String sentence) {
    super(sentence);
  }
}
