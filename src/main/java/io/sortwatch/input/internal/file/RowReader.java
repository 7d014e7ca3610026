package io.sortwatch.input.internal.file;

import io.sortwatch.input.FileOptions;
import io.sortwatch.input.HeaderLookup;
import io.sortwatch.input.Reading;
import io.sortwatch.input.Selection;
import io.sortwatch.input.internal.DateHints;
import io.sortwatch.input.internal.Field;
import io.sortwatch.input.internal.GroupNames;
import io.sortwatch.input.internal.Numbers;
import io.sortwatch.input.internal.RecordParser;
import io.sortwatch.input.internal.RecordPart;
import io.sortwatch.input.internal.RecordPart.PartKind;
import io.sortwatch.input.internal.Remedy;
import io.sortwatch.input.internal.SelectionView;
import io.sortwatch.input.internal.SortKeys;
import io.sortwatch.input.internal.SortedJson;
import io.sortwatch.input.internal.TextOrder;
import io.sortwatch.input.internal.TextValues;
import io.sortwatch.input.internal.TimeReader;
import io.sortwatch.input.internal.Unreadable;
import io.sortwatch.input.internal.ValueHints;
import io.sortwatch.input.internal.ValueReader;
import io.sortwatch.schema.SchemaSettings;
import io.sortwatch.text.internal.Escaping;
import io.sortwatch.text.internal.Figures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a file's rows as a {@link Selection} says, each as a record would be read. */
public final class RowReader {
  private final RowRequest request;
  private final ValueReader values;
  private final SelectionView selection;
  private final FileOptions options;
  private final RecordParser records;
  private final TimeReader times;
  private final List<Field> valueFields;
  private final List<Field> groupFields;
  private final Field timeField;
  private long previousMs = Reading.NO_TIME;
  private long blankRows;

  /** Throws {@link IllegalArgumentException} if the selection needs a part of a Kafka record. */
  public RowReader(Selection selected, FileOptions options) {
    selection = SelectionView.of(selected);
    for (RecordPart part : selection.valueParts()) {
      requireInFiles(
          part, part.isSearched() || part.kind() == PartKind.PAYLOAD || selection.readsChanges());
    }
    for (RecordPart part : selection.groups()) {
      requireInFiles(part, part.kind() != PartKind.HEADER && part.integerBytes() == 0);
    }
    requireInFiles(selection.time(), selection.time().kind() != PartKind.HEADER);
    if ((selected.isRanked() || selection.states() != null)
        && selection.timeFormat() != null
        && !selection.time().isSearched()) {
      throw new IllegalArgumentException(
          "--time-format does not apply to %s: leave one out."
              .formatted(
                  selection.readsChanges() ? "--value debezium" : "the text values of --compare"));
    }
    this.options = options;
    List<RecordPart> parts = selection.parts();
    request =
        new RowRequest(
            parts.stream().filter(RecordPart::isField).toList(),
            parts.stream().anyMatch(RecordPart::isMatch),
            selected.isRanked(),
            selection.states(),
            selection.timeFormat(),
            false,
            selected.schemas());
    // The file has decoded any Avro or Protobuf by the time that a row is read.
    records = new RecordParser(selected.withSchemas(SchemaSettings.none()), true);
    values = records.valueReader();
    times = new TimeReader(selection.timeUnit(), selection.timeFormat(), true);
    valueFields = selection.valueParts().stream().map(Field::new).toList();
    groupFields = selection.groups().stream().map(Field::new).toList();
    timeField = new Field(selection.time());
  }

  public RowRequest request() {
    return request;
  }

  /** Returns what the reader of the result should know about the rows so far. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    String crossing = values.crossing();
    if (crossing != null) {
      notes.add(crossing);
    }
    if (blankRows > 0) {
      notes.add(
          "Left out %s: tombstones%s."
              .formatted(
                  Figures.count(blankRows, "row"),
                  selection.readsChanges() ? ", snapshot rows and others that are no change" : ""));
    }
    if (records.mixedRows()) {
      notes.add(
          "These positions rise only for one row of the table, so changes to different rows can"
              + " look out of order: pass --group-by field:PATH with the row's key.");
    }
    return notes;
  }

  /** Reads a list's integer without making a {@link Reading} of it. */
  public long read(Row.Plain row) throws Unreadable {
    return values.one(row.value());
  }

  /** Returns values, or a skip for a tombstone or a change feed's row that is no change. */
  public Reading read(Row row) throws IOException, Unreadable {
    if (row instanceof Row.Broken broken) {
      throw broken.why();
    }
    if (row instanceof Row.Payload payload) {
      return json(payload.bytes());
    }
    if (row instanceof Row.Cells cells && cells.columns().leadsIntoCell(request.fields())) {
      return json(RowJson.payload(cells, options.decimalMark()));
    }
    if (selection.readsChanges()) {
      return json(RowJson.payload(row, options.decimalMark()));
    }
    long[] read = selection.order() == null ? number(row) : sortKey(selection.order(), row);
    return new Reading.Values(group(row), timeMs(row), read, values.unit());
  }

