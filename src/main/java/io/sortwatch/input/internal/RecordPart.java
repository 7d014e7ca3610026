package io.sortwatch.input.internal;

import io.sortwatch.text.internal.Escaping;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The part of a record that an option selects.
 *
 * @param name what follows the first colon: a path, a header's name, an expression, or the int64 or
 *     int32 of a key; otherwise empty
 */
public record RecordPart(String option, PartKind kind, String name) {
  /** The parts of a record. */
  public enum PartKind {
    PAYLOAD(""),
    TIMESTAMP(""),
    KEY(""),
    PARTITION(""),
    FIELD(":PATH"),
    HEADER(":NAME"),
    MATCH(":REGEX"),
    INT64(""),
    INT32(""),
    DEBEZIUM("");

    private final String parameter;

    PartKind(String parameter) {
      this.parameter = parameter;
    }
  }

  public static RecordPart parse(String option, String text, PartKind... allowed) {
    int colon = text.indexOf(':');
    String word = (colon < 0 ? text : text.substring(0, colon)).strip();
    String rest = colon < 0 ? "" : text.substring(colon + 1);
    String name = rest.strip();
    for (PartKind kind : allowed) {
      if (!kind.name().equalsIgnoreCase(word)) {
        continue;
      }
      if (kind == PartKind.MATCH && !name.isEmpty()) {
        TextMatch.check(option, rest);
        return new RecordPart(option, kind, rest);
      }
      if (kind == PartKind.KEY && name.matches("(?i)int(64|32)")) {
        return new RecordPart(option, kind, name.toLowerCase(Locale.ROOT));
      }
      if (kind.parameter.isEmpty() ? colon < 0 : !name.isEmpty()) {
        return new RecordPart(option, kind, name);
      }
    }
    String choices =
        Stream.of(allowed)
            .map(kind -> OptionWords.of(kind) + kind.parameter)
            .collect(Collectors.joining(", "));
    String hint =
        colon < 0 && !word.isEmpty()
            ? "; for a field or column of that name, write field:" + Escaping.shortened(word)
            : "";
    throw new IllegalArgumentException(
        "%s cannot be %s: it takes %s%s.".formatted(option, Escaping.quoted(text), choices, hint));
  }

  public boolean isField() {
    return kind == PartKind.FIELD;
  }

  public boolean isMatch() {
    return kind == PartKind.MATCH;
  }

  /** Returns whether the part is a field or a match, which are searched for in the payload. */
  public boolean isSearched() {
    return kind == PartKind.FIELD || kind == PartKind.MATCH;
  }

  /** Returns whether a record with a null payload can still have this part. */
  boolean isOutsidePayload() {
    return kind == PartKind.TIMESTAMP || kind == PartKind.KEY || kind == PartKind.HEADER;
  }

  /** Returns how many bytes the part is declared to have as a big-endian integer, or else 0. */
  public int integerBytes() {
    return switch (kind) {
      case INT64 -> Long.BYTES;
      case INT32 -> Integer.BYTES;
      case KEY -> name.isEmpty() ? 0 : name.equals("int64") ? Long.BYTES : Integer.BYTES;
      case HEADER ->
          name.endsWith(":int64") ? Long.BYTES : name.endsWith(":int32") ? Integer.BYTES : 0;
      default -> 0;
    };
  }

  /** Returns a header's name without its :int64 or :int32. */
  String bareName() {
    return kind == PartKind.HEADER && integerBytes() > 0
        ? name.substring(0, name.lastIndexOf(':'))
        : name;
  }

  /** Returns how a sentence about this part starts. */
  public String subject() {
    return switch (kind) {
      case FIELD -> "The " + option + " field " + Escaping.quoted(name);
      case HEADER -> "The " + option + " header " + Escaping.quoted(bareName());
      case MATCH -> "The " + option + " match";
      case INT64, INT32, DEBEZIUM -> "The payload";
      default -> "The " + OptionWords.of(kind);
    };
  }

  @Override
  public String toString() {
    return name.isEmpty() ? OptionWords.of(kind) : OptionWords.of(kind) + ":" + name;
  }
}
