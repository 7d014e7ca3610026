package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.checks.RowFault;
import io.sortwatch.scan.internal.checks.RowFault.Place;
import java.util.List;
import java.util.Optional;

/** Decides on one kind of finding. */
interface FindingRule {
  /** Takes every fault, and keeps those that bear on it. */
  void accept(RowFault fault, Place place);

  /** Returns the finding, if there is one, and adds a sentence on what it did not count. */
  Optional<Finding> conclude(List<String> notes);
}
