package io.sortwatch.input.internal.file;

import io.sortwatch.input.internal.RecordPart;
import io.sortwatch.input.internal.StateList;
import io.sortwatch.input.internal.TimeFormat;
import io.sortwatch.schema.SchemaSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a command wants from a file's rows, which helps to tell how the file is laid out.
 *
 * @param fields the selected fields, which a table must have as columns; the value's come first
 * @param lines whether whole lines are wanted, unless a field is selected
 * @param textValues whether the values are ordered text, and not numbers or times
 * @param wholeRows whether every cell is used, and a heading is the name of a column
 */
public record RowRequest(
    List<RecordPart> fields,
    boolean lines,
    boolean textValues,
    @Nullable StateList states,
    @Nullable TimeFormat timeFormat,
    boolean wholeRows,
    SchemaSettings schemas) {

  List<String> paths() {
    return fields.stream().map(RecordPart::name).distinct().toList();
  }

  /** Returns whether fields are selected, and all by position. */
  boolean isPositional() {
    return !fields.isEmpty() && paths().stream().allMatch(path -> Columns.position(path) > 0);
  }

  /** Returns whether a cell was meant as a value, and so is no heading. */
  boolean isValue(String cell) {
    return CellKind.isValue(cell) || isWholeValue(cell);
  }

  /** Returns whether a cell is one value and nothing more, as it is when the delimiter is right. */
  boolean isWholeValue(String cell) {
    return CellKind.isDigitsAndMarks(cell)
        || isTime(cell)
        || (textValues && CellKind.isId(cell))
        || isState(cell);
  }

  boolean isState(String cell) {
    return states != null && states.contains(cell);
  }

  boolean isTime(String cell) {
    return Stamps.isStamp(cell) || (timeFormat != null && timeFormat.parse(cell) != null);
  }
}
