package io.sortwatch;

import net.jqwik.api.statistics.Statistics;

/** Keeps a jqwik property from passing because its tries had nothing to check. */
public final class Tries {
  private Tries() {}

  /** Call it in every try. The property fails unless {@code holds} in this percentage of calls. */
  public static void atLeast(int percent, String what, boolean holds) {
    Statistics.label(what)
        .collect(holds)
        .coverage(calls -> calls.check(true).percentage(share -> share >= percent));
  }
}
