package io.sortwatch.cli;

import io.sortwatch.text.internal.Escaping;
import io.sortwatch.text.internal.Secrets;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.Map;

/**
 * What one invocation is attached to.
 *
 * @param out for results only
 * @param err for everything else; it hides whatever has been told to {@code secrets}
 */
record Terminal(
    Map<String, String> env, InputStream in, PrintStream out, PrintStream err, Secrets secrets) {
  /** Writes a note or an error on one line. Secrets go first, as escaping would disguise them. */
  void tell(String sentence) {
    err.println("sortwatch: " + Escaping.forTerminal(secrets.hide(sentence)));
  }
}
