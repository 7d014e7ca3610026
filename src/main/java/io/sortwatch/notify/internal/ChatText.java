package io.sortwatch.notify.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Makes other people's text safe in both Slack and Mattermost.
 *
 * <p>Code marks stop emphasis, emoji and Mattermost's mentions, but they are not enough. Both
 * servers act on {@code <!channel>} and {@code <url|label>} before they look for code, and Slack
 * links a bare host name anywhere. No escape serves both: Slack has no backslash, and Mattermost
 * shows an HTML entity in code as it is. So whatever is not known to be harmless is spelled out.
 */
final class ChatText {
  private static final int KEY_LENGTH = 60;
  private static final Pattern KAFKA_NAME = Pattern.compile("[\\w.-]{1,249}");
  private static final Pattern ACTIVE_IN_CODE = Pattern.compile("[<>&`\\x00-\\x1f]");
  private static final HexFormat PERCENT = HexFormat.of().withPrefix("%").withUpperCase();

  private ChatText() {}

  /** Returns the start of a key as code, with all but plain characters percent-encoded. */
  static String key(@Nullable String key) {
    if (key == null || key.isEmpty()) {
      return key == null ? "(no key)" : "(empty key)";
    }
    StringBuilder shown = new StringBuilder();
    int next = 0;
    while (next < key.length() && shown.length() < KEY_LENGTH) {
      int c = key.codePointAt(next);
      next += Character.charCount(c);
      String text = Character.toString(c);
      boolean plain = Character.isLetterOrDigit(c) || "-_=,+/".indexOf(c) >= 0;
      shown.append(plain ? text : PERCENT.formatHex(text.getBytes(UTF_8)));
    }
    return "`" + shown + (next < key.length() ? "`…" : "`");
  }

  /** Returns the name of a topic, monitor or application as code, whole and with its dots. */
  static String name(String name) {
    return isName(name) ? "`" + name + "`" : key(name);
  }

  static boolean isName(String text) {
    return KAFKA_NAME.matcher(text).matches();
  }

  /**
   * Returns a command as a block of code. A character that would be acted on there can only be
   * inside single quotes, where {@code '$'\x3c''} means the same to the shell.
   */
  static String command(String line) {
    String safe =
        ACTIVE_IN_CODE
            .matcher(line)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        "'$'\\x%02x''".formatted((int) found.group().charAt(0))));
    return "```\n" + safe + "\n```";
  }
}
