package io.sortwatch.input.internal.file;

import io.sortwatch.input.internal.FieldPath;
import io.sortwatch.input.internal.RecordPart;
import io.sortwatch.text.internal.Escaping;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The names of a table's columns. Every column also answers to its position: #1, #2 and so on. */
public final class Columns {
  private static final int SHOWN = 50;
  private static final Pattern POSITION = Pattern.compile("#[1-9]\\d{0,8}");
  private static final Pattern WORD_BREAKS = Pattern.compile("^#\\h*|[\\h\\s_.-]+");

  /** Ways to compare two names. A looser one is tried only if the stricter ones find nothing. */
  private static final List<UnaryOperator<String>> SPELLINGS =
      List.of(
          name -> name, Columns::folded, name -> WORD_BREAKS.matcher(folded(name)).replaceAll(""));

  private final List<String> names;
  private final List<String> unique;
  private final Map<String, Integer> found = new HashMap<>();
  private @Nullable Boolean leadsIntoCell;

  Columns(List<String> names) {
    this.names = List.copyOf(names);
    Map<String, Long> uses =
        names.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    unique =
        IntStream.range(0, names.size())
            .mapToObj(
                i ->
                    names.get(i).isEmpty() || uses.getOrDefault(names.get(i), 0L) > 1
                        ? "#" + (i + 1)
                        : names.get(i))
            .toList();
  }

  int size() {
    return names.size();
  }

  /** Returns the header's text for a column, which may be empty or repeated. */
  String heading(int column) {
    return column < names.size() ? names.get(column) : "";
  }

  /** Returns a name that no other column has. */
  String name(int column) {
    return unique.get(column);
  }

  /** Returns the columns that a {@code field:} could mean by name. */
  List<Integer> named(String path) {
    for (UnaryOperator<String> spelling : SPELLINGS) {
      for (String wanted : List.of(path, new FieldPath(path).dotted())) {
        String key = spelling.apply(wanted);
        List<Integer> matches =
            IntStream.range(0, names.size())
                .filter(i -> !key.isEmpty() && spelling.apply(names.get(i)).equals(key))
                .boxed()
                .toList();
        if (!matches.isEmpty()) {
          return matches;
        }
      }
    }
    return List.of();
  }

  /** Returns the one column that the path selects, or -1. */
  int indexOf(String path) {
    int position = names.contains(path) ? 0 : position(path);
    if (position > 0) {
      return position <= size() ? position - 1 : -1;
    }
    List<Integer> matches = named(path);
    return matches.size() == 1 ? matches.get(0) : -1;
  }

  /** Returns whether the path starts with a column's name, and so may lead into JSON in a cell. */
  boolean startsPath(String path) {
    String dotted = new FieldPath(path).dotted();
    return unique.stream().anyMatch(name -> dotted.startsWith(name + "."));
  }

  /** Returns whether any field is inside a cell. The answer is kept: pass the same fields. */
  boolean leadsIntoCell(List<RecordPart> fields) {
    if (leadsIntoCell == null) {
      leadsIntoCell =
          fields.stream().anyMatch(f -> named(f.name()).isEmpty() && startsPath(f.name()));
    }
    return leadsIntoCell;
  }

  /** Drops the word with which W3C and Zeek logs start their header, and which heads no column. */
  static List<String> withoutFieldsMark(List<String> cells) {
    boolean marked =
        cells.size() > 1 && (cells.get(0).equals("#Fields:") || cells.get(0).equals("#fields"));
    return marked ? cells.subList(1, cells.size()) : cells;
  }

  /** Returns the N of a path #N, or else 0. */
  static int position(String path) {
    return POSITION.matcher(path).matches() ? Integer.parseInt(path.substring(1)) : 0;
  }

  /** Returns the one column that the source selects. */
  public int find(RecordPart source) throws FileRefusal {
    Integer column = found.get(source.name());
    if (column == null) {
      column = search(source);
      found.put(source.name(), column);
    }
    return column;
  }

  /** Returns the names, for a message. */
  String listed() {
    return list(IntStream.range(0, size()).boxed().toList());
  }

  private int search(RecordPart source) throws FileRefusal {
    String path = source.name();
    int column = indexOf(path);
    if (column >= 0) {
      return column;
    }
    if (names.stream().anyMatch(name -> name.startsWith(path + "="))) {
      throw new FileRefusal(
          "The file has name=value pairs, not columns: pass %s 'match:\\b%s=(\\S+)'."
              .formatted(source.option(), Escaping.shortened(path)));
    }
    List<Integer> matches = position(path) > 0 && !names.contains(path) ? List.of() : named(path);
    throw new FileRefusal(
        matches.isEmpty()
            ? "%s names the column %s, but the table has %s."
                .formatted(source.option(), Escaping.quoted(path), listed())
            : "%s %s is ambiguous: write field: and exactly one of %s."
                .formatted(source.option(), Escaping.quoted(path), list(matches)));
  }

  private String list(List<Integer> columns) {
    return columns.stream()
        .limit(SHOWN)
        .map(column -> Escaping.shortened(name(column)))
        .collect(Collectors.joining(", ", "", columns.size() > SHOWN ? ", and more" : ""));
  }

  private static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }
}
