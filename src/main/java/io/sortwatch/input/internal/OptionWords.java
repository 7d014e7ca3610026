package io.sortwatch.input.internal;

import io.sortwatch.text.internal.Escaping;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads and writes an enum's constants as the words that an option takes. */
public final class OptionWords {
  private OptionWords() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Takes any other forms that the caller has tried, to name them in the refusal. */
  public static <E extends Enum<E>> E parse(
      String option, String text, E[] choices, String... others) {
    for (E choice : choices) {
      if (choice.name().equalsIgnoreCase(text.strip())) {
        return choice;
      }
    }
    String words =
        Stream.concat(Stream.of(choices).map(OptionWords::of), Stream.of(others))
            .collect(Collectors.joining(", "));
    throw new IllegalArgumentException(
        "%s cannot be %s: it takes %s."
            .formatted(option, Escaping.quoted(text), words.replaceFirst(", (\\S+)$", " or $1")));
  }
}
