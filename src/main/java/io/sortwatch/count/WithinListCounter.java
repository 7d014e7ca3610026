package io.sortwatch.count;

/**
 * A routine that counts the inversions within one list, for {@link
 * InversionCounter#paper(WithinListCounter)}. If it takes O(m f(m)) time on m values, the whole
 * count takes O(n + n f(2 + 4 (Inv/n)^2)), since no list is longer than that argument.
 */
@FunctionalInterface
public interface WithinListCounter {
  /**
   * Returns the number of pairs i &lt; j with {@code list[i] > list[j]}. Equal values are not an
   * inversion.
   *
   * <p>The calls of one count come one after another, on the thread that asked for it. Threads that
   * share a counter call its routine at the same time. Whatever the routine throws reaches the
   * caller of the count.
   *
   * @param list two or more of the input's values, of any magnitude, in their input order. The
   *     array is new, so the routine may change it or keep it.
   */
  long count(long[] list);
}
