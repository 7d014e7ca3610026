package io.sortwatch.state.internal;

/** The state has a later format, or a part missing. The message names the fix. */
public final class UnreadableStateException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private UnreadableStateException(String sentence) {
    super(sentence);
  }

  public static UnreadableStateException partMissing() {
    return new UnreadableStateException(
        "Part of an open window is missing, so the changelog has lost records: check that its"
            + " cleanup.policy is compact, and forget the state with 'sortwatch reset'.");
  }

  static UnreadableStateException laterFormat(long version) {
    return new UnreadableStateException(
        ("The stored state has format version %d, and this release reads up to version %d: upgrade"
                + " Sortwatch, or use another --application-id.")
            .formatted(version, StateWriter.FORMAT_VERSION));
  }
}
