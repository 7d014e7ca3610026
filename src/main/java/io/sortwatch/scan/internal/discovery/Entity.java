package io.sortwatch.scan.internal.discovery;

import io.sortwatch.input.Selection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whose order a topic keeps.
 *
 * @param groupBy what makes a series within a partition, as {@code --group-by} takes each part
 * @param producer the field that says whose shared counter a record has
 */
public record Entity(List<String> groupBy, Standing standing, @Nullable String producer) {
  static final Entity NONE = new Entity(List.of("partition"), Standing.NONE, null);
  static final Entity KEY = new Entity(List.of("key"), Standing.CERTAIN, null);

  /** How sure it is that the records of one entity belong in order. */
  public enum Standing {
    /** There is no entity, and the partition is the series. */
    NONE,
    /** A field names the record's owner, but nothing shows that its order is kept or needed. */
    LIKELY,
    /** It is the key, or was given, or has a counter of its own. */
    CERTAIN,
    /** It is not the key, and has versions or states, so it needs a partition of its own. */
    NEEDS_KEY
  }

  /** Returns whether disorder within it is ordinary, up to the tolerance. */
  public boolean isTolerant() {
    return standing == Standing.NONE || standing == Standing.LIKELY;
  }

  public boolean isKey() {
    return groupBy.equals(KEY.groupBy);
  }

  /** Returns whether findings name keys, and not the values of a field. */
  public boolean blamesKeys() {
    return standing == Standing.NONE || groupBy.contains("key");
  }

  /** Returns the selection, grouped by this entity. */
  public Selection group(Selection selection) {
    return selection.withGroups(groupBy);
  }
}
