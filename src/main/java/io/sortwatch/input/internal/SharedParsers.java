package io.sortwatch.input.internal;

import io.sortwatch.input.HeaderLookup;
import io.sortwatch.input.Reading;
import io.sortwatch.input.Selection;
import io.sortwatch.schema.SchemaSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads each record for several selections. Those with the same source of schemas have the payload
 * decoded and searched once, for all their fields together. It belongs to one thread.
 */
public final class SharedParsers {
  private final RecordParser[] parsers;
  private final List<SharedSearch> searches = new ArrayList<>();

  public SharedParsers(List<Selection> selections) {
    parsers = new RecordParser[selections.size()];
    Map<SchemaSettings, List<PayloadReader>> bySchemas = new HashMap<>();
    for (int i = 0; i < parsers.length; i++) {
      Selection selection = selections.get(i);
      parsers[i] = new RecordParser(selection, /* readsFile= */ false);
      if (parsers[i].payloads().hasWork()) {
        bySchemas
            .computeIfAbsent(selection.schemas(), same -> new ArrayList<>())
            .add(parsers[i].payloads());
      }
    }
    bySchemas.forEach(
        (schemas, readers) -> {
          if (readers.size() > 1) {
            List<Field> parts = readers.stream().flatMap(each -> each.parts().stream()).toList();
            SharedSearch search = new SharedSearch(new PayloadReader(parts, schemas));
            readers.forEach(reader -> reader.share(search));
            searches.add(search);
          }
        });
  }

  /** Fills in what {@link io.sortwatch.input.RecordReader} gives for each selection. */
  public void read(
      @Nullable String topic,
      byte @Nullable [] key,
      byte @Nullable [] payload,
      long timestampMs,
      HeaderLookup headers,
      Reading[] readings) {
    for (int i = 0; i < searches.size(); i++) {
      searches.get(i).nextRecord(topic);
    }
    for (int i = 0; i < parsers.length; i++) {
      readings[i] = parsers[i].read(topic, key, payload, timestampMs, headers);
    }
  }

  /** One search of each record, made when the first parser asks for it. */
  static final class SharedSearch {
    private final PayloadReader reader;
    private boolean searched;
    private boolean failed;

    private SharedSearch(PayloadReader reader) {
      this.reader = reader;
    }

    /**
     * Returns the reader that has filled every part, or null if it failed. The fault may lie in one
     * selection's field alone, so each parser then searches for itself.
     */
    @Nullable PayloadReader search(byte[] payload, HeaderLookup headers) {
      if (!searched) {
        searched = true;
        try {
          reader.search(payload, headers, false);
        } catch (Unreadable e) {
          failed = true;
        }
      }
      return failed ? null : reader;
    }

    private void nextRecord(@Nullable String topic) {
      reader.topic(topic);
      searched = false;
      failed = false;
    }
  }
}
