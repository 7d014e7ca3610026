package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.checks.CheckSettings;
import io.sortwatch.scan.internal.checks.RecordLog;
import io.sortwatch.scan.internal.checks.SeriesIndex;
import io.sortwatch.scan.internal.discovery.CheckPlan;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What every finding knows of its scan.
 *
 * @param records when all the records came
 * @param tallies those that have been handed out, so that their plots can be kept in time
 */
record ScanContext(
    CheckSettings settings, RecordLog log, boolean plots, TimeSpread records, List<Tally> tallies) {
  CheckPlan plan() {
    return settings.plan();
  }

  Tally newTally() {
    Tally tally = new Tally(this);
    tallies.add(tally);
    return tally;
  }

  /** Returns the word for what findings name. */
  String ownerNoun() {
    return plan().entity().blamesKeys() ? "key" : "group";
  }

  /** Returns how many keys or groups there are to blame. */
  long owners() {
    SeriesIndex blamed = log.blamed;
    return IntStream.range(0, blamed.size())
        .filter(each -> blamed.isNamed(each) && blamed.owner(each) == each)
        .count();
  }

  /** The rows of a file with no times are spread over their numbers. */
  long timeOrRow(long whenMs, long row) {
    return whenMs == RecordLog.ABSENT ? row : whenMs;
  }
}
