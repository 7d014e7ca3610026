package io.sortwatch.input.internal.file;

import io.sortwatch.input.internal.Numbers;
import io.sortwatch.input.internal.RecordPart;
import io.sortwatch.input.internal.Unreadable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table that is read a line at a time, because its rows end in free text or have a space in their
 * times. It is chosen over CSV if it finds the selected value on more of the sample's lines, or on
 * as many when there is no header.
 */
final class LogLayout {
  private static final String DELIMITERS = "\t;,| ";

  /** The index of the header's line, or -1. */
  final int header;

  private final LineSplitter splitter;
  private final Columns columns;
  private final int valueColumn;
  private final FreeText freeText;
  private final boolean textFollows;
  private final boolean hasStamps;
  private final int cellsUsed;
  private final long valuesFound;

  private LogLayout(FileHead sample, LineSplitter splitter, int header, RowRequest request)
      throws FileRefusal {
    this.splitter = splitter;
    this.header = header;
    List<String> lines = sample.lines().subList(header + 1, sample.lines().size());
    List<List<String>> rows = lines.stream().map(splitter::cells).toList();
    Columns named = header < 0 ? null : new Columns(splitter.cells(sample.lines().get(header)));
    List<Integer> selected = new ArrayList<>();
    for (RecordPart field : request.fields()) {
      selected.add(named == null ? Columns.position(field.name()) - 1 : named.find(field));
    }
    int first = selected.get(0);
    valueColumn = first;
    List<List<String>> valued =
        rows.stream()
            .filter(row -> row.size() > first && request.isWholeValue(row.get(first)))
            .toList();
    List<List<String>> entries = valued.isEmpty() ? rows : valued;
    int last = Collections.max(selected);
    int widest = entries.stream().mapToInt(List::size).max().orElse(0);
    int width = Math.max(TableLayout.commonestSize(entries), Math.min(last + 1, widest));
    columns = named != null ? named : new Columns(Collections.nCopies(width, ""));
    freeText = new FreeText(entries, columns.size(), last, request);
    hasStamps = entries.stream().flatMap(List::stream).anyMatch(request::isTime);
    long wordy =
        entries.stream()
            .filter(row -> row.size() > first && isFollowedByText(row, first, request))
            .count();
    // Between spaces and with no header, a column is no more than a position.
    textFollows = splitter.delimiter() == ' ' && named == null && 2 * wordy > entries.size();
    cellsUsed = !textFollows ? Integer.MAX_VALUE : request.wholeRows() ? columns.size() : last + 1;
    valuesFound = valued.stream().filter(row -> !isContinuation("", row) && fits(row)).count();
  }

  /** Returns the reading of the sample as a log, or null if the table is the better one. */
  static @Nullable LogLayout of(
      FileHead sample, TableLayout table, @Nullable Character delimiter, RowRequest request)
      throws FileRefusal {
    List<LogLayout> better = new ArrayList<>();
    for (char c : (delimiter == null ? DELIMITERS : delimiter.toString()).toCharArray()) {
      LogLayout log = reading(sample, c, request);
      boolean splitsTimes = c == ',' && delimiter == null && Stamps.haveCommaInTime(sample.lines());
      if (log != null && !splitsTimes && log.beats(table, sample)) {
        better.add(log);
      }
    }
    return better.stream().max(Comparator.comparingLong(log -> log.valuesFound)).orElse(null);
  }

  /** Returns whether most of the sample's lines have both words and a time or number. */
  static boolean resembles(FileHead sample) {
    LineSplitter words = new LineSplitter(' ', true, null);
    List<String> lines = sample.filledLines();
    long entries = 0;
    long stamped = 0;
    for (String line : lines) {
      List<String> cells = words.cells(line);
      boolean stamp = cells.stream().anyMatch(Stamps::isStamp);
      long labels = cells.stream().filter(c -> CellKind.isLabel(c) && !Stamps.isStamp(c)).count();
      stamped += stamp && labels > 0 ? 1 : 0;
      entries += labels > 1 && line.chars().anyMatch(Numbers::isDigit) ? 1 : 0;
    }
    long lists =
        lines.stream()
            .filter(line -> CellKind.words(line).stream().allMatch(CellKind::isValue))
            .count();
    return lines.size() > 1
        && (stamped > Math.max(lists, 1) || (2 * entries > lines.size() && lists == 0));
  }

