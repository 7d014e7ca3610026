package io.sortwatch.scan.internal.source;

/** The cluster stopped sending the records of a range. The message is a whole sentence. */
public final class StalledException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  StalledException(String sentence) {
    super(sentence);
  }
}
