package io.sortwatch.text.internal;

import java.util.regex.Pattern;

/** Makes other people's text safe to show in a terminal, a log or a page. */
public final class Escaping {
  private static final int QUOTED_LENGTH = 80;
  private static final Pattern SAFE_IN_A_SHELL = Pattern.compile("[\\p{L}\\p{N}_.:/@%+=,#-]+");

  private Escaping() {}

  /** Returns the text as one word of a POSIX shell, quoted only if it has to be. */
  public static String forShell(String text) {
    return SAFE_IN_A_SHELL.matcher(text).matches() && !text.startsWith("#")
        ? text
        : "'" + text.replace("'", "'\\''") + "'";
  }

  /** Returns the text with control, bidirectional and other invisible characters escaped. */
  public static String forTerminal(String text) {
    if (text.codePoints().noneMatch(Escaping::isHidden)) {
      return text;
    }
    StringBuilder shown = new StringBuilder(text.length() + 16);
    text.codePoints().forEach(c -> append(shown, c));
    return shown.toString();
  }

  /** Returns the text as an element's content, or as an attribute's in double quotation marks. */
  public static String forHtml(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Returns the start of the text, escaped for a terminal and in quotation marks. */
  public static String quoted(String text) {
    return '"' + shortened(text) + '"';
  }

  /** Returns the start of the text, escaped for a terminal. */
  public static String shortened(String text) {
    return text.length() <= QUOTED_LENGTH
        ? forTerminal(text)
        : forTerminal(text.substring(0, QUOTED_LENGTH)) + "...";
  }

  private static void append(StringBuilder shown, int c) {
    if (!isHidden(c)) {
      shown.appendCodePoint(c);
      return;
    }
    switch (c) {
      case '\n' -> shown.append("\\n");
      case '\r' -> shown.append("\\r");
      case '\t' -> shown.append("\\t");
      default -> {
        for (char unit : Character.toChars(c)) {
          shown.append("\\u").append(Integer.toHexString(0x10000 | unit), 1, 5);
        }
      }
    }
  }

  private static boolean isHidden(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      // The two joiners are part of the spelling of Persian words and of emoji.
      case Character.FORMAT -> c != 0x200C && c != 0x200D;
      default -> false;
    };
  }
}
