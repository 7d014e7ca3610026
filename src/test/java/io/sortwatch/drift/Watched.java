package io.sortwatch.drift;

import io.sortwatch.drift.Drift.Change;
import java.util.ArrayList;
import java.util.List;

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

  Watched window(long n, double invPerN) {
    Drift drift = drift();
    windows++;
    for (Change change : drift.observe(rules, n, invPerN)) {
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
