package io.sortwatch.count;

import java.util.List;
import java.util.SplittableRandom;

/**
 * Simulated faults of real streams, which show how the counter does on input that it was not tuned
 * on. A shape that has guided a change to the counter must move to {@link Shapes}.
 */
final class HeldOutShapes {
  static final List<String> WORKLOADS = List.of();

  private HeldOutShapes() {}

  static long[] generate(String shape, int k, int n, SplittableRandom random) {
    throw new IllegalArgumentException("No shape is called '" + shape + "'.");
  }
}
