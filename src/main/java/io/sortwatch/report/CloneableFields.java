package io.sortwatch.report;

import java.util.function.Consumer;

/** The mutable fields inside an immutable value. Only a new copy is ever changed. */
abstract class CloneableFields<F extends CloneableFields<F>> implements Cloneable {
  @SuppressWarnings("unchecked") // F is the subclass itself.
  final F copyWith(Consumer<F> change) {
    try {
      F copy = (F) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