  /** Gives each line below the header as cells. */
  void read(InputStream text, Row.Destination sink) throws IOException {
    Lines.read(
        text,
        row -> {
          if (row.line() > header + 1L) {
            sink.accept(row instanceof Row.WholeLine ? split(row.line(), row.text()) : row);
          }
        });
  }

  /** Splits a line as far as its free text, which is most of a log and need not be split. */
  private Row split(long number, String line) {
    List<String> cells = splitter.cells(line, cellsUsed);
    if (isContinuation(line, cells)) {
      Unreadable why = Unreadable.missing("does not have the columns of an entry");
      return new Row.Broken(number, line, why.in("The line"));
    }
    Row.Cells row = new Row.Cells(number, columns, cells, splitter.delimiter(), line);
    return fits(cells) ? row : row.misshapen();
  }

  /** Returns whether a line has no value of its own, such as one of a stack trace. */
  private boolean isContinuation(String line, List<String> cells) {
    if (freeText.lacksTime(cells) || cells.size() <= valueColumn) {
      return true;
    }
    // In a log with no times, an indented line with a word for its value continues an entry.
    String value = cells.get(valueColumn);
    boolean indented = line.startsWith("\t") || line.startsWith(" ");
    return indented && !hasStamps && CellKind.isLabel(value) && !CellKind.isId(value);
  }

  private boolean fits(List<String> cells) {
    return textFollows || cells.size() == columns.size() || freeText.excuses(cells);
  }

  private static @Nullable LogLayout reading(FileHead sample, char delimiter, RowRequest request)
      throws FileRefusal {
    LineSplitter splitter = new LineSplitter(delimiter, true, request.timeFormat());
    if (request.isPositional()) {
      return new LogLayout(sample, splitter, -1, request);
    }
    for (int line = 0; line < sample.lines().size(); line++) {
      List<String> names = splitter.cells(sample.lines().get(line));
      Columns columns = new Columns(names);
      if (request.paths().stream().allMatch(path -> columns.indexOf(path) >= 0)) {
        LineSplitter rows =
            new LineSplitter(delimiter, !namesDateAndTime(names), request.timeFormat());
        return new LogLayout(sample, rows, line, request);
      }
    }
    return null;
  }

  /** Whatever follows a time is text, since no stray space can have made the time. */
  private static boolean isFollowedByText(List<String> row, int column, RowRequest request) {
    return request.isTime(row.get(column))
        || row.stream().skip(column + 1L).anyMatch(CellKind::isLabel);
  }

  private static boolean namesDateAndTime(List<String> names) {
    List<String> lower = names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    return IntStream.range(1, lower.size())
        .anyMatch(i -> lower.get(i - 1).matches(".*(date|day).*") && lower.get(i).contains("time"));
  }

  private boolean beats(TableLayout table, FileHead sample) {
    char delimiter = splitter.delimiter();
    boolean isLog =
        textFollows
            || freeText.exists()
            || (delimiter == ' ' && (hasStamps || (header < 0 && columns.size() > 1)));
    if (!isLog || columns.size() == 0) {
      return false;
    }
    long tableFound = table.valuesFound();
    if (delimiter != table.dialect.delimiter()
        && table.dialect.delimiter() != ' '
        && table.width > 1) {
      // The wrong delimiter can find a value where the right one finds an empty cell.
      return valuesFound > 2 * tableFound || (textFollows && hasStamps && !table.hasWholeValue());
    }
    // Quoted cells show that the writer follows RFC 4180, and so may put a line end in one.
    boolean quotes = delimiter != ' ' && sample.text().contains(delimiter + "\"");
    boolean tie = valuesFound == tableFound && (valuesFound > 0 || delimiter == ' ');
    return valuesFound > tableFound || (tie && !quotes && header < 0 && !table.hasFittingHeader());
  }
}
