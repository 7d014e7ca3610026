package io.sortwatch.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import io.sortwatch.count.Measures;
import io.sortwatch.report.internal.FieldTable;
import io.sortwatch.report.internal.FieldTables;
import io.sortwatch.sequence.SequenceFigures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes the published JSON: one line of UTF-8, with the fields in a fixed order. */
public final class ReportJson {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  /** An {@link Alert} alone does not say what was judged. */
  private static final FieldTable<DetailedAlert> BARE_ALERT =
      FieldTables.ALERT.without(Set.of("scope", "measure"));

  private static final FieldTable<DetailedResult> MEASURES_ALONE =
      FieldTables.RESULT
          .without(Set.of("schemaVersion", "topic", "partition", "firstOffset", "lastOffset"))
          .without(Set.of("windowStart", "windowEnd", "part", "closedBy"));

  private static final ThreadLocal<JsonBuffer> BUFFER = ThreadLocal.withInitial(JsonBuffer::new);

  private ReportJson() {}

  /** Returns the record as it is published, less the fields that it has no component for. */
  public static byte[] write(Report report) {
    if (report instanceof Result result) {
      return writePublication(DetailedResult.of(result));
    }
    if (report instanceof Reject reject) {
      return writePublication(DetailedReject.of(reject));
    }
    return write(BARE_ALERT, DetailedAlert.of((Alert) report));
  }

  /** Returns the record as it is published. */
  public static byte[] writePublication(Publication publication) {
    if (publication instanceof DetailedResult result) {
      return write(FieldTables.RESULT, result);
    }
    if (publication instanceof DetailedReject reject) {
      return write(FieldTables.REJECT, reject);
    }
    return publication instanceof DetailedAlert alert
        ? write(FieldTables.ALERT, alert)
        : write(FieldTables.SUMMARY, (Summary) publication);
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
    Result unplaced =
        new Result("", 0, group, 0, 0, 0, Result.ClosedBy.COUNT, 0, 0, null, measures, lagUnit);
    return write(MEASURES_ALONE, DetailedResult.of(unplaced).withSequence(sequence));
  }

  /** Returns a constant as the JSON spells it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static <T> byte[] write(FieldTable<T> table, T record) {
    JsonBuffer buffer = BUFFER.get();
    boolean written = false;
    try {
      table.write(buffer.json, record);
      buffer.json.flush();
      written = true;
      return buffer.bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      buffer.bytes.reset();
      if (!written) {
        BUFFER.remove();
      }
    }
  }

  /** One generator for a thread's objects, since making one allocates more than a result does. */
  private static final class JsonBuffer {
    final ByteArrayBuilder bytes = new ByteArrayBuilder(); // It takes no lock.
    final JsonGenerator json;

    JsonBuffer() {
      try {
        json = JSON.createGenerator(bytes).setRootValueSeparator(null);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
