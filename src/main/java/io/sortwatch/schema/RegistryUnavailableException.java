package io.sortwatch.schema;

/**
 * A record's schema cannot be fetched just now. Nothing is known to be wrong with the record, so
 * read it again later.
 */
public final class RegistryUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes a sentence that holds no secret. */
  public RegistryUnavailableException(String sentence) {
    super(sentence);
  }
}
