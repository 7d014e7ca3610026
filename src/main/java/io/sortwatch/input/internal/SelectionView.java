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
 * @param groups one or more
 * @param order how text values compare, or null if they are numbers, times, states or changes
 * @param states the words of {@code --compare list:}, or null
 */
public record SelectionView(
    List<RecordPart> valueParts,
    List<RecordPart> groups,
    RecordPart time,
    EpochUnit timeUnit,
    @Nullable TimeFormat timeFormat,
    int scale,
    int wrapBits,
    @Nullable TextOrder order,
    @Nullable StateList states,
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

  /** Returns the parts of the value, then the groups and the time. */
  public List<RecordPart> parts() {
    return Stream.of(valueParts, groups, List.of(time)).flatMap(List::stream).toList();
  }

  /** Returns whether the value is {@code debezium}. */
  public boolean readsChanges() {
    return valueParts.get(0).kind() == RecordPart.PartKind.DEBEZIUM;
  }

  /** Throws {@link IllegalArgumentException} if the values cannot be sequence numbers. */
  public void refuseSequenceOfText() {
    if (readsChanges()) {
      throw new IllegalArgumentException(
          "--sequence needs a counter, and --value debezium reads positions, which leap: leave out"
              + " --sequence.");
    }
    SortKeys.refuseSequence(true, order != null || states != null);
  }
}
