package io.sortwatch.input.internal.file;

import io.sortwatch.input.Reading;
import io.sortwatch.input.internal.Remedy;
import io.sortwatch.input.internal.Unreadable;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Counts the rows that have a value which cannot be read, and finds the one option that reads most
 * of them. One row's advice may not suit all, since another row may have more decimals.
 */
public final class UnreadRows {
  private static final int MAX_REMEDIES = 64;
  private static final Remedy SCALE = new Remedy.Scale(0, false);

  private final Map<Remedy, Long> votes = new HashMap<>();
  private long count;
  private int mostPlaces;
  private boolean mayBeCounters = true;

  public void add(Unreadable why) {
    if (why.fault() == Reading.Fault.MISSING) {
      return;
    }
    count++;
    Remedy remedy = why.remedy();
    if (remedy instanceof Remedy.Scale scale) {
      mostPlaces = Math.max(mostPlaces, scale.places());
      mayBeCounters &= scale.mayBeCounters();
      remedy = SCALE;
    }
    if (remedy != null && (votes.size() < MAX_REMEDIES || votes.containsKey(remedy))) {
      votes.merge(remedy, 1L, Long::sum);
    }
  }

  public long count() {
    return count;
  }

  /** Returns the words that follow "pass", or null if no option is known to help. */
  public @Nullable String advice() {
    Remedy commonest =
        votes.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(null);
    if (commonest == null) {
      return null;
    }
    // Some values of a hexadecimal or dotted column look like decimal numbers, but not the reverse.
    boolean numeric = commonest.equals(SCALE) || commonest.equals(Remedy.NATURAL);
    if (commonest.equals(Remedy.NATURAL) && votes.containsKey(Remedy.HEX)) {
      return Remedy.HEX.advice();
    }
    if (numeric && votes.containsKey(Remedy.NATURAL)) {
      return Remedy.NATURAL.advice();
    }
    return (numeric ? new Remedy.Scale(mostPlaces, mayBeCounters) : commonest).advice();
  }
}
