package io.sortwatch.input;

import static io.sortwatch.input.Readings.bytes;
import static io.sortwatch.input.Readings.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sortwatch.input.FileOptions.DecimalMark;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Everything that came of reading one file. */
public record FileReading(
    Map<String, long[]> groups, List<SkippedRow> skipped, List<String> notes) {
  static FileReading of(String text, Selection selection) throws IOException {
    return of(text, selection, FileOptions.DETECT);
  }

  static FileReading of(String text, Selection selection, FileOptions options) throws IOException {
    return of(new ByteArrayInputStream(bytes(text)), selection, options);
  }

  public static FileReading of(InputStream in, Selection selection, FileOptions options)
      throws IOException {
    FileReading reading =
        new FileReading(new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>());
    InputFile file = new InputFile(in, options, reading.notes::add);
    for (FileValues.Group group : FileValues.read(file, selection, reading.skipped::add)) {
      reading.groups.put(group.name(), group.take());
    }
    return reading;
  }

  public static FileOptions marked(DecimalMark mark) {
    return new FileOptions(null, null, null, mark);
  }

  public static void assertRefused(String text, Selection selection, String... words) {
    assertThatThrownBy(() -> of(text, selection))
        .isInstanceOf(BadFileException.class)
        .hasMessageContainingAll(words);
  }

  /** Returns the ungrouped values of a file that had no bad row. */
  public long[] cleanValues() {
    assertThat(skipped).isEmpty();
    return values();
  }

  long[] values() {
    return groups.getOrDefault(null, new long[0]);
  }

  List<Long> skippedLines() {
    return skipped.stream().map(SkippedRow::line).toList();
  }
}
