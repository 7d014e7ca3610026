package io.sortwatch.input.internal.file;

import io.sortwatch.input.internal.Numbers;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** How the cells of a table are separated. A run of spaces counts as one delimiter. */
record Dialect(char delimiter, boolean quoted) {
  /** The delimiter of a table with one column: a character that text does not hold. */
  static final char NONE = 0xFDD0;

  CSVParser parse(Reader text, boolean mayEndInQuotes) throws IOException {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setQuote(quoted ? Character.valueOf('"') : null)
        .setIgnoreSurroundingSpaces(true)
        .setLenientEof(mayEndInQuotes)
        .get()
        .parse(text);
  }

  List<String> cells(CSVRecord record) {
    List<String> cells = new ArrayList<>(record.size());
    for (int i = 0; i < record.size(); i++) {
      if (delimiter != ' ' || !record.get(i).isEmpty()) {
        cells.add(Numbers.strip(record.get(i)));
      }
    }
    return Columns.withoutFieldsMark(cells);
  }

  /** Returns the number of cells up to the last that holds something. */
  static int filledWidth(List<String> cells) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }
}
