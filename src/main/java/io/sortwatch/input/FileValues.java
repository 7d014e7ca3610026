package io.sortwatch.input;

import io.sortwatch.input.RecordPart.Kind;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the values of a file by group, reading each as a record's would be read. */
public final class FileValues {
  /** The values of one group, in the order of the file. */
  public static final class Group {
    private final @Nullable String name;
    private final Unit unit;
    private final int wrapBits;
    private long[] values = new long[2];
    private int size;

    private Group(@Nullable String name, Unit unit, int wrapBits) {
      this.name = name;
      this.unit = unit;
      this.wrapBits = wrapBits;
    }

    public @Nullable String name() {
      return name;
    }

    public Unit unit() {
      return unit;
    }

    /** Hands over the values, unwrapped, and keeps no copy: counting needs the memory. */
    public long[] take() {
      long[] taken = Arrays.copyOf(values, size);
      values = new long[0];
      size = 0;
      if (wrapBits != 0 && taken.length > 0) {
        Wraparound.unwrap(taken, wrapBits, taken[0]);
      }
      return taken;
    }

    private void add(long value) {
      if (size == values.length) {
        values = Arrays.copyOf(values, (int) Math.min(size + size / 2L + 2, Integer.MAX_VALUE));
      }
      values[size++] = value;
    }
  }

  private final Selection selection;
  private final FileOptions options;
  private final Consumer<SkippedRow> skipped;
  private final RecordReader records;
  private final ValueReader reader;
  private final Map<@Nullable String, Group> groups = new LinkedHashMap<>();

  private FileValues(Selection selection, FileOptions options, Consumer<SkippedRow> skipped) {
    this.selection = selection;
    this.options = options;
    this.skipped = skipped;
    records = new RecordReader(selection);
    reader = new ValueReader(selection);
  }

  /**
   * Returns the groups in the order that they first appear.
   *
   * @throws IllegalArgumentException if the selection needs a part that only Kafka records have
   */
  public static List<Group> read(InputFile file, Selection selection, Consumer<SkippedRow> skipped)
      throws IOException {
    if (!selection.value.isField() && selection.value.kind() != Kind.PAYLOAD) {
      throw onlyOnTopics(selection.value);
    }
    if (selection.groupBy.kind() == Kind.HEADER) {
      throw onlyOnTopics(selection.groupBy);
    }
    FileValues values = new FileValues(selection, file.options(), skipped);
    List<RecordPart> fields =
        Stream.of(selection.value, selection.groupBy).filter(RecordPart::isField).toList();
    file.read(fields, false, values::accept);
    return List.copyOf(values.groups.values());
  }

  private static IllegalArgumentException onlyOnTopics(RecordPart source) {
    return new IllegalArgumentException(
        "%s %s is a part of a Kafka record: in a file, select a column or field with field:NAME."
            .formatted(source.option(), source));
  }

  private void accept(Row row) throws IOException {
    try {
      if (row instanceof Row.Plain plain) {
        add(null, reader.one(plain.value()), Unit.NUMBER);
      } else if (row instanceof Row.Word word) {
        add(null, value(word.text(), false, row.line()), reader.unit());
      } else if (row instanceof Row.Cells cells) {
        acceptCells(cells);
      } else if (row instanceof Row.Payload payload) {
        acceptPayload(payload);
      } else {
        throw ((Row.Broken) row).why();
      }
    } catch (Unreadable e) {
      skipped.accept(SkippedRow.of(row, e.detail()));
    }
  }

  private void acceptCells(Row.Cells row) throws BadFileException, Unreadable {
    Columns columns = row.columns();
    if (!selection.value.isField() && columns.size() > 1) {
      throw new BadFileException(
          "The table has %s columns: choose one with --value field:NAME, from %s."
              .formatted(columns.size(), columns.listed()));
    }
    String cell = row.get(selection.value.isField() ? columns.find(selection.value) : 0);
    String group = selection.groupBy.isField() ? row.get(columns.find(selection.groupBy)) : "";
    String text = LocalNumbers.settle(cell, options.decimalMark(), row.line());
    long value = value(text, row.delimiter() == ';', row.line());
    try {
      group = group.isEmpty() ? null : Groups.checked(group);
    } catch (Unreadable e) {
      throw e.in("The group");
    }
    add(group, value, reader.unit());
  }

  private void acceptPayload(Row.Payload row) throws Unreadable {
    Reading reading = records.read(null, row.bytes(), Reading.NO_TIME, HeaderLookup.NONE);
    if (reading instanceof Reading.Values read) {
      for (long value : read.values()) {
        add(read.group(), value, read.unit());
      }
    } else if (reading instanceof Reading.Rejected rejected) {
      skipped.accept(SkippedRow.of(row, rejected.detail().replace("The payload", "The row")));
    } else {
      throw Unreadable.missing("is an empty array");
    }
  }

  private long value(String text, boolean semicolons, long line)
      throws BadFileException, Unreadable {
    if (options.decimalMark() == null) {
      LocalNumbers.requireClearPoint(text, selection.scale, semicolons, line);
    }
    if (CellKinds.isAbsent(text)) {
      throw Unreadable.missing("is missing");
    }
    return reader.one(text);
  }

  private void add(@Nullable String name, long value, Unit unit) throws Unreadable {
    Group group = groups.get(name);
    if (group == null) {
      group = new Group(name, unit, selection.wrapBits());
      groups.put(name, group);
    }
    if (group.unit != unit) {
      throw Unreadable.malformed(
          unit == Unit.NUMBER
              ? "is a number among times, and cannot be compared with them"
              : "is a time among numbers, and cannot be compared with them");
    }
    group.add(value);
  }
}
