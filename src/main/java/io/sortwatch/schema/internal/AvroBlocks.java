package io.sortwatch.schema.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.InvalidNumberEncodingException;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;

/**
 * The header and blocks of a container file. Avro's own reader takes a file that is cut short for
 * one that has ended, and allocates whatever a block declares, so it is used only to decompress.
 *
 * <pre>
 * header  magic, map of metadata, 16-byte marker
 * block   count, size, compressed records, the marker
 * </pre>
 */
final class AvroBlocks {
  private static final int MARKER_BYTES = 16;
  private static final int BLOCK_BYTES = 64 << 20;
  private static final int METADATA_ENTRIES = 1000;
  private static final List<String> CODECS =
      List.of("null", "deflate", "snappy", "zstandard", "bzip2");

  private final BufferedInputStream file;
  private final BinaryDecoder in;
  private final JsonOutput out = JsonOutput.ofEverything(List.of());
  private String schemaText = "";
  private String codec = "null";
  private long records;

  AvroBlocks(InputStream file) {
    this.file = new BufferedInputStream(file);
    this.in = DecoderFactory.get().directBinaryDecoder(this.file, null);
  }

  void read(AvroContainer.RecordSink sink) throws IOException {
    try {
      byte[] marker = header();
      Schema schema = AvroDecoder.parse(schemaText, List.of(), null).schema();
      while (hasMore()) {
        long count = in.readLong();
        byte[] block = sized(BLOCK_BYTES);
        if (count < 0 || !Arrays.equals(exactly(MARKER_BYTES), marker)) {
          throw damaged();
        }
        readRecords(decompressed(block), count, schema, sink);
      }
    } catch (EOFException | InvalidNumberEncodingException e) {
      throw damaged();
    } catch (BadSchemaException e) {
      throw new DamagedContainerException("The Avro file's schema " + e.getMessage() + ".");
    } catch (UndecodableException e) {
      throw new DamagedContainerException(
          "Record %s of the Avro file %s.".formatted(records + 1, e.problem()));
    }
  }

  /** Reads the metadata, and returns the marker. */
  private byte[] header() throws IOException {
    exactly(AvroContainer.MAGIC.length);
    int entries = 0;
    for (long count = in.readLong(); count != 0; count = in.readLong()) {
      if (count < 0) {
        in.readLong();
      }
      for (long i = 0; i != Math.abs(count); i++) {
        if (++entries > METADATA_ENTRIES) {
          throw damaged();
        }
        String key = new String(sized(DecodeLimits.SCHEMA_BYTES), UTF_8);
        String value = new String(sized(DecodeLimits.SCHEMA_BYTES), UTF_8);
        schemaText = key.equals("avro.schema") ? value : schemaText;
        codec = key.equals("avro.codec") ? value : codec;
      }
    }
    if (!CODECS.contains(codec)) {
      throw new DamagedContainerException(
          "The Avro file is compressed with %s, which is not read: write it with one of %s."
              .formatted(BadSchemaException.plain(codec), String.join(", ", CODECS)));
    }
    return exactly(MARKER_BYTES);
  }

  private void readRecords(
      ByteBuffer block, long count, Schema schema, AvroContainer.RecordSink sink)
      throws IOException, UndecodableException {
    if (count > (long) DecodeLimits.FREE_VALUES + block.remaining()) {
      throw damaged();
    }
    int from = block.arrayOffset() + block.position();
    AvroWalk walk = new AvroWalk(block.array(), from, from + block.remaining(), out);
    for (long i = 0; i < count; i++) {
      sink.accept(walk.next(schema));
      records++;
    }
    if (walk.remaining() != 0) {
      throw damaged();
    }
  }

  /** Avro's codecs can be reached only through a file, so the block is given one of its own. */
  private ByteBuffer decompressed(byte[] block) throws IOException {
    if (codec.equals("null")) {
      return ByteBuffer.wrap(block);
    }
    ByteArrayOutputStream oneBlock = new ByteArrayOutputStream();
    BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(oneBlock, null);
    byte[] marker = new byte[MARKER_BYTES];
    encoder.writeFixed(AvroContainer.MAGIC);
    encoder.writeLong(2);
    for (String text : List.of("avro.schema", "\"null\"", "avro.codec", codec)) {
      encoder.writeString(text);
    }
    encoder.writeLong(0);
    encoder.writeFixed(marker);
    encoder.writeLong(1);
    encoder.writeBytes(block);
    encoder.writeFixed(marker);
    try (DataFileStream<Object> reader =
        new DataFileStream<>(
            new ByteArrayInputStream(oneBlock.toByteArray()), new GenericDatumReader<>())) {
      return reader.nextBlock();
    } catch (IOException | RuntimeException e) {
      throw damaged();
    }
  }

  private boolean hasMore() throws IOException {
    file.mark(1);
    boolean more = file.read() >= 0;
    file.reset();
    return more;
  }

  private byte[] sized(int limit) throws IOException {
    long length = in.readLong();
    if (length < 0) {
      throw damaged();
    }
    if (length > limit) {
      throw new DamagedContainerException(
          "The Avro file is damaged, or has a part larger than the limit of %s MiB."
              .formatted(limit >> 20));
    }
    return exactly((int) length);
  }

  private byte[] exactly(int length) throws IOException {
    byte[] bytes = file.readNBytes(length);
    if (bytes.length < length) {
      throw damaged();
    }
    return bytes;
  }

  private DamagedContainerException damaged() {
    return new DamagedContainerException(
        "The Avro file is cut short or damaged after %s records: fetch it again."
            .formatted(records));
  }
}
