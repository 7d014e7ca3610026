package io.sortwatch.count;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.List;
import java.util.SplittableRandom;

/** Measures the largest window in a JVM of its own, whose heap is limited. */
final class HugeWindow {
  static final int VALUES = 10_000_000;

  private static final long MOST_KEPT_BYTES = 1 << 20;

  private HugeWindow() {}

  /** Returns whether each workload is measured within the heap, and leaves nothing behind. */
  static boolean fits(int heapMebibytes, String... workloads)
      throws IOException, InterruptedException {
    List<String> options = List.of("-XX:+UseG1GC", "-Xmx" + heapMebibytes + "m");
    Process process =
        ChildJvm.of(options, HugeWindow.class, workloads).redirectError(Redirect.DISCARD).start();
    return process.waitFor() == 0;
  }

  public static void main(String[] workloads) {
    long before = usedHeap();
    for (String workload : workloads) {
      Measures.of(Shapes.generate(workload, VALUES, new SplittableRandom(1)));
    }
    System.exit(usedHeap() - before <= MOST_KEPT_BYTES ? 0 : 1);
  }

  private static long usedHeap() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
