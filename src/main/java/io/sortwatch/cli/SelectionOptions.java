package io.sortwatch.cli;

import io.sortwatch.input.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The options that say what is measured, which {@code run}, {@code scan} and {@code count} share.
 */
final class SelectionOptions {
  /** A configuration key cannot be repeated, so there the parts of a value are joined by commas. */
  private static final Pattern NEXT_PART =
      Pattern.compile(
          ",\\s*(?=field:|header:|match:|(key(:int64|:int32)?|payload|timestamp)\\s*(,|$))");

  private static final Pattern NEXT_GROUP =
      Pattern.compile(",\\s*(?=field:|header:|match:|(key(:int64|:int32)?|partition)\\s*(,|$))");

  @Option(
      names = "--value",
      paramLabel = "SOURCE",
      description =
          "What to measure: payload (an integer or a JSON array of them), field:PATH"
              + " (a field or a file's column; * is every element of an array), match:REGEX (its"
              + " first group, in text) or debezium (a change's position in its database's log)."
              + " On a topic, also timestamp, key, header:NAME, int64 or"
              + " int32; add :int64 or :int32 to a binary key or header. Without it, scan"
              + " finds what to measure, and the other commands take payload.")
  private List<String> values = new ArrayList<>();

  @Option(
      names = "--group-by",
      paramLabel = "SOURCE",
      description =
          "What is measured separately: field:PATH, match:REGEX or, on a topic, key (the default),"
              + " partition or header:NAME. Repeat it for a group of each combination.")
  private List<String> groups = new ArrayList<>();

  @Option(
      names = "--compare",
      paramLabel = "ORDER",
      description =
          "The values are ordered text: natural (runs of digits are numbers), hex (so are runs of"
              + " hex digits) or text (bytes). --value may then be repeated, most significant"
              + " first. Or states in their order, as in list:CREATED,PAID,SHIPPED.")
  private @Nullable String compare;

  @Option(
      names = "--time-format",
      paramLabel = "PATTERN",
      description =
          "How times are written, as a DateTimeFormatter pattern such as 'MMM d HH:mm:ss'."
              + " Default: ISO-8601.")
  private @Nullable String timeFormat;

  @Option(
      names = "--scale",
      paramLabel = "N",
      description = "Multiply decimal values by 10^N, exactly. Default: 0.")
  private int scale;

  @Option(
      names = "--wrap-bits",
      paramLabel = "N",
      description = "The values are an N-bit counter that wraps around to 0. N is 2 to 36.")
  private int wrapBits;

  @Option(
      names = "--tombstones",
      paramLabel = "MODE",
      description =
          "skip (the default), or measure a null payload whose value is in its key, header or"
              + " timestamp.")
  private String tombstones = "skip";

  @Mixin final SchemaOptions schemaOptions = new SchemaOptions();

  /** Returns whether {@code --value} was given. */
  boolean hasValue() {
    return !values.isEmpty();
  }

  /**
   * Returns the options as a selection.
   *
   * @throws IllegalArgumentException with a sentence that names the option at fault
   */
  Selection selection() {
    Selection selection = Selection.defaults();
    List<String> parts = hasValue() ? values : List.of("payload");
    if (compare != null) {
      selection = selection.withCompare(compare);
      parts = parts.stream().flatMap(NEXT_PART::splitAsStream).toList();
    }
    if (timeFormat != null) {
      selection = selection.withTimeFormat(timeFormat);
    }
    return selection
        .withValues(parts)
        .withGroups(
            groups.isEmpty()
                ? List.of("key")
                : groups.stream().flatMap(SelectionOptions::groupParts).toList())
        .withScale(scale)
        .withWrapBits(wrapBits)
        .withTombstones(tombstones)
        .withSchemas(schemaOptions.settings());
  }

  /** Text that starts as an expression is one expression, whatever commas it has. */
  private static Stream<String> groupParts(String text) {
    boolean expression = text.strip().toLowerCase(Locale.ROOT).startsWith("match:");
    return expression ? Stream.of(text) : NEXT_GROUP.splitAsStream(text);
  }
}
