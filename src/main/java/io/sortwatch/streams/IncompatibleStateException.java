package io.sortwatch.streams;

import io.sortwatch.state.internal.UnreadableStateException;

/** The stored state has other settings, a later format or a part missing. It is left as it is. */
public final class IncompatibleStateException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  IncompatibleStateException(String sentence) {
    super(sentence);
  }

  IncompatibleStateException(UnreadableStateException cause) {
    super(cause.getMessage(), cause);
  }
}