  private Reading json(byte[] bytes) throws Unreadable {
    Reading read = records.readOrThrow(null, bytes, Reading.NO_TIME, HeaderLookup.NONE);
    if (read instanceof Reading.Skipped skipped) {
      if (skipped.blank() == Reading.Blank.EMPTY_ARRAY && !selection.readsChanges()) {
        throw Unreadable.missing("is an empty array");
      }
      blankRows++;
    }
    return read;
  }

  private long[] number(Row row) throws FileRefusal, Unreadable {
    String text = value(valueFields.get(0), row);
    if (selection.states() != null) {
      return new long[] {values.one(text)};
    }
    // A list has already made its words plain, as it had to split them.
    if (selection.timeFormat() == null && !(row instanceof Row.Word)) {
      text = DecimalMarks.settle(text, options.decimalMark(), row.line());
    }
    if (selection.timeFormat() == null && options.decimalMark() == null) {
      boolean semicolons = row instanceof Row.Cells cells && cells.delimiter() == ';';
      DecimalMarks.requireClearPoint(text, selection.scale(), semicolons, row.line());
    }
    try {
      return new long[] {values.one(text)};
    } catch (Unreadable e) {
      String both = ValueHints.timeFormatOption(text) == null ? null : dateAndTime(row);
      throw both == null
          ? e
          : Unreadable.malformed(
                  "is not ISO-8601, and the row has a date and a time in two columns")
              .fixedBy(new Remedy.Other(both));
    }
  }

  private static @Nullable String dateAndTime(Row row) {
    return row instanceof Row.Cells cells
        ? DateHints.optionsForRow(cells.cells(), cells.delimiter())
        : null;
  }

  private long[] sortKey(TextOrder order, Row row) throws FileRefusal, Unreadable {
    List<List<byte[]>> parts = new ArrayList<>();
    for (Field field : valueFields) {
      parts.add(List.of(order.key(value(field, row))));
    }
    return SortKeys.pack(TextValues.join(parts));
  }

  private String value(Field field, Row row) throws FileRefusal, Unreadable {
    if (field.source.kind() == PartKind.PAYLOAD
        && row instanceof Row.Cells cells
        && cells.columns().size() > 1) {
      String both = dateAndTime(row);
      throw new FileRefusal(
          "The table has %s columns: choose one with --value field:NAME, from %s; or any part of a line with --value match:REGEX%s."
              .formatted(
                  cells.columns().size(),
                  cells.columns().listed(),
                  both == null ? "" : "; for its date and time, pass " + both));
    }
    String text = text(field, row);
    if (text == null || (CellKind.isAbsent(Numbers.trim(text)) && !request.isState(text))) {
      throw Unreadable.missing("is missing");
    }
    return text;
  }

  private @Nullable String group(Row row) throws FileRefusal, Unreadable {
    if (groupFields.size() == 1) {
      return group(groupFields.get(0), row);
    }
    List<String> parts = new ArrayList<>();
    for (Field field : groupFields) {
      parts.add(SortedJson.quoted(group(field, row)));
    }
    return GroupNames.combined(parts);
  }

  private static @Nullable String group(Field field, Row row) throws FileRefusal, Unreadable {
    try {
      String name = field.source.isSearched() ? text(field, row) : null;
      return name == null ? null : GroupNames.checked(name);
    } catch (Unreadable e) {
      throw e.in("The group");
    }
  }

  private long timeMs(Row row) throws FileRefusal, Unreadable {
    if (!selection.time().isSearched()) {
      return Reading.NO_TIME;
    }
    try {
      previousMs = times.timeMs(value(timeField, row), previousMs);
      return previousMs;
    } catch (Unreadable e) {
      throw e.in(selection.time().subject());
    }
  }

  /** Returns the cell or match, or null if it is empty. */
  private static @Nullable String text(Field field, Row row) throws FileRefusal, Unreadable {
    if (field.source.isMatch()) {
      field.search(row.text());
      try {
        return field.textOrNull();
      } catch (Unreadable e) {
        throw e.in(field.source.subject());
      }
    }
    String text =
        row instanceof Row.Cells cells
            ? cells.get(field.source.isField() ? cells.columns().find(field.source) : 0)
            : row.text();
    return text.isEmpty() ? null : text;
  }

  private static void requireInFiles(RecordPart part, boolean possible) {
    if (!possible) {
      throw new IllegalArgumentException(
          "%s %s is a part of a Kafka record: in a file, select with field:NAME or match:REGEX."
              .formatted(part.option(), Escaping.forTerminal(part.toString())));
    }
  }
}
