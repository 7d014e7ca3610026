package io.sortwatch.drift;

import io.sortwatch.drift.Drift.Change;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** One series under test. As in the processor, its state is stored between windows. */
final class Watched {
  private final AlertRules rules;
  private final List<Integer> fired = new ArrayList<>();
  private final List<Integer> resolved = new ArrayList<>();
  private final List<Change> changes = new ArrayList<>();
  private byte[] state = new Drift().toBytes();
  private int windows;

  Watched(AlertRules rules) {
    this.rules = rules;
  }

  Watched() {
    this(AlertRules.defaults());
  }

  static Watched stored(AlertRules rules, byte[] state) {
    Watched series = new Watched(rules);
    series.state = state;
    return series;
  }

  /** Returns a series with the same state, whose windows and alerts are counted from here. */
  Watched copy() {
    return stored(rules, state);
  }

  Watched window(long n, double invPerN) {
    return observe(drift -> drift.observe(rules, n, invPerN));
  }

  Watched window(long n, double invPerN, long spanMs) {
    return observe(drift -> drift.observe(rules, n, invPerN, spanMs));
  }

  Watched window(Disorder.Window window) {
    return window(window.n(), window.invPerN(), window.spanMs());
  }

  Watched pooledWindow(long n, double staleShare, long spanMs) {
    return observe(drift -> drift.observePooled(rules, n, staleShare, spanMs));
  }

  private Watched observe(Function<Drift, List<Change>> window) {
    Drift drift = drift();
    windows++;
    for (Change change : window.apply(drift)) {
      changes.add(change);
      (change.firing() ? fired : resolved).add(windows);
    }
    state = drift.toBytes();
    return this;
  }

  /** Adds windows of 1,000 values. */
  Watched levels(double... levels) {
    for (double level : levels) {
      window(1000, level);
    }
    return this;
  }

  Watched steady(int count, double level) {
    for (int i = 0; i < count; i++) {
      levels(level);
    }
    return this;
  }

  Drift drift() {
    return Drift.fromBytes(state);
  }

  /** Returns the windows that fired an alert, counting from 1. */
  List<Integer> fired() {
    return fired;
  }

  List<Integer> resolved() {
    return resolved;
  }

  List<Change> changes() {
    return changes;
  }
}
