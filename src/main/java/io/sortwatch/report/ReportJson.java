package io.sortwatch.report;

import io.sortwatch.count.Measures;
import io.sortwatch.report.internal.FieldTable;
import io.sortwatch.report.internal.FieldTables;
import io.sortwatch.sequence.SequenceFigures;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes the published JSON: one line of UTF-8, with the fields in a fixed order. */
public final class ReportJson {
  /** An {@link Alert} alone does not say what was judged. */
  private static final FieldTable<DetailedAlert> BARE_ALERT =
      FieldTables.ALERT.without(Set.of("scope", "measure"));

  private ReportJson() {}

  /** Returns the record as it is published, less the fields that it has no component for. */
  public static byte[] write(Report report) {
    if (report instanceof Result result) {
      return writePublication(DetailedResult.of(result));
    }
    if (report instanceof Reject reject) {
      return writePublication(DetailedReject.of(reject));
    }
    return BARE_ALERT.json(DetailedAlert.of((Alert) report));
  }

  /** Returns the record as it is published. */
  public static byte[] writePublication(Publication publication) {
    if (publication instanceof DetailedResult result) {
      return FieldTables.RESULT.json(result);
    }
    if (publication instanceof DetailedReject reject) {
      return FieldTables.REJECT.json(reject);
    }
    return publication instanceof DetailedAlert alert
        ? FieldTables.ALERT.json(alert)
        : FieldTables.SUMMARY.json((Summary) publication);
  }

  /** Returns the group and the fields of a result from {@code n} to {@code lagUnit}. */
  public static byte[] write(@Nullable String group, Measures measures, @Nullable String lagUnit) {
    return write(group, measures, lagUnit, null);
  }

  /** Returns the same, and the {@code sequence} figures if there are any. */
  public static byte[] write(
      @Nullable String group,
      Measures measures,
      @Nullable String lagUnit,
      @Nullable SequenceFigures sequence) {
    return FieldTables.MEASURES.json(
        FieldTables.unplaced(group, measures, lagUnit).withSequence(sequence));
  }

  /** Returns a constant as the JSON spells it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
