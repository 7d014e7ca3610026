package io.sortwatch.report;

import org.jspecify.annotations.Nullable;

/** The sums over one group's results in one window. Immutable. */
public final class GroupFigures {
  private final GroupFiguresFields fields;

  private record GroupFiguresFields(@Nullable String group, long n, long inversions, long stale) {}

  private GroupFigures(GroupFiguresFields fields) {
    this.fields = fields;
  }

  public static GroupFigures of(@Nullable String group, long n, long inversions, long stale) {
    return new GroupFigures(new GroupFiguresFields(group, n, inversions, stale));
  }

  public @Nullable String group() {
    return fields.group;
  }

  public long n() {
    return fields.n;
  }

  public long inversions() {
    return fields.inversions;
  }

  public long stale() {
    return fields.stale;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GroupFigures that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return fields.toString();
  }
}
