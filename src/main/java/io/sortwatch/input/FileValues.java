package io.sortwatch.input;

import io.sortwatch.input.internal.KeyList;
import io.sortwatch.input.internal.SortKeys;
import io.sortwatch.input.internal.TextOrder;
import io.sortwatch.input.internal.Unreadable;
import io.sortwatch.input.internal.file.Row;
import io.sortwatch.input.internal.file.RowReader;
import io.sortwatch.input.internal.file.SimilarGroups;
import io.sortwatch.input.internal.file.UnreadRows;
import io.sortwatch.text.internal.Figures;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers the values of a file by group, reading each as a record's would be read. */
public final class FileValues {
  /** The values of one group, in the order of the file. */
  public static final class Group {
    private final @Nullable String name;
    private final Unit unit;
    private final int wrapBits;
    private final boolean ranked;
    private @Nullable KeyList keys;
    private long[] values = new long[2];
    private int size;

    private Group(@Nullable String name, Unit unit, Selection selection) {
      this.name = name;
      this.unit = unit;
      wrapBits = selection.wrapBits();
      ranked = selection.isRanked();
      keys = ranked ? new KeyList(1, 0) : null;
    }

    public @Nullable String name() {
      return name;
    }

    public Unit unit() {
      return unit;
    }

    /** Returns the {@code lagUnit} of the group's measures, which plain numbers do not have. */
    public @Nullable String lagUnit() {
      return ranked ? SortKeys.LAG_UNIT : unit.symbol();
    }

    /** Returns a copy of the numbers as the file has them, before any unwrapping. */
    public long[] asWritten() {
      return Arrays.copyOf(values, size);
    }

    /** Hands over the values, unwrapped or ranked, and keeps no copy: counting needs the memory. */
    public long[] take() {
      long[] taken = keys != null ? keys.ranks() : asWritten();
      keys = null;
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
  private final Consumer<SkippedRow> skipped;
  private final RowReader reader;
  private final UnreadRows unread = new UnreadRows();
  private final Map<@Nullable String, Group> groups = new LinkedHashMap<>();
  private long rowsRead;
  private boolean sawNegative;

  private FileValues(Selection selection, InputFile file, Consumer<SkippedRow> skipped) {
    this.selection = selection;
    this.skipped = skipped;
    reader = new RowReader(selection, file.options());
  }

  /**
   * Returns the groups in the order that they first appear.
   *
   * @throws IllegalArgumentException if the selection needs a part that only Kafka records have
   */
  public static List<Group> read(InputFile file, Selection selection, Consumer<SkippedRow> skipped)
      throws IOException {
    return gather(file, selection, skipped).groups();
  }

  /** Reads as {@link #read} does, and also keeps account of the rows that could not be read. */
  public static FileValues gather(InputFile file, Selection selection, Consumer<SkippedRow> skipped)
      throws IOException {
    FileValues values = new FileValues(selection, file, skipped);
    file.read(values.reader.request(), values::accept);
    values.reader.notes().forEach(file::note);
    if (values.sawNegative) {
      file.note(
          "--compare takes a minus sign for text, so negative numbers are not in their order.");
    }
    file.note(SimilarGroups.note(values.groups.keySet()));
    return values;
  }

  /** Returns the groups in the order that they first appear. */
  public List<Group> groups() {
    return List.copyOf(groups.values());
  }

  /** Returns whether more than half of the rows that have the value could not be read. */
  public boolean isMostlyUnread() {
    return unread.count() > rowsRead;
  }

  /**
   * Returns a sentence on how many values could not be read and which option reads them, or null if
   * they are few and no option would help.
   */
  public @Nullable String advice() {
    String option = unread.advice();
    if (option == null && !isMostlyUnread()) {
      return null;
    }
    return "%s of the %s rows that have the value cannot be read: %s."
        .formatted(
            Figures.number(unread.count()),
            Figures.number(unread.count() + rowsRead),
            option != null
                ? "pass " + option
                : "select it alone with --value field:NAME or match:REGEX, or say what it is with"
                    + " --time-format or --compare");
  }

  private void accept(Row row) throws IOException {
    try {
      if (row instanceof Row.Plain plain) {
        long value = reader.read(plain);
        group(null, Unit.NUMBER).add(value);
      } else if (reader.read(row) instanceof Reading.Values read) {
        add(read);
      } else {
        return;
      }
      rowsRead++;
    } catch (Unreadable e) {
      unread.add(e);
      skipped.accept(row.skipped(e));
    }
  }

  private void add(Reading.Values read) throws Unreadable {
    Group group = group(read.group(), read.unit());
    if (group.keys != null) {
      for (byte[] key : SortKeys.unpack(read.values())) {
        group.keys.add(key);
        sawNegative |= TextOrder.startsAsNegative(key);
      }
    } else {
      for (long value : read.values()) {
        group.add(value);
      }
    }
  }

  private Group group(@Nullable String name, Unit unit) throws Unreadable {
    Group group = groups.get(name);
    if (group == null) {
      group = new Group(name, unit, selection);
      groups.put(name, group);
    }
    if (group.unit != unit) {
      throw Unreadable.malformed(
          unit == Unit.NUMBER
              ? "is a number among times, and cannot be compared with them"
              : "is a time among numbers, and cannot be compared with them");
    }
    return group;
  }
}
