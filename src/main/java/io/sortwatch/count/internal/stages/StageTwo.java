package io.sortwatch.count.internal.stages;

/** Counts within each list. An instance serves one count on one thread, so it may keep buffers. */
@FunctionalInterface
public interface StageTwo {
  /** Returns the inversions of {@code list[0, size)}, which it leaves unchanged. */
  long count(long[] list, int size);
}
