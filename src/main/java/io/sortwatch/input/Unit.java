package io.sortwatch.input;

import org.jspecify.annotations.Nullable;

/** What a value counts. Values of different units cannot be compared. */
public enum Unit {
  NUMBER(null),
  MILLISECONDS("ms"),
  NANOSECONDS("ns");

  private final @Nullable String symbol;

  Unit(@Nullable String symbol) {
    this.symbol = symbol;
  }

  /** Returns the {@code lagUnit} of a result, which plain numbers do not have. */
  public @Nullable String symbol() {
    return symbol;
  }
}
