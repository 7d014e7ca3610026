package io.sortwatch.drift;

/** One judged window, at the precision with which it is stored. */
record JudgedWindow(float n, float invPerN) {
  boolean unsorted() {
    return invPerN > 0;
  }
}
