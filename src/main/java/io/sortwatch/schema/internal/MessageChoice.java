package io.sortwatch.schema.internal;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code --message} says.
 *
 * @param required whether payloads are bare, so that exactly one message must be chosen
 */
record MessageChoice(@Nullable String name, boolean required) {
  private static final int SHOWN = 8;

  /** Returns whether the name is this full name, or its last parts. */
  boolean names(String fullName) {
    return name != null && ("." + fullName).endsWith(name.startsWith(".") ? name : "." + name);
  }

  /** Returns the type that is named, or the only one if none is. */
  <T> T among(Collection<T> types, Function<T, String> fullName) throws BadSchemaException {
    List<T> named = types.stream().filter(t -> name == null || names(fullName.apply(t))).toList();
    for (T type : named) {
      if (named.size() == 1 || fullName.apply(type).equals(name)) {
        return type;
      }
    }
    if (types.isEmpty()) {
      throw new BadSchemaException("defines no message");
    }
    Collection<T> choices = named.isEmpty() ? types : named;
    throw new BadSchemaException(
        (named.isEmpty() ? "has no message of that name" : "has more than one message")
            + ": pass --message "
            + list(choices.stream().map(fullName)));
  }

  static String list(Stream<String> names) {
    return names.limit(SHOWN).map(BadSchemaException::plain).collect(Collectors.joining(" or "));
  }
}
