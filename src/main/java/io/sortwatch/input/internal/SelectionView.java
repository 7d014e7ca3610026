package io.sortwatch.input.internal;

import io.sortwatch.input.Selection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Selection} says, as types. Read options from here, never from {@code describe()}.
 *
 * @param valueParts most significant first; only ordered text has more than one
 * @param order how text values compare, or null if the values are numbers or times
 */
public record SelectionView(
    List<RecordPart> valueParts,
    RecordPart groupBy,
    RecordPart time,
    EpochUnit timeUnit,
    @Nullable TimeFormat timeFormat,
    int scale,
    int wrapBits,
    @Nullable TextOrder order,
    boolean measuresTombstones,
    TombstoneWarning tombstoneWarning) {

  private static volatile @Nullable Function<Selection, SelectionView> viewer;

  public static SelectionView of(Selection selection) {
    return Objects.requireNonNull(viewer).apply(selection);
  }

  /** {@link Selection} calls this as it loads, because a public method there would be API. */
  public static void register(Function<Selection, SelectionView> function) {
    viewer = function;
  }

  /** Returns the parts of the value, then the group and the time. */
  public List<RecordPart> parts() {
    return Stream.concat(valueParts.stream(), Stream.of(groupBy, time)).toList();
  }
}
