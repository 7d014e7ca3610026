package io.sortwatch.input.internal;

import io.sortwatch.input.HeaderLookup;
import io.sortwatch.input.RecordReader;
import io.sortwatch.input.internal.RecordPart.PartKind;
import io.sortwatch.text.internal.Escaping;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Warns, once, that skipped tombstones carry the selected header, and so belong to the series. */
public final class TombstoneWarning {
  private final AtomicBoolean given = new AtomicBoolean();

  void check(RecordPart value, HeaderLookup headers) {
    String warning = due(value, headers);
    if (warning != null) {
      LoggerFactory.getLogger(RecordReader.class).warn(warning);
    }
  }

  /** Returns the warning for the first tombstone that calls for it, and null for any other. */
  public @Nullable String due(RecordPart value, HeaderLookup headers) {
    boolean carried =
        value.kind() == PartKind.HEADER
            && (headers.last(value.name()) != null || headers.last(value.bareName()) != null);
    if (!carried || given.getAndSet(true)) {
      return null;
    }
    return "Records with a null payload carry the header "
        + Escaping.quoted(value.bareName())
        + ", and are skipped as tombstones: pass --tombstones measure to count them.";
  }
}
