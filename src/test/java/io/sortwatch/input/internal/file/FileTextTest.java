package io.sortwatch.input.internal.file;

import static io.sortwatch.input.FileReading.assertRefused;
import static io.sortwatch.input.FileReading.marked;
import static io.sortwatch.input.Readings.DEFAULTS;
import static io.sortwatch.input.Readings.bytes;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sortwatch.input.BadFileException;
import io.sortwatch.input.FileOptions;
import io.sortwatch.input.FileReading;
import io.sortwatch.input.Selection;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileTextTest {
  private static final String TEXT = "id,n\r\n" + "café €,3\r\n".repeat(20_000);

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void everyEncodingGivesTheSameText(String charset, boolean marked) throws IOException {
    byte[] bytes = ((marked ? "\uFEFF" : "") + TEXT).getBytes(charset);
    assertThat(decode(bytes, null)).isEqualTo(TEXT.replace("\r", ""));
    assertThat(decode(gzip(bytes), null)).isEqualTo(TEXT.replace("\r", ""));
  }

  @Test
  void aGuessedCodePageIsSaidOnceAndCanBeOverruled() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    byte[] bytes = "да,нет".getBytes(cyrillic);
    List<String> notes = new ArrayList<>();
    FileText.decode(FileText.unpack(new ByteArrayInputStream(bytes)), null, notes::add)
        .readAllBytes();
    assertThat(notes).singleElement().asString().contains("Windows-1252", "--encoding");
    assertThat(decode(bytes, cyrillic)).isEqualTo("да,нет");
    assertThatThrownBy(() -> decode(bytes, UTF_8)).hasMessageContaining("not valid UTF-8");
  }

  @Test
  void aSlowPipeOfSeveralGzipMembersIsReadToItsEnd() throws IOException {
    InputStream pipe =
        new SequenceInputStream(
            new ByteArrayInputStream(gzip(bytes(numbers()))),
            new ByteArrayInputStream(gzip(bytes("7\n"))));
    assertThat(FileReading.of(pipe, DEFAULTS, FileOptions.DETECT).cleanValues())
        .hasSize(30_001)
        .endsWith(7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "n\n"})
  void gzipThatIsCutShortGivesNoResult(String header) throws IOException {
    byte[] whole = gzip(bytes(header + numbers()));
    InputStream cut = new ByteArrayInputStream(whole, 0, whole.length - 100);
    Selection selection = header.isEmpty() ? DEFAULTS : DEFAULTS.withValue("field:n");
    assertThatThrownBy(() -> FileReading.of(cut, selection, FileOptions.DETECT))
        .isInstanceOf(BadFileException.class)
        .hasMessageContaining("cut short");
  }

  @Test
  void filesThatAreNotTextAreNamed() {
    assertRefused("PK\3\4 1 2 3", DEFAULTS, "spreadsheet");
    assertRefused("Obj\1 1 2 3", DEFAULTS, "Avro");
    assertRefused("\0\0\0\1\0\0\0\2\0\0\0\3", DEFAULTS, "binary");
  }

  private static String numbers() {
    return new Random(7).longs(30_000).mapToObj(v -> v + "\n").collect(Collectors.joining());
  }

  private static String decode(byte[] bytes, Charset declared) throws IOException {
    InputStream text =
        FileText.decode(FileText.unpack(new ByteArrayInputStream(bytes)), declared, note -> {});
    return new String(text.readAllBytes(), UTF_8);
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
