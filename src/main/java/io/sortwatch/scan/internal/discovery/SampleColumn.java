package io.sortwatch.scan.internal.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.input.HeaderLookup;
import io.sortwatch.input.Reading;
import io.sortwatch.input.RecordReader;
import io.sortwatch.input.Selection;
import io.sortwatch.scan.internal.discovery.FieldName.TimeRole;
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
  private static final int FRACTION_SCALE = 9;

  private static final Pattern FRACTIONAL_SECONDS =
      Pattern.compile("[12]\\d{9}\\.\\d*[1-9]\\d*|[12]\\.\\d{10,}E9");

  /** The share of its cells that must be readable. The rest are rejects. */
  private static final double READABLE = 0.9;

  /** The first cells show how a column is written. */
  private static final int FIRST_CELLS = 20;

  final String source;
  final FieldName name;
  final List<String> texts = new ArrayList<>();
  private int[] rows = new int[16];
  private int rowCount;
  private int distinct = -1;

  /** Whether its cells are JSON strings. */
  boolean quoted;

  /** Null unless its cells are integers or instants. */
  @Nullable SampleValues values;

  SampleColumn(String source) {
    this.source = source;
    name = FieldName.of(source);
  }

  void add(int row, String text) {
    int size = texts.size();
    rows = size < rows.length ? rows : Arrays.copyOf(rows, 2 * size);
    rowCount += size == 0 || rows[size - 1] != row ? 1 : 0;
    rows[size] = row;
    texts.add(text);
  }

  int row(int cell) {
    return rows[cell];
  }

  int rowCount() {
    return rowCount;
  }

  int distinct() {
    distinct = distinct < 0 ? new HashSet<>(texts).size() : distinct;
    return distinct;
  }

  boolean isTime() {
    return values != null && values.unitsPerMs > 0;
  }

  /** Returns whether it may change when a record is sent again, as a time or an attempt does. */
  boolean isOfDelivery() {
    return name.saysAttempt() || (isTime() && name.timeRole() != TimeRole.NOT_THE_EVENT);
  }

  /** Returns whether it is a field or header that a record has once. */
  boolean isSingleField() {
    return source.contains(":") && !source.contains("*") && !source.matches(".*:int(32|64)");
  }

  /** Returns whether cells that are far apart rise, as ids that begin with their time do. */
  boolean risesAsText() {
    int distance = Math.max(1, texts.size() / FIRST_CELLS);
    return IntStream.iterate(distance, i -> i < texts.size(), i -> i + distance)
        .allMatch(
            i ->
                texts.get(i).compareTo(texts.get(i - distance)) > 0
                    || texts.get(i).length() > texts.get(i - distance).length());
  }

  boolean startsLike(Pattern shape) {
    return texts.stream().limit(FIRST_CELLS).allMatch(shape.asPredicate());
  }

  /** Reads the cells as integers or instants, if they are. */
  void readValues(Selection plain, long[] timestamps) {
    boolean fractions =
        texts.stream().limit(FIRST_CELLS).anyMatch(FRACTIONAL_SECONDS.asMatchPredicate());
    values = read(plain.withScale(fractions ? FRACTION_SCALE : 0), timestamps);
  }

  /** Returns null if too many cells cannot be read in this way. */
  @Nullable SampleValues read(Selection how, long[] timestamps) {
    RecordReader reader = new RecordReader(how.withGroupBy("partition"));
    SampleValues.Builder read = new SampleValues.Builder(how.withValue(source));
    int failures = 0;
    for (int i = 0; i < texts.size(); i++) {
      byte[] cell = texts.get(i).getBytes(UTF_8);
      if (reader.read(null, cell, timestamps[rows[i]], HeaderLookup.NONE)
          instanceof Reading.Values cellValues) {
        read.add(rows[i], cellValues);
      } else if (++failures > (1 - READABLE) * texts.size() || failures > FIRST_CELLS + i / 2) {
        return null;
      }
    }
    return read.build(timestamps);
  }
}
