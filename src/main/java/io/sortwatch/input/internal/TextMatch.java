package io.sortwatch.input.internal;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import io.sortwatch.text.internal.Escaping;
import org.jspecify.annotations.Nullable;

/** The REGEX of {@code match:REGEX}. RE2 takes linear time, whatever a record holds. */
final class TextMatch {
  private final Pattern pattern;

  TextMatch(String regex) {
    pattern = Pattern.compile(regex);
  }

  /** Throws {@link IllegalArgumentException} if RE2 does not take the expression. */
  static void check(String option, String regex) {
    try {
      Pattern.compile(regex);
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException(
          ("%s match: cannot take %s (%s): write it in RE2 syntax, which has no lookaround and no"
                  + " backreference, with parentheses around the part to read.")
              .formatted(option, Escaping.quoted(regex), e.getDescription()));
    }
  }

  /**
   * Returns the first group that takes part in the first match, or the whole match if the
   * expression has no group, or null.
   */
  @Nullable String find(String text) {
    Matcher matcher = pattern.matcher(text);
    if (!matcher.find()) {
      return null;
    }
    for (int group = 1; group <= matcher.groupCount(); group++) {
      if (matcher.start(group) >= 0) {
        return matcher.group(group);
      }
    }
    return matcher.groupCount() == 0 ? matcher.group() : null;
  }
}
