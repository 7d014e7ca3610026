package io.sortwatch.input.internal;

/** An option that would read a value that was refused. */
public sealed interface Remedy {
  Remedy NATURAL = new Compare("--compare natural");
  Remedy HEX = new Compare("--compare hex");

  /** Returns the words that follow "pass". */
  String advice();

  /** Decimals, of which there are this many. A short one, such as 1.45, may be two counters. */
  record Scale(int places, boolean mayBeCounters) implements Remedy {
    @Override
    public String advice() {
      String counters = " (or --compare natural, if the point separates two counters)";
      return "--scale " + places + " or more" + (mayBeCounters ? counters : "");
    }
  }

  /** Ordered text. */
  record Compare(String advice) implements Remedy {}

  /** Any other advice, complete. */
  record Other(String advice) implements Remedy {}
}
