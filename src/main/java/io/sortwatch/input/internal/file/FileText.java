package io.sortwatch.input.internal.file;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.input.internal.Encodings;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Opens any text file, compressed or not, as UTF-8. The content decides, never the name. */
final class FileText {
  private static final int HEAD_BYTES = 512;
  private static final int BUFFER_BYTES = 1 << 16;

  /** The separator of FIX and Hive, the escape of colours, and the ASCII separators. */
  private static final String CONTROLS_IN_LOGS = "\u0001\u001B\u001C\u001D\u001E\u001F";

  private FileText() {}

  /** Returns the file's bytes, after any gzip, in a stream that {@link #peek} can look into. */
  static InputStream unpack(InputStream file) throws IOException {
    InputStream in = new Peekable(file);
    return Encodings.startsWith(peek(in), 0x1F, 0x8B)
        ? new Peekable(new GZIPInputStream(in, BUFFER_BYTES))
        : in;
  }

  /** Takes what {@link #unpack} returns. */
  static InputStream decode(InputStream in, @Nullable Charset declared, Consumer<String> notes)
      throws IOException {
    byte[] head = peek(in);
    refuseOtherFormats(head);
    Charset charset = marked(head);
    if (charset == null) {
      charset = declared != null ? declared : unmarked(head);
    }
    return new Utf8Stream(in, charset, declared == null && charset.equals(UTF_8), notes);
  }

  static byte[] peek(InputStream in) throws IOException {
    in.mark(HEAD_BYTES);
    byte[] head = in.readNBytes(HEAD_BYTES);
    in.reset();
    return head;
  }

  private static @Nullable Charset marked(byte[] head) {
    if (Encodings.startsWith(head, 0xFF, 0xFE, 0, 0) || Encodings.startsWith(head, 0, 0, 0xFE)) {
      return Charset.forName("UTF-32");
    } else if (Encodings.startsWith(head, 0xFF, 0xFE)) {
      return UTF_16LE;
    } else if (Encodings.startsWith(head, 0xFE, 0xFF)) {
      return UTF_16BE;
    }
    return Encodings.startsWith(head, 0xEF, 0xBB, 0xBF) ? UTF_8 : null;
  }

  /** Digits and separators in UTF-16 leave a zero in every other byte, and only there. */
  private static Charset unmarked(byte[] head) throws FileRefusal {
    int[] zeros = new int[2];
    int controls = 0;
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
      controls += Encodings.isControl(head[i]) && CONTROLS_IN_LOGS.indexOf(head[i]) < 0 ? 1 : 0;
    }
    for (int side = 0; side < 2; side++) {
      if (zeros[side] > head.length / 4 && zeros[1 - side] <= head.length / 64) {
        return side == 0 ? UTF_16BE : UTF_16LE;
      }
    }
    if (controls > 2 && controls > head.length / 16) {
      throw new FileRefusal(
          "The file is binary: give integers, JSON or CSV as text, or pass --schema for one Avro or"
              + " Protobuf message.");
    }
    return UTF_8;
  }

  private static void refuseOtherFormats(byte[] head) throws FileRefusal {
    if (Encodings.startsWith(head, 'P', 'K', 3, 4)
        || Encodings.startsWith(head, 0xD0, 0xCF, 0x11)) {
      throw new FileRefusal(
          "The file is a spreadsheet or a zip archive: save it as CSV, or unpack it.");
    }
    if (Encodings.startsWith(head, 'P', 'A', 'R', '1', 0x15)) {
      throw new FileRefusal("The file is Parquet: export it as CSV or JSON Lines.");
    }
    if (Encodings.startsWith(head, 0x28, 0xB5, 0x2F, 0xFD)
        || Encodings.startsWith(head, 0xFD, '7', 'z', 'X', 'Z')
        || Encodings.startsWith(head, 'B', 'Z', 'h', '9', '1', 'A', 'Y')) {
      throw new FileRefusal(
          "The file is compressed with zstd, xz or bzip2: unpack it into a pipe, and read '-'.");
    }
  }

  private static final class Peekable extends BufferedInputStream {
    Peekable(InputStream in) {
      super(in, BUFFER_BYTES);
    }

    /** {@link GZIPInputStream} takes a pipe that is empty between two members for the end. */
    @Override
    public synchronized int available() {
      return 1;
    }
  }
}
