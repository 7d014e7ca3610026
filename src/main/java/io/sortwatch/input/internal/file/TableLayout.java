package io.sortwatch.input.internal.file;

import io.sortwatch.input.internal.Instants;
import io.sortwatch.input.internal.LocalNumbers;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * A table's delimiter and header. The sample is read with each usual delimiter. The best reading
 * has the most selected columns. Ties go to one that finds values, then to one whose header is as
 * wide as its data, then to one whose rows agree best on their width.
 */
final class TableLayout {
  private static final String DELIMITERS = "\t;,| " + Dialect.NONE;
  private static final int NO_HEADER = -1;
  private static final Comparator<TableLayout> FIT =
      Comparator.<TableLayout>comparingLong(layout -> layout.selectedColumns)
          .thenComparing(layout -> layout.rows.stream().anyMatch(layout::hasValue))
          .thenComparing(TableLayout::hasFittingHeader)
          .thenComparing(layout -> layout.width > 1)
          .thenComparingLong(layout -> layout.evenRows().size());

  final Dialect dialect;

  /** The number of cells that most rows of data have. */
  final int width;

  /** How many rows, blank ones included, come before the header. */
  final int header;

  private final List<List<String>> rows;
  private final RowRequest request;
  private final long selectedColumns;

  private TableLayout(Dialect dialect, List<List<String>> rows, RowRequest request) {
    this.dialect = dialect;
    this.rows = rows;
    this.request = request;
    List<String> wanted = request.paths();
    width = usualWidth();
    int best = NO_HEADER;
    long mostFound = 0;
    List<String> names = wanted.stream().filter(name -> Columns.position(name) == 0).toList();
    for (int i = 0; i < rows.size() && mostFound < names.size(); i++) {
      Columns columns = new Columns(rows.get(i));
      long found =
          names.stream()
              .filter(name -> !columns.named(name).isEmpty() || columns.startsPath(name))
              .count();
      // A short line such as "device,all" above the table describes it, and is not its header.
      if (found > mostFound && (columns.size() >= width - 1 || i == headerByLook())) {
        best = i;
        mostFound = found;
      }
    }
    selectedColumns =
        mostFound + wanted.stream().map(Columns::position).filter(p -> p > 0 && p <= width).count();
    header = best == NO_HEADER ? headerByLook() : best;
  }

  /** Returns the best reading of the sample as a table that has the wanted columns. */
  static TableLayout of(FileHead sample, @Nullable Character delimiter, RowRequest request)
      throws IOException {
    List<TableLayout> readings = new ArrayList<>();
    for (char c : (delimiter == null ? DELIMITERS : delimiter.toString()).toCharArray()) {
      List<List<String>> rows = new ArrayList<>();
      Dialect dialect = new Dialect(c, true);
      // Many writers of tab-separated text do not quote, and leave quotation marks as they are.
      if (!parse(sample, dialect, rows) && c == '\t' && sample.text().contains("\t")) {
        dialect = new Dialect(c, false);
        parse(sample, dialect, rows);
      }
      TableLayout reading = new TableLayout(dialect, rows, request);
      if ((reading.width > 1 && !reading.splitsTimes(sample))
          || c == Dialect.NONE
          || delimiter != null) {
        readings.add(reading);
      }
    }
    return Collections.max(readings, FIT);
  }

  boolean hasHeader() {
    return header != NO_HEADER;
  }

  Columns columns() {
    if (!hasHeader()) {
      return new Columns(Collections.nCopies(width, ""));
    }
    // A delimiter at the end of every line makes no column.
    List<String> names = rows.get(header);
    int used = evenRows().stream().mapToInt(Dialect::filledWidth).max().orElse(0);
    return new Columns(
        names.subList(0, Math.min(names.size(), Math.max(used, Dialect.filledWidth(names)))));
  }

  /** Returns the test for rows that are too long only because of their free text. */
  FreeText freeText() {
    Columns columns = columns();
    int last = request.paths().stream().mapToInt(columns::indexOf).max().orElse(-1);
    // If the usual row is already wider than the header, nothing says which cell is the extra one.
    List<List<String>> usual = hasHeader() && width > headerRoom() ? List.of() : evenRows();
    return new FreeText(usual, columns.size(), request.wholeRows() ? -1 : last, request);
  }

  /** Returns on how many of the sample's rows the first selected column holds a value. */
  long valuesFound() {
    int column =
        hasHeader() && width > headerRoom() ? -1 : columns().indexOf(request.paths().get(0));
    return evenRows().stream()
        .filter(row -> column >= 0 && column < row.size())
        .map(row -> row.get(column))
        .filter(cell -> request.isWholeValue(cell) || LocalNumbers.isLocal(cell))
        .count();
  }

