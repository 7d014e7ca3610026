package io.sortwatch.scan.internal.discovery;

import io.sortwatch.input.Selection;
import io.sortwatch.input.internal.OptionWords;
import io.sortwatch.input.internal.SelectionView;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A value that is compared within each series.
 *
 * @param selection reads it, with its grouping
 * @param unitsPerMs for a time, and otherwise 0
 * @param counter null unless it goes up by one
 * @param scope who takes values from the same source
 * @param staleShare the share of its sampled values that came after a larger one
 */
public record Check(
    Selection selection,
    Basis basis,
    double unitsPerMs,
    @Nullable CounterTraits counter,
    CounterScope scope,
    double staleShare) {

  /** Why a value is taken to be in order when all is well. */
  public enum Basis {
    LAYOUT,
    COUNTER,
    /** It is named like a version, or the user named it. */
    NAME,
    TIME,
    /** It merely tends to rise, so it accuses nobody. */
    TREND;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Whose counter it is. */
  public enum CounterScope {
    SERIES,
    PARTITION,
    /** All partitions share it, or else each {@link Entity#producer} has its own. */
    TOPIC
  }

  /**
   * How a counter counts.
   *
   * @param rangeStart where a record covers a range of numbers, the field at its other end
   * @param rangeStartOffset what to add to that field to get the range's first number
   * @param maySkip whether it is of a kind that uses up numbers, as a database's id does
   * @param optional whether many records go without it, so that such a record hides no number
   */
  public record CounterTraits(
      @Nullable String rangeStart, int rangeStartOffset, boolean maySkip, boolean optional) {}

  /** Returns the value as {@code --value} takes it. */
  public String value() {
    return String.join(",", selection.values());
  }

  public boolean isTime() {
    return unitsPerMs > 0;
  }

  /** Returns whether it decides the order, which a time does only where there is no such check. */
  public boolean isPosition() {
    return basis != Basis.TIME && basis != Basis.TREND;
  }

  public boolean isShared() {
    return scope != CounterScope.SERIES;
  }

  /** Returns the options that reading it takes, besides its value and its grouping. */
  public Map<String, String> readingOptions() {
    SelectionView view = SelectionView.of(selection);
    Map<String, String> options = new LinkedHashMap<>();
    if (view.states() != null) {
      options.put("compare", view.states().toString());
    }
    if (view.order() != null) {
      options.put("compare", OptionWords.of(view.order()));
    }
    if (view.scale() != 0) {
      options.put("scale", Integer.toString(view.scale()));
    }
    if (view.wrapBits() != 0) {
      options.put("wrap-bits", Integer.toString(view.wrapBits()));
    }
    return options;
  }

  /** A plan has each check once, and faults are sorted by it too often to compare selections. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }

  /** Returns a check that is no counter. */
  static Check of(Selection selection, Basis basis, double unitsPerMs, double staleShare) {
    return new Check(selection, basis, unitsPerMs, null, CounterScope.SERIES, staleShare);
  }
}
