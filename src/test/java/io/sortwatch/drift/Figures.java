package io.sortwatch.drift;

/**
 * With {@code -Dsortwatch.figures}, simulations run at full size and print docs/measurements.md's
 * figures.
 */
final class Figures {
  static final boolean WANTED = Boolean.getBoolean("sortwatch.figures");

  private Figures() {}

  static void print(String line) {
    if (WANTED) {
      System.out.println(line);
    }
  }
}
