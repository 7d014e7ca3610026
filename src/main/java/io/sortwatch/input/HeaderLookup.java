package io.sortwatch.input;

import org.jspecify.annotations.Nullable;

/** The headers of one record. */
@FunctionalInterface
public interface HeaderLookup {
  /** The headers of a record that has none. */
  HeaderLookup NONE = name -> null;

  /** Returns the value of the last header of that name, or null if there is none. */
  byte @Nullable [] last(String name);
}
