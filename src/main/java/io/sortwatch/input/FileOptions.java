package io.sortwatch.input;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** What the user says about a file. Whatever is null is worked out from the file itself. */
public record FileOptions(
    @Nullable Format format,
    @Nullable Character delimiter,
    @Nullable Charset encoding,
    @Nullable DecimalMark decimalMark) {

  /** Leaves everything to detection. */
  public static final FileOptions DETECT = new FileOptions(null, null, null, null);

  /** How a file is laid out. */
  public enum Format {
    LIST,
    TABLE,
    JSON
  }

  /** What comes before a number's decimals. The other mark, or a space, may group thousands. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  public FileOptions {
    if (delimiter != null && "\"\r\n".indexOf(delimiter) >= 0) {
      throw new IllegalArgumentException("--delimiter cannot be a quotation mark or a line end.");
    }
    if (delimiter != null && format != null && format != Format.TABLE) {
      throw new IllegalArgumentException("--delimiter is for tables: leave it or --format out.");
    }
  }
}
