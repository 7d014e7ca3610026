package io.sortwatch.input.internal;

import java.util.List;
import java.util.stream.Collectors;

/** Writes a path as {@code --value} takes it. */
public final class PathSpelling {
  /** The step that stands for every element of an array. */
  public static final String EVERY = "*";

  private PathSpelling() {}

  /** Returns {@code field:} and the steps, joined by dots where that is read back the same. */
  public static String of(List<String> steps) {
    String dotted = String.join(".", steps);
    if (!dotted.isEmpty() && !dotted.startsWith("/") && dotted.equals(dotted.strip())) {
      return "field:" + dotted;
    }
    return steps.stream()
        .map(step -> "/" + step.replace("~", "~0").replace("/", "~1"))
        .collect(Collectors.joining("", "field:", ""));
  }
}
