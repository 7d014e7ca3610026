package io.sortwatch.http.internal.page;

import io.sortwatch.http.internal.GroupLabel;
import org.jspecify.annotations.Nullable;

/** A series within its topic. The group is a {@link GroupLabel}. */
record SeriesKey(int partition, String group) {
  static SeriesKey of(int partition, @Nullable String group) {
    return new SeriesKey(partition, GroupLabel.of(group));
  }
}
