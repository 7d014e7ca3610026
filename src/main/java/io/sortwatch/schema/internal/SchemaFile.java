package io.sortwatch.schema.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Loads the schema that {@code --schema} names. */
public final class SchemaFile {
  private SchemaFile() {}

  /**
   * Reads an Avro schema, {@code .proto} text or a descriptor set.
   *
   * @throws IllegalArgumentException with a sentence that says why it cannot be used
   */
  public static BodyDecoder load(Path file, @Nullable String message) {
    try {
      byte[] bytes = read(file);
      String text = text(bytes);
      MessageChoice choice = new MessageChoice(message, true);
      // Every descriptor of a field holds the tag 0x18, which no text does.
      boolean isBinary = text.indexOf(0x18) >= 0;
      boolean isJson = !isBinary && text.stripLeading().matches("(?s)[{\\[\"].*");
      if (isJson || file.toString().endsWith(".avsc")) {
        return Formats.avro(text, List.of(), message);
      }
      return isBinary
          ? Formats.descriptorSet(bytes, choice)
          : Formats.protobuf(text, name -> imported(file, name), choice);
    } catch (IOException | UncheckedIOException e) {
      throw new IllegalArgumentException(
          "Cannot read %s: give --schema a readable .avsc, .proto or descriptor set."
              .formatted(file),
          e);
    } catch (BadSchemaException e) {
      throw new IllegalArgumentException("The schema " + file + " " + e.getMessage() + ".", e);
    }
  }

  /** An import is relative to a root that the file does not name, so each parent is tried. */
  private static @Nullable String imported(Path file, String name) {
    for (Path root = file.toAbsolutePath().getParent(); root != null; root = root.getParent()) {
      try {
        if (name.endsWith(".proto") && Files.isRegularFile(root.resolve(name))) {
          return text(read(root.resolve(name)));
        }
      } catch (IOException | BadSchemaException e) {
        throw new UncheckedIOException(new IOException(e));
      }
    }
    return null;
  }

  private static byte[] read(Path file) throws IOException, BadSchemaException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(DecodeLimits.SCHEMA_BYTES + 1);
      if (bytes.length > DecodeLimits.SCHEMA_BYTES) {
        throw DecodeLimits.schemaTooLarge();
      }
      return bytes;
    }
  }

  private static String text(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