  /** Returns whether any cell is one value and nothing more. */
  boolean hasWholeValue() {
    return rows.stream().flatMap(List::stream).anyMatch(request::isWholeValue);
  }

  /** Returns whether most of two or more rows have the same several columns. */
  boolean hasEvenColumns() {
    long even =
        rows.stream().filter(row -> row.size() == width && Dialect.filledWidth(row) > 1).count();
    return even > 1 && 2 * even > filled(rows);
  }

  /** Returns how many rows above the header hold something. */
  long titleRows() {
    return filled(rows.subList(0, Math.max(header, 0)));
  }

  private static long filled(List<List<String>> rows) {
    return rows.stream().filter(row -> Dialect.filledWidth(row) > 0).count();
  }

  /** Returns whether this has a header or columns of different kinds, as a list would not. */
  boolean isMoreThanAList() {
    List<List<String>> data = evenRows();
    if (width < 2 || hasFittingHeader()) {
      return width >= 2;
    }
    long kinds =
        IntStream.range(0, width)
            .mapToObj(column -> CellKind.usual(data.stream().map(row -> kind(row.get(column)))))
            .filter(kind -> kind != CellKind.UNKNOWN)
            .distinct()
            .count();
    return data.size() > 1 && 2L * data.size() > filled(rows) && kinds > 1;
  }

  private static CellKind kind(String cell) {
    return CellKind.of(cell, Instants::resembles, CellKind::isValue);
  }

  boolean hasFittingHeader() {
    return hasHeader() && Dialect.filledWidth(rows.get(header)) <= width && width <= headerRoom();
  }

  private int headerRoom() {
    boolean trailing = evenRows().stream().allMatch(row -> Dialect.filledWidth(row) < width);
    return rows.get(header).size() + (trailing ? 1 : 0);
  }

  private List<List<String>> evenRows() {
    return rows.stream().skip(header + 1L).filter(row -> row.size() == width).toList();
  }

  /** Returns the row above the data with the most labels. A tie goes to one after a blank row. */
  private int headerByLook() {
    int best = NO_HEADER;
    long most = 0;
    for (int i = 0; i < rows.size(); i++) {
      List<String> row = rows.get(i);
      if (hasValue(row) && row.size() == width) {
        break;
      }
      long labels = hasValue(row) ? 0 : row.stream().filter(CellKind::isLabel).count();
      if (labels > most
          || (labels > 0 && labels == most && Dialect.filledWidth(rows.get(i - 1)) == 0)) {
        best = i;
        most = labels;
      }
    }
    // One label above several columns is a title, unless it heads the only column with a name.
    return best != NO_HEADER && rows.get(best).size() < Math.min(width, 2) ? NO_HEADER : best;
  }

  private int usualWidth() {
    List<List<String>> valued = rows.stream().filter(this::hasValue).toList();
    return commonestSize(valued.isEmpty() ? rows : valued);
  }

  /** Returns the number of cells that most of the rows that are not empty have. */
  static int commonestSize(List<List<String>> rows) {
    return rows.stream()
        .filter(row -> Dialect.filledWidth(row) > 0)
        .collect(Collectors.groupingBy(List::size, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(1);
  }

  /** Returns whether the delimiter is the space or the comma inside "2024-01-31 09:30:00,250". */
  private boolean splitsTimes(FileHead sample) {
    return switch (dialect.delimiter()) {
      case ' ' -> isListOfTimes(sample);
      case ',' ->
          Stamps.haveCommaInTime(sample.lines())
              && !hasFittingHeader()
              && !(request.paths().contains("#2") && isListOfTimes(sample));
      default -> false;
    };
  }

  private static boolean isListOfTimes(FileHead sample) {
    List<String> times = sample.filledLines().stream().filter(Instants::resembles).toList();
    return !times.isEmpty() && times.stream().allMatch(line -> CellKind.words(line).size() == 1);
  }

  private boolean hasValue(List<String> row) {
    return row.stream().anyMatch(request::isValue);
  }

  /** Fills {@code rows} as far as the dialect can read the sample, and returns whether it can. */
  private static boolean parse(FileHead sample, Dialect dialect, List<List<String>> rows)
      throws IOException {
    rows.clear();
    try (CSVParser parser = dialect.parse(new StringReader(sample.text()), true)) {
      for (CSVRecord record : parser) {
        rows.add(dialect.cells(record));
      }
      return true;
    } catch (UncheckedIOException e) {
      return false;
    }
  }
}
