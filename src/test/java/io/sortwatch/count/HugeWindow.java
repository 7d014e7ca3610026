package io.sortwatch.count;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.List;
import java.util.SplittableRandom;

/** Measures one large window in a JVM of its own, whose heap is limited. */
final class HugeWindow {
  private static final long MOST_KEPT_BYTES = 1 << 20;

  private HugeWindow() {}

  /** Returns whether the window is measured within the heap, and leaves nothing behind. */
  static boolean fits(int heapMebibytes, InversionCounter counter, String workload, int n)
      throws IOException, InterruptedException {
    List<String> options = List.of("-XX:+UseG1GC", "-Xmx" + heapMebibytes + "m");
    Process process =
        ChildJvm.of(options, HugeWindow.class, counter.toString(), workload, Integer.toString(n))
            .redirectError(Redirect.DISCARD)
            .start();
    return process.waitFor() == 0;
  }

  public static void main(String[] args) {
    InversionCounter counter =
        args[0].equals("paper") ? InversionCounter.paper() : InversionCounter.fast();
    long before = usedHeap();
    Measures.of(
        Shapes.generate(args[1], Integer.parseInt(args[2]), new SplittableRandom(1)), counter);
    System.exit(usedHeap() - before <= MOST_KEPT_BYTES ? 0 : 1);
  }

  private static long usedHeap() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
