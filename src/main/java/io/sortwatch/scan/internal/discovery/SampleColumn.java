package io.sortwatch.scan.internal.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.input.HeaderLookup;
import io.sortwatch.input.Reading;
import io.sortwatch.input.RecordReader;
import io.sortwatch.input.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one field or header held in the sampled records. An array gives a row several cells. */
final class SampleColumn {
  /** Enough for the fractions of a second that JSON writers print. */
  static final int FRACTION_SCALE = 9;

  private static final Pattern FRACTIONAL_SECONDS =
      Pattern.compile("[12]\\d{9}\\.\\d*[1-9]\\d*|[12]\\.\\d{10,}E9");

  /** The share of its cells that must be integers or instants. */
  private static final double NUMERIC = 0.9;

  final String source;
  final List<String> texts = new ArrayList<>();
  int[] rows = new int[16];

  SampleColumn(String source) {
    this.source = source;
  }

  void add(int row, String text) {
    if (texts.size() == rows.length) {
      rows = Arrays.copyOf(rows, 2 * rows.length);
    }
    rows[texts.size()] = row;
    texts.add(text);
  }

  int rowCount() {
    return (int)
        IntStream.range(0, texts.size()).filter(i -> i == 0 || rows[i] != rows[i - 1]).count();
  }

  int distinct() {
    return new HashSet<>(texts).size();
  }

  /** Returns the cells as values, or null if too many are neither integers nor instants. */
  @Nullable SampleValues values(Selection plain) {
    boolean fractions = texts.stream().limit(20).anyMatch(FRACTIONAL_SECONDS.asMatchPredicate());
    int scale = fractions ? FRACTION_SCALE : 0;
    RecordReader reader = new RecordReader(plain.withScale(scale).withGroupBy("partition"));
    SampleValues values = new SampleValues(source, scale);
    int failures = 0;
    for (int i = 0; i < texts.size(); i++) {
      byte[] cell = texts.get(i).getBytes(UTF_8);
      if (reader.read(null, cell, -1, HeaderLookup.NONE) instanceof Reading.Values read) {
        values.add(rows[i], read);
      } else if (++failures > (1 - NUMERIC) * texts.size() || (failures > 50 && failures > i / 2)) {
        return null;
      }
    }
    return values;
  }
}
