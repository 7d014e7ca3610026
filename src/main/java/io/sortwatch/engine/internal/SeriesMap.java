package io.sortwatch.engine.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The series of one window that are on the heap, by their groups. */
final class SeriesMap extends DenseMap<String, OpenSeries> {
  @Override
  int hashOf(@Nullable String group) {
    long hash = SEED;
    for (int i = 0; group != null && i < group.length(); i++) {
      hash = mix(hash, group.charAt(i));
    }
    return finish(hash);
  }

  @Override
  boolean hasKey(OpenSeries series, @Nullable String group) {
    return Objects.equals(series.group, group);
  }
}
