package io.sortwatch.count.internal.shortcuts;

/** Reverses long falling stretches, which are the worst case for insertion. */
final class LongFalls {
  /** A look covers five values, so every fall of 16 or more is found. */
  private static final int STRIDE = 12;

  private LongFalls() {}

  /** Reverses the long falls from a place on, and returns the inversions that they had. */
  static long reverse(long[] a, int from) {
    long inversions = 0;
    int done = from;
    int end = Math.min(a.length - 4, Integer.MAX_VALUE - STRIDE);
    for (int i = from; i < end; i += STRIDE) {
      // One branch for four comparisons. An overflow spoils only the guess.
      long falls =
          (a[i + 1] - a[i]) & (a[i + 2] - a[i + 1]) & (a[i + 3] - a[i + 2]) & (a[i + 4] - a[i + 3]);
      if (falls < 0 && i >= done) {
        int start = i;
        while (start > done && a[start - 1] > a[start]) {
          start--;
        }
        done = i + 1;
        while (done < a.length && a[done - 1] > a[done]) {
          done++;
        }
        reverse(a, start, done - 1);
        inversions += (long) (done - start) * (done - start - 1) / 2;
      }
    }
    return inversions;
  }

  private static void reverse(long[] a, int first, int last) {
    for (int low = first, high = last; low < high; low++, high--) {
      long value = a[low];
      a[low] = a[high];
      a[high] = value;
    }
  }
}
