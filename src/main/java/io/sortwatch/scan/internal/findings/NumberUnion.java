package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.findings.NumberSpan.Gap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The numbers that any of several spans has, as ascending ranges that do not touch. */
final class NumberUnion {
  private final long[] froms;
  private final long[] tos;
  private int ranges;
  private double overlap;

  NumberUnion(List<NumberSpan> spans) {
    int pieces = spans.stream().mapToInt(span -> span.gaps().size() + 1).sum();
    froms = new long[pieces];
    tos = new long[pieces];
    int count = 0;
    for (NumberSpan span : spans) {
      long from = Math.max(span.first, span.keptFrom);
      for (Gap gap : span.gaps()) {
        count = addPiece(count, from, gap.from() - 1);
        from = gap.to() + 1;
      }
      count = addPiece(count, from, span.highest);
    }
    // The union of ranges depends only on where they begin and end, not on which end is whose.
    Arrays.sort(froms, 0, count);
    Arrays.sort(tos, 0, count);
    for (int i = 0; i < count; i++) {
      if (ranges > 0 && froms[i] - 1 <= tos[ranges - 1]) {
        overlap += Math.max(0, tos[ranges - 1] - froms[i] + 1);
      } else {
        froms[ranges++] = froms[i];
      }
      tos[ranges - 1] = tos[i];
    }
  }

  /** Returns how many numbers the spans have in common, each counted for every further span. */
  double overlap() {
    return overlap;
  }

  /** Returns how many of the gap's numbers are in the union. */
  double sizeWithin(Gap gap) {
    double size = 0;
    for (int i = firstReaching(gap.from()); i < ranges && froms[i] <= gap.to(); i++) {
      size += Math.min(tos[i], gap.to()) - Math.max(froms[i], gap.from()) + 1.0;
    }
    return size;
  }

  /** Returns the parts of the gap that are not in the union. */
  List<Gap> missingWithin(Gap gap) {
    List<Gap> missing = new ArrayList<>();
    long from = gap.from();
    for (int i = firstReaching(from); i < ranges && from <= gap.to(); i++) {
      if (froms[i] > from) {
        missing.add(new Gap(from, Math.min(froms[i] - 1, gap.to()), gap.offset(), gap.excused()));
      }
      from = tos[i] + 1;
    }
    return missing;
  }

  private int addPiece(int count, long from, long to) {
    if (from > to) {
      return count;
    }
    froms[count] = from;
    tos[count] = to;
    return count + 1;
  }

  private int firstReaching(long number) {
    int found = Arrays.binarySearch(tos, 0, ranges, number);
    return found >= 0 ? found : -found - 1;
  }
}
