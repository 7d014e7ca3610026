package io.sortwatch.count;

/** Stage two. An instance serves one count on one thread, so it may keep scratch space. */
@FunctionalInterface
interface WithinList {
  /** Returns the inversions of {@code list[0, size)}, which it leaves unchanged. */
  long count(long[] list, int size);
}
