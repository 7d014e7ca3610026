package io.sortwatch.scan.internal.discovery;

import io.sortwatch.input.Selection;
import io.sortwatch.input.internal.SelectionView;
import io.sortwatch.input.internal.TimeFormat;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled.
 *
 * @param value whether the selection's value was given
 * @param groupBy whether its grouping was
 * @param sequence whether the values count up by one, or null to find out
 * @param id the source of each event's id, or null to look for one
 */
public record GivenOptions(
    Selection selection,
    boolean value,
    boolean groupBy,
    @Nullable Boolean sequence,
    @Nullable String id) {

  /** Returns a selection of the payload that has only the user's schemas and time format. */
  public Selection plain() {
    Selection plain = Selection.defaults().withSchemas(selection.schemas());
    TimeFormat format = SelectionView.of(selection).timeFormat();
    return format == null ? plain : plain.withTimeFormat(format.pattern());
  }

  public GivenOptions withSelection(Selection other) {
    return new GivenOptions(other, value, groupBy, sequence, id);
  }
}
