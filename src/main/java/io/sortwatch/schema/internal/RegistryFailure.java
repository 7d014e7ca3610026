package io.sortwatch.schema.internal;

/** A request had no usable answer. The message is a sentence that holds no secret. */
final class RegistryFailure extends Exception {
  private static final long serialVersionUID = 1;

  private final boolean misconfigured;

  RegistryFailure(String sentence, boolean misconfigured) {
    super(sentence, null, false, false);
    this.misconfigured = misconfigured;
  }

  /** Returns whether the fault is in the settings, so that waiting is unlikely to help. */
  boolean isMisconfigured() {
    return misconfigured;
  }
}
