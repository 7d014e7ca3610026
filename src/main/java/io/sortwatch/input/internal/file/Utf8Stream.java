package io.sortwatch.input.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.input.internal.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.function.Consumer;

/**
 * Text in any encoding as valid UTF-8, with no byte-order mark and with every line ended by one
 * line feed. Nothing becomes U+FFFD, which would merge groups that differ.
 */
final class Utf8Stream extends InputStream {
  private static final int CHUNK = 1 << 16;

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final boolean fallBack;
  private final Consumer<String> notes;
  private final ByteBuffer undecoded = ByteBuffer.allocate(CHUNK);
  private final CharBuffer decoded = CharBuffer.allocate(2 * CHUNK);
  private ByteBuffer ready = ByteBuffer.allocate(0);
  private boolean ended;
  private boolean afterReturn;
  private boolean fellBack;

  /** With {@code fallBack}, a byte that the charset cannot decode is read as Windows-1252. */
  Utf8Stream(InputStream in, Charset charset, boolean fallBack, Consumer<String> notes) {
    this.in = in;
    this.decoder = charset.newDecoder();
    this.fallBack = fallBack;
    this.notes = notes;
  }

  @Override
  public int read() throws IOException {
    return fill() ? ready.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length > 0 && !fill()) {
      return -1;
    }
    int count = Math.min(length, ready.remaining());
    ready.get(into, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    while (!ready.hasRemaining() && !ended) {
      int count = in.read(undecoded.array(), undecoded.position(), undecoded.remaining());
      ended = count < 0;
      undecoded.position(undecoded.position() + Math.max(count, 0)).flip();
      decoded.clear();
      while (decoder.decode(undecoded, decoded, ended).isError()) {
        decodeStrayByte();
      }
      undecoded.compact();
      ready = ByteBuffer.wrap(tidy(decoded.flip().toString()).getBytes(UTF_8));
    }
    return ready.hasRemaining();
  }

  private void decodeStrayByte() throws FileRefusal {
    if (!fallBack) {
      throw new FileRefusal(
          "The file is not valid " + decoder.charset() + ": name its encoding with --encoding.");
    }
    if (!fellBack) {
      fellBack = true;
      notes.accept("Bytes that are not UTF-8 were read as Windows-1252; --encoding names another.");
    }
    decoded.put(Encodings.windows1252(undecoded.get()));
  }

  /** Byte-order marks are dropped anywhere, because joining files leaves them in the middle. */
  private String tidy(String chunk) {
    String text = afterReturn && chunk.startsWith("\n") ? chunk.substring(1) : chunk;
    afterReturn = chunk.isEmpty() ? afterReturn : chunk.endsWith("\r");
    if (text.indexOf('\r') >= 0) {
      text = text.replace("\r\n", "\n").replace('\r', '\n');
    }
    return text.replace("\uFEFF", "");
  }
}
