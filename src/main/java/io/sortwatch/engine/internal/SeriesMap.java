package io.sortwatch.engine.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The series of one window that are on the heap, by their groups. */
final class SeriesMap extends DenseMap<String, OpenSeries> {
  @Override
  int hashOf(@Nullable String group) {
    if (group == null) {
      return 0;
    }
    long hash = SEED + group.length();
    int i = 0;
    for (; i + 4 <= group.length(); i += 4) {
      hash = mix(hash, pair(group, i) << Integer.SIZE | pair(group, i + 2));
    }
    for (; i < group.length(); i++) {
      hash = mix(hash, group.charAt(i));
    }
    return finish(hash);
  }

  @Override
  boolean hasKey(OpenSeries series, @Nullable String group) {
    return Objects.equals(series.group, group);
  }

  private static long pair(String text, int at) {
    return (long) text.charAt(at) << Character.SIZE | text.charAt(at + 1);
  }
}
