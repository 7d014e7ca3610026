package io.sortwatch.input.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The PATH of {@code field:PATH}: a JSON Pointer (RFC 6901) if it starts with a slash, and
 * otherwise names joined by dots. A dot may also be part of a name, so {@code a.b} fits both {@code
 * {"a":{"b":1}}} and {@code {"a.b":1}}. In an array, {@code *} fits every index.
 *
 * <p>A path is matched one name at a time, as a parser meets them. A position says how much of it
 * has been matched, from 0: characters of a dotted path, or tokens of a pointer.
 */
public final class FieldPath {
  static final int NO_MATCH = -1;

  private final String text;
  private final @Nullable List<String> tokens;
  private final int end;
  private final boolean hasEvery;

  public FieldPath(String text) {
    this.text = text;
    hasEvery = text.contains(PathSpelling.EVERY);
    if (text.startsWith("/")) {
      tokens =
          Arrays.stream(text.substring(1).split("/", -1))
              .map(token -> token.replace("~1", "/").replace("~0", "~"))
              .toList();
      end = tokens.size();
    } else {
      tokens = null;
      end = text.length() + 1;
    }
  }

  /** Returns the position after a field's name or an array's index, or {@link #NO_MATCH}. */
  int step(int position, String name) {
    if (position == NO_MATCH || position == end) {
      return NO_MATCH;
    }
    if (tokens != null) {
      return tokens.get(position).equals(name) ? position + 1 : NO_MATCH;
    }
    int after = position + name.length();
    boolean boundary = after == text.length() || (after < end && text.charAt(after) == '.');
    return boundary && text.startsWith(name, position) ? after + 1 : NO_MATCH;
  }

  /** Returns the position after a {@code *} that stands for any index, or {@link #NO_MATCH}. */
  int stepEvery(int position) {
    return hasEvery ? step(position, PathSpelling.EVERY) : NO_MATCH;
  }

  /** Returns every name for which {@link #step} matches. */
  List<String> nextNames(int position) {
    if (position == NO_MATCH || position == end) {
      return List.of();
    }
    return tokens != null
        ? List.of(tokens.get(position))
        : IntStream.range(position, end)
            .filter(after -> after == text.length() || text.charAt(after) == '.')
            .mapToObj(after -> text.substring(position, after))
            .toList();
  }

  /** Returns a bound on the number of steps that can match. */
  int mostSteps() {
    return end;
  }

  boolean isComplete(int position) {
    return position == end;
  }

  /** Returns the names joined by dots, which is also the name of the column that it selects. */
  public String dotted() {
    return tokens == null ? text : String.join(".", tokens);
  }
}
