package io.sortwatch.input.internal.file;

import io.sortwatch.input.FileOptions.DecimalMark;
import io.sortwatch.input.internal.Encodings;
import io.sortwatch.input.internal.Instants;
import io.sortwatch.input.internal.LocalNumbers;
import io.sortwatch.input.internal.Numbers;
import io.sortwatch.input.internal.PlainIntegers;
import io.sortwatch.input.internal.RecordLimits;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads values separated by lines, spaces, commas or semicolons. A line may have any length. */
final class ListRows {
  private static final int PIECE_BYTES = 1 << 16;

  private final ListLayout layout;
  private final @Nullable DecimalMark mark;
  private final Row.Destination sink;
  private final PlainIntegers plain = new PlainIntegers();
  private final long[] integers = new long[PIECE_BYTES];

  ListRows(ListLayout layout, @Nullable DecimalMark mark, Row.Destination sink) {
    this.layout = layout;
    this.mark = mark;
    this.sink = sink;
  }

  void read(InputStream text) throws IOException {
    Lines lines = new Lines(text, PIECE_BYTES);
    while (lines.next()) {
      if (lines.number() <= layout.titleLines()) {
        continue;
      }
      long line = lines.number();
      if (lines.isCut() && !endAtSeparator(lines)) {
        sink.accept(lines.skip(RecordLimits.tooManyDigits()));
        continue;
      }
      if (layout.textValues()) {
        readTexts(line, lines.text());
        continue;
      }
      int count = plainIntegers(lines.bytes(), lines.from(), lines.to());
      for (int i = 0; i < count; i++) {
        sink.accept(new Row.Plain(line, integers[i]));
      }
      if (count < 0) {
        readWords(line, Numbers.strip(lines.text()));
      }
    }
  }

  private void readTexts(long line, String text) throws IOException {
    if (!text.startsWith("# ")) {
      for (String word : CellKind.words(text)) {
        sink.accept(new Row.Word(line, word));
      }
    }
  }

  /** Reads a line of nothing but plain integers, and returns their number, or else -1. */
  private int plainIntegers(byte[] bytes, int from, int to) {
    int count = 0;
    int at = from;
    while (at < to && bytes[at] == ' ') {
      at++;
    }
    while (at < to) {
      at = plain.scan(bytes, at, to);
      if (at < 0) {
        return -1;
      }
      integers[count++] = plain.value();
      int end = at;
      while (at < to && separates(bytes[at])) {
        at++;
      }
      if (at == end && at < to) {
        return -1;
      }
    }
    return count;
  }

  private boolean separates(byte b) {
    return b == ','
        ? layout.commasSeparate()
        : b == ' ' ? layout.spacesSeparate() : b == '\t' || b == ';';
  }

  private void readWords(long line, String text) throws IOException {
    if (Numbers.isNumber(text)
        || (Instants.resembles(text)
            && text.chars().noneMatch(c -> c <= ' ' || c == ',' || c == ';'))) {
      sink.accept(new Row.Word(line, DecimalMarks.settle(text, mark, line)));
      return;
    }
    List<String> words = split(text);
    long labels = words.stream().filter(CellKind::isLabel).count();
    boolean prose = layout.manyToALine() ? 2 * labels >= words.size() : labels > 0;
    if (text.startsWith("#") || (prose && words.size() > 1)) {
      // The 55 of "Total 55" is not one of the values.
      sink.accept(new Row.Word(line, text));
      return;
    }
    for (String word : words) {
      sink.accept(new Row.Word(line, DecimalMarks.settle(word, mark, line)));
    }
  }

  private List<String> split(String text) {
    if (!layout.spacesSeparate() && text.contains(" ") && LocalNumbers.hasThousands(text)) {
      return List.of(text);
    }
    if (layout.commasSeparate() || !text.contains(",") || Instants.resembles(text)) {
      return CellKind.words(text);
    }
    return CellKind.wordsWithCommas(text).stream()
        .flatMap(
            word -> LocalNumbers.isLocal(word) ? Stream.of(word) : CellKind.words(word).stream())
        .toList();
  }

  /** Ends a piece of a long line between two values. A space inside a time is the last resort. */
  private boolean endAtSeparator(Lines lines) {
    byte[] bytes = lines.bytes();
    int space = -1;
    for (int i = lines.to() - 2; i > lines.to() - 2 * RecordLimits.NUMBER_LENGTH; i--) {
      boolean comma = bytes[i] == ',' && (layout.commasSeparate() || bytes[i + 1] == ' ');
      if (comma || bytes[i] == ';' || bytes[i] == '\t') {
        lines.endAt(Math.min(Encodings.skipSpace(bytes, i + 1), lines.to()));
        return true;
      }
      space = bytes[i] == ' ' ? Math.max(space, i) : space;
    }
    if (space >= 0) {
      lines.endAt(space + 1);
    }
    return space >= 0;
  }
}
