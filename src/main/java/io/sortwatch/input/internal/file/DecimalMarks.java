package io.sortwatch.input.internal.file;

import io.sortwatch.input.FileOptions.DecimalMark;
import io.sortwatch.input.internal.LocalNumbers;
import io.sortwatch.input.internal.Numbers;
import io.sortwatch.text.internal.Escaping;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Applies {@code --decimal-mark} to a file's numbers, and refuses to guess without it. */
public final class DecimalMarks {
  private static final Pattern POINT_GROUP = Pattern.compile("[+-]?[1-9]\\d{0,2}\\.\\d{3}");

  private DecimalMarks() {}

  /**
   * Returns a file's value as a plain number. If it needs a mark and none is given, the reading
   * ends, because skipping such values would leave only the small numbers.
   */
  public static String settle(String written, @Nullable DecimalMark mark, long line)
      throws FileRefusal {
    String text = Numbers.trim(written);
    if (mark != null) {
      return LocalNumbers.plain(text, mark);
    }
    if (!Numbers.isNumber(text) && LocalNumbers.isLocal(text)) {
      throw new FileRefusal(
          ("Line %s has %s, with a thousands separator or a decimal comma: pass --decimal-mark"
                  + " point for 1,234.5, --decimal-mark comma for 1.234,5, or --format list if"
                  + " these are separate values.")
              .formatted(line, Escaping.quoted(text)));
    }
    return text;
  }

  /**
   * Ends the reading at a value such as 1.234 when no scale says that decimals are expected. 1.000
   * passes as 1, except in a file with the semicolons that go with decimal commas.
   */
  static void requireClearPoint(String text, int scale, boolean semicolons, long line)
      throws FileRefusal {
    boolean suspect = scale == 0 && (semicolons || !text.endsWith(".000"));
    if (suspect && text.indexOf('.') == text.length() - 4 && POINT_GROUP.matcher(text).matches()) {
      throw new FileRefusal(
          ("Line %s has %s, whose point may be a thousands separator: pass --decimal-mark comma if"
                  + " it is, or --scale 3 if it marks decimals.")
              .formatted(line, Escaping.quoted(text)));
    }
  }
}
