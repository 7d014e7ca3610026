package io.sortwatch.input.internal.file;

import io.sortwatch.input.internal.Numbers;
import io.sortwatch.input.internal.RecordLimits;
import io.sortwatch.input.internal.TimeFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Splits one line of a log into cells, and never fails. Unlike in CSV, a quotation mark counts only
 * if its cell ends on the same line, so free text cannot run on into the next entry.
 *
 * @param delimiter a space stands for any run of spaces and tabs
 * @param joinsTimes whether, between spaces, a date and the time after it are one cell
 */
record LineSplitter(char delimiter, boolean joinsTimes, @Nullable TimeFormat timeFormat) {
  private static final Pattern BRACKETED_NUMBER = Pattern.compile("\\[ *(\\d+(\\.\\d+)?)\\]");
  static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*+m");

  /** Leaves out one that may group thousands, so that 1 234 is not read as 1. */
  private static final Pattern NO_BREAK_SPACE =
      Pattern.compile("(?<!\\d)\\u00A0|\\u00A0(?!\\d{3}\\b)");

  List<String> cells(String line) {
    return cells(line, Integer.MAX_VALUE);
  }

  /** Splits off this many cells, and leaves the rest of the line as one more. */
  List<String> cells(String written, int most) {
    String line = asSeen(written);
    List<String> cells = new ArrayList<>();
    int at = skipBlanks(line, 0);
    while (at < line.length()) {
      if (cells.size() == most) {
        cells.add(line.substring(at));
        break;
      }
      int end = line.charAt(at) == '"' ? quoted(line, at, cells) : -1;
      if (end < 0 && delimiter == ' ' && joinsTimes) {
        end = time(line, at, cells);
      }
      if (end < 0) {
        end = cellEnd(line, at);
        cells.add(Numbers.strip(line.substring(at, end)));
      }
      boolean delimited = delimiter != ' ' && end < line.length();
      at = skipBlanks(line, delimited ? end + 1 : end);
      if (delimited && at == line.length()) {
        cells.add("");
      }
    }
    return Columns.withoutFieldsMark(cells);
  }

  /** Returns the line as a terminal or a page shows it, since users count its columns there. */
  private String asSeen(String written) {
    String line = written.indexOf(0x1B) < 0 ? written : COLOUR.matcher(written).replaceAll("");
    return delimiter != ' ' || line.indexOf(0xA0) < 0
        ? line
        : NO_BREAK_SPACE.matcher(line).replaceAll(" ");
  }

  /** Adds the quoted cell that starts at {@code from} and returns its end, or returns -1. */
  private int quoted(String line, int from, List<String> cells) {
    StringBuilder cell = new StringBuilder();
    int at = from + 1;
    while (at < line.length()) {
      char c = line.charAt(at);
      char next = at + 1 < line.length() ? line.charAt(at + 1) : delimiter;
      if ((c == '"' && next == '"') || (c == '\\' && (next == '"' || next == '\\'))) {
        cell.append(next);
        at += 2;
      } else if (c == '"') {
        if (!isDelimiter(next)) {
          return -1;
        }
        cells.add(Numbers.strip(cell.toString()));
        return at + 1;
      } else {
        cell.append(c);
        at++;
      }
    }
    return -1;
  }

  /** Adds the time that starts at {@code from}, less its brackets, and returns its end, or -1. */
  private int time(String line, int from, List<String> cells) {
    boolean bracket = line.charAt(from) == '[';
    int start = bracket ? from + 1 : from;
    int end = timeFormat == null ? -1 : formattedEnd(timeFormat, line, start);
    end = end < 0 ? Stamps.end(line, start) : end;
    if (end >= 0) {
      char next = end < line.length() ? line.charAt(end) : ' ';
      boolean closed = bracket && next == ']';
      int wordEnd = closed ? end + 1 : cellEnd(line, end);
      boolean punctuated = wordEnd == end + 1 && ":,;".indexOf(next) >= 0;
      // What is stuck to a time stays in its cell, since it may be a zone that is not understood.
      cells.add(line.substring(start, closed || punctuated ? end : wordEnd));
      return wordEnd;
    }
    if (bracket) {
      Matcher number = BRACKETED_NUMBER.matcher(line).region(from, line.length());
      if (number.lookingAt()) {
        cells.add(number.group(1));
        return number.end();
      }
    }
    return -1;
  }

  private int formattedEnd(TimeFormat format, String line, int start) {
    int end = start;
    for (int word = 0; word < format.words(); word++) {
      end = cellEnd(line, skipBlanks(line, end));
    }
    String words = line.substring(start, Math.min(end, start + RecordLimits.TEXT_VALUE_BYTES));
    if (format.parse(words) != null) {
      return end;
    }
    int mark = words.contains("]") ? words.indexOf(']') : words.length() - 1;
    boolean marked = mark > 0 && "]:,;".indexOf(words.charAt(mark)) >= 0;
    return marked && format.parse(words.substring(0, mark)) != null ? start + mark : -1;
  }

  private int cellEnd(String line, int from) {
    int at = from;
    while (at < line.length() && !isDelimiter(line.charAt(at))) {
      at++;
    }
    return at;
  }

  private int skipBlanks(String line, int from) {
    int at = from;
    while (at < line.length()
        && (line.charAt(at) == ' ' || (delimiter == ' ' && line.charAt(at) == '\t'))) {
      at++;
    }
    return at;
  }

  private boolean isDelimiter(char c) {
    return c == delimiter || (delimiter == ' ' && c == '\t');
  }
}
