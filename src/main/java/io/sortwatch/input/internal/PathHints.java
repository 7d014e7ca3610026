package io.sortwatch.input.internal;

import io.sortwatch.input.internal.JsonLeaves.Leaf;
import io.sortwatch.text.internal.Escaping;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/**
 * Suggests paths that a record does have. It shows names, and never what they hold. An array is
 * shown as {@code *}, since an index would count only part of it.
 */
final class PathHints {
  private static final int SHOWN = 6;

  /** No path is cut short, which would make it wrong. Past this length, no more are added. */
  private static final int LIST_LENGTH = 500;

  private PathHints() {}

  /** Returns the problem of an object in which no field was selected. */
  static Unreadable choose(byte[] json) {
    List<Leaf> leaves = leaves(json);
    List<Leaf> measurable = leaves.stream().filter(PathHints::isMeasurable).toList();
    return Unreadable.malformed("is a JSON object")
        .fixedBy(
            new Remedy.Other(
                "--value "
                    + (leaves.isEmpty()
                        ? "field:PATH"
                        : list(measurable.isEmpty() ? leaves : measurable))));
  }

  /** Returns the end of a sentence about a path that led to no value. */
  static String suggest(byte[] json, FieldPath path, String option) {
    List<Leaf> leaves = leaves(json);
    String wanted = comparable(path.dotted().replace('[', '.').replace("]", ""));
    String lastName = wanted.substring(Math.max(0, wanted.lastIndexOf('.', wanted.length() - 2)));
    List<Predicate<String>> nearestFirst =
        List.of(
            found -> found.endsWith(wanted),
            found -> found.contains(wanted),
            found -> found.endsWith(lastName));
    for (Predicate<String> near : nearestFirst) {
      List<Leaf> close = leaves.stream().filter(leaf -> near.test(comparable(leaf))).toList();
      if (!close.isEmpty()) {
        return ": try " + option + " " + list(close);
      }
    }
    return leaves.isEmpty() ? "" : ": the record has " + list(leaves);
  }

  private static String comparable(Leaf leaf) {
    return comparable(new FieldPath(leaf.path().substring("field:".length())).dotted());
  }

  private static String comparable(String path) {
    return ("." + path.toLowerCase(Locale.ROOT) + ".").replace(".*", "");
  }

  private static String list(List<Leaf> leaves) {
    List<String> paths = leaves.stream().map(Leaf::path).distinct().toList();
    StringBuilder list = new StringBuilder();
    int shown = 0;
    while (shown < Math.min(paths.size(), SHOWN) && list.length() < LIST_LENGTH) {
      list.append(shown == 0 ? "" : " or ");
      list.append(Escaping.forShell(Escaping.forTerminal(paths.get(shown++))));
    }
    return list + (shown < paths.size() ? ", among others" : "");
  }

  private static List<Leaf> leaves(byte[] json) {
    try {
      return JsonLeaves.of(JsonDialect.FACTORY.createParser(json));
    } catch (IOException e) {
      return List.of();
    }
  }

  private static boolean isMeasurable(Leaf leaf) {
    return Numbers.isNumber(leaf.text()) || Instants.resembles(leaf.text());
  }
}
