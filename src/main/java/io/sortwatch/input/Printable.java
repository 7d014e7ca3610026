package io.sortwatch.input;

import io.sortwatch.text.internal.Escaping;

/** Makes other people's text safe to show in a terminal or a log. */
public final class Printable {
  private Printable() {}

  /** Returns the text with control, bidirectional and other invisible characters escaped. */
  public static String of(String text) {
    return Escaping.forTerminal(text);
  }
}
