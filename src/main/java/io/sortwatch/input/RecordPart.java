package io.sortwatch.input;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * The part of a record that an option selects.
 *
 * @param name a field's path or a header's name, and otherwise empty
 */
record RecordPart(String option, Kind kind, String name) {
  /** The parts of a record. */
  enum Kind {
    PAYLOAD,
    TIMESTAMP,
    KEY,
    PARTITION,
    FIELD,
    HEADER,
    INT64,
    INT32;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }

    boolean isNamed() {
      return this == FIELD || this == HEADER;
    }

    String usage() {
      return word() + (this == FIELD ? ":PATH" : this == HEADER ? ":NAME" : "");
    }
  }

  static RecordPart parse(String option, String text, Kind... allowed) {
    int colon = text.indexOf(':');
    String word = (colon < 0 ? text : text.substring(0, colon)).strip();
    String name = colon < 0 ? "" : text.substring(colon + 1).strip();
    for (Kind kind : allowed) {
      if (kind.word().equalsIgnoreCase(word) && (kind.isNamed() ? !name.isEmpty() : colon < 0)) {
        return new RecordPart(option, kind, name);
      }
    }
    String choices = List.of(allowed).stream().map(Kind::usage).collect(Collectors.joining(", "));
    String hint =
        colon < 0 && !word.isEmpty()
            ? "; for a field or column of that name, write field:" + Printable.shortened(word)
            : "";
    throw new IllegalArgumentException(
        "%s cannot be %s: it takes %s%s.".formatted(option, Printable.quoted(text), choices, hint));
  }

  boolean isField() {
    return kind == Kind.FIELD;
  }

  /** Returns how a sentence about this part starts. */
  String subject() {
    return switch (kind) {
      case FIELD -> "The " + option + " field " + Printable.quoted(name);
      case HEADER -> "The " + option + " header " + Printable.quoted(name);
      case INT64, INT32 -> "The payload";
      default -> "The " + kind.word();
    };
  }

  @Override
  public String toString() {
    return kind.isNamed() ? kind.word() + ":" + name : kind.word();
  }
}
