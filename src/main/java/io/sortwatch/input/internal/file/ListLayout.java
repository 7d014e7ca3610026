package io.sortwatch.input.internal.file;

import io.sortwatch.input.FileOptions;
import io.sortwatch.input.FileOptions.Format;
import io.sortwatch.input.internal.Instants;
import io.sortwatch.input.internal.LocalNumbers;
import io.sortwatch.input.internal.Numbers;
import java.util.List;
import java.util.regex.Pattern;

/**
 * How a plain list is written. A comma or a space may separate two values or group the thousands of
 * one, and the sample has to show which: {@code 3,1,2} separates values, and {@code 1,000} on a
 * line among others may not.
 *
 * @param titleLines the lines at the top that are a title or a heading
 * @param data the sample's other lines, less the blank ones
 * @param textValues whether the values are ordered text
 * @param manyToALine whether lines hold several values, so that one bad word does not spoil its
 *     line
 */
record ListLayout(
    int titleLines,
    List<String> data,
    boolean commasSeparate,
    boolean spacesSeparate,
    boolean manyToALine,
    boolean textValues) {

  private static final Pattern ZERO_AFTER_COMMA = Pattern.compile(",0\\d");

  static ListLayout of(FileHead sample, FileOptions options) {
    List<String> lines = sample.lines();
    int title = titleLines(lines);
    List<String> data = new FileHead(lines.subList(title, lines.size())).filledLines();
    boolean titled = title > 0;
    List<String> entries = data.stream().filter(ListLayout::startsWithEntry).toList();
    boolean told = options.format() == Format.LIST;
    boolean commas = options.decimalMark() == null && (told || commasSeparate(entries, titled));
    boolean spaces = told || spacesSeparate(entries);
    long several = entries.stream().filter(line -> values(line) > 1).count();
    boolean many = (commas || spaces) && 2 * several >= entries.size();
    return new ListLayout(title, data, commas, spaces, many, false);
  }

  /** Returns the layout of ordered text, in which any word is a value. */
  static ListLayout ofText(FileHead sample) {
    List<String> lines = sample.lines();
    int title = 0;
    // A line is a heading only if it has no id or value, and the lines below it have.
    while (title < lines.size()
        && CellKind.words(lines.get(title)).stream().noneMatch(ListLayout::isIdOrValue)) {
      title++;
    }
    List<String> data = new FileHead(lines.subList(title, lines.size())).filledLines();
    List<String> above = new FileHead(lines.subList(0, title)).filledLines();
    boolean titled =
        above.size() == 1
            && !data.isEmpty()
            && !above.get(0).matches("\\p{XDigit}{3,}")
            && data.stream().allMatch(line -> line.chars().anyMatch(Numbers::isDigit))
            && !withoutDigits(above.get(0)).equals(withoutDigits(data.get(0)));
    while (titled && lines.get(title - 1).isBlank()) {
      title--;
    }
    return new ListLayout(titled ? title : 0, data, true, true, true, true);
  }

  private static boolean isIdOrValue(String word) {
    return CellKind.isId(word) || CellKind.isValue(word);
  }

  private static String withoutDigits(String text) {
    return text.replaceAll("\\d", "");
  }

  /** Returns whether most lines hold one value and nothing else. */
  boolean isOneColumn() {
    long single =
        data.stream()
            .filter(
                line ->
                    CellKind.words(line).size() == 1
                        || (!commasSeparate && LocalNumbers.isLocal(line)))
            .count();
    return !data.isEmpty() && 2 * single > data.size() && !manyToALine;
  }

  /** Returns how many values every line has, if several lines agree on more than one, or else 0. */
  int evenWidth() {
    int[] widths = data.stream().mapToInt(line -> CellKind.words(line).size()).distinct().toArray();
    return manyToALine && data.size() > 1 && widths.length == 1 ? widths[0] : 0;
  }

  /** Returns whether commas separate the values, though each could also be a decimal comma. */
  boolean commasAreInDoubt() {
    List<String> words =
        data.stream().flatMap(line -> CellKind.wordsWithCommas(line).stream()).toList();
    return commasSeparate
        && words.size() > 1
        && words.stream().anyMatch(LocalNumbers::hasDecimalComma)
        && words.stream().allMatch(word -> !word.contains(",") || LocalNumbers.isLocal(word));
  }

  /** Leading comments, paragraphs and one heading line are the title. Other text is bad rows. */
  private static int titleLines(List<String> lines) {
    int title = 0;
    int aboveBreak = 0;
    boolean afterBreak = true;
    for (int i = 0; i < lines.size(); i++) {
      String line = Numbers.strip(lines.get(i));
      if (startsWithEntry(line)) {
        return title;
      }
      if (line.isEmpty()) {
        title = aboveBreak;
      } else {
        aboveBreak = i + 1;
        title = afterBreak ? i + 1 : title;
      }
      afterBreak = line.isEmpty() || line.equals("#") || line.startsWith("# ");
    }
    return 0;
  }

  private static boolean commasSeparate(List<String> entries, boolean titled) {
    List<String> words =
        entries.stream()
            .filter(
                line ->
                    !Instants.resembles(line)
                        && !(line.contains(" ") && LocalNumbers.isLocal(line)))
            .flatMap(line -> CellKind.wordsWithCommas(line).stream())
            .toList();
    List<String> joined =
        words.stream().filter(word -> word.contains(",") && !word.startsWith("\"")).toList();
    // No integer starts with a zero, so neither 1,05 nor 1,000 is two of them.
    boolean zeros = joined.stream().anyMatch(ZERO_AFTER_COMMA.asPredicate());
    if (words.size() == 1 && !joined.isEmpty() && !zeros) {
      return true;
    }
    boolean decimals = titled || zeros;
    return !joined.stream()
        .allMatch(w -> decimals ? LocalNumbers.isLocal(w) : LocalNumbers.hasThousands(w));
  }

  private static boolean spacesSeparate(List<String> entries) {
    return entries.size() == 1
        || entries.stream()
            .anyMatch(
                line -> line.contains(" ") && values(line) > 1 && !LocalNumbers.isLocal(line));
  }

  private static long values(String line) {
    return CellKind.words(line).stream().filter(CellKind::isValue).count();
  }

  private static boolean startsWithEntry(String line) {
    List<String> words = CellKind.words(Numbers.strip(line));
    return !words.isEmpty()
        && (!CellKind.isLabel(words.get(0)) || Numbers.isDigit(words.get(0).charAt(0)));
  }
}
