package io.sortwatch.input.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.input.internal.RecordLimits;
import io.sortwatch.input.internal.Unreadable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of a table. One with the wrong number of cells is matched to columns only if
 * {@link FreeText} explains it.
 */
final class TableRows {
  private final TableLayout layout;
  private final Row.Destination sink;
  private final Set<String> headings;
  private final int fewestCells;
  private final int mostCells;
  private final FreeText freeText;
  private Columns columns;
  private boolean moved;
  private long line = 1;
  private long rowLength;
  private boolean sawTotal;

  /** The first row labelled as a total, held back until another row shows it to be data. */
  private Row.@Nullable Cells total;

  TableRows(TableLayout layout, Row.Destination sink) {
    this.layout = layout;
    this.sink = sink;
    columns = layout.columns();
    freeText = layout.freeText();
    List<String> header = IntStream.range(0, columns.size()).mapToObj(columns::heading).toList();
    headings = header.stream().collect(Collectors.toUnmodifiableSet());
    // Writers differ on empty cells at the end, so the header and the usual row are both allowed.
    fewestCells =
        Math.min(layout.hasHeader() ? Dialect.filledWidth(header) : layout.width, layout.width);
    mostCells = Math.max(columns.size(), layout.width);
  }

  void read(InputStream text) throws IOException {
    try (CSVParser parser = layout.dialect.parse(new Bounded(text), false)) {
      for (CSVRecord record : parser) {
        if (record.getRecordNumber() > layout.header + 1L) {
          accept(layout.dialect.cells(record));
        }
        line = parser.getCurrentLineNumber() + 1;
        rowLength = 0;
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw new FileRefusal(
            "The row at line "
                + line
                + " has a quoted cell that does not end at a delimiter: close the quotation mark,"
                + " and double any inside the cell, or read the lines with match:REGEX.");
      }
      throw e.getCause();
    }
    if (total != null) {
      Unreadable why = Unreadable.malformed("is taken for the totals").in("The last row");
      sink.accept(new Row.Broken(total.line(), total.text(), why));
    }
  }

  private void accept(List<String> cells) throws IOException {
    int filled = Dialect.filledWidth(cells);
    if (filled == 0) {
      return;
    }
    if (total != null) {
      sink.accept(total);
      total = null;
    }
    Row.Cells row = new Row.Cells(line, columns, cells, layout.dialect.delimiter(), null);
    if (cells.size() < fewestCells || cells.size() > mostCells || filled > columns.size()) {
      // A row that is too short may have been cut, and a repeated header may move the columns.
      boolean sound = cells.size() > columns.size() && !moved && freeText.excuses(cells);
      sink.accept(sound ? row : row.misshapen());
    } else if (isHeader(cells)) {
      // Files were joined, and the next may have its columns in another order.
      Columns next = new Columns(cells.subList(0, columns.size()));
      moved |= !next.listed().equals(columns.listed());
      columns = next;
    } else if (!sawTotal && isTotal(cells.get(0))) {
      sawTotal = true;
      total = row;
    } else {
      sink.accept(row);
    }
  }

  private boolean isHeader(List<String> cells) {
    return headings.contains(cells.get(0))
        && cells.size() >= columns.size()
        && headings.equals(new HashSet<>(cells.subList(0, columns.size())));
  }

  private static boolean isTotal(String label) {
    return label.equalsIgnoreCase("total")
        || label.equalsIgnoreCase("totals")
        || label.equalsIgnoreCase("grand total");
  }

  /** Stops the parser before one quotation mark makes a cell of the rest of a huge file. */
  private final class Bounded extends FilterReader {
    Bounded(InputStream text) {
      super(new InputStreamReader(text, UTF_8));
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      if (rowLength > RecordLimits.RECORD_BYTES) {
        throw FileRefusal.tooLarge("The row at line " + line);
      }
      int count = super.read(into, offset, length);
      rowLength += count;
      return count;
    }
  }
}
