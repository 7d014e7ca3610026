package io.sortwatch.input.internal;

import io.sortwatch.input.HeaderLookup;
import io.sortwatch.schema.SchemaSettings;
import io.sortwatch.schema.internal.SchemaDecoder;
import io.sortwatch.schema.internal.UndecodableException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fills the selected fields and matches from a payload. Avro and Protobuf are first decoded to
 * JSON, so everything after this works alike for all three. It belongs to one thread.
 */
final class PayloadReader {
  private final List<Field> matches;
  private final @Nullable FieldScan scan;
  private final @Nullable SchemaDecoder decoder;
  private final @Nullable RecordPart searched;
  private boolean partial;

  PayloadReader(List<Field> parts, SchemaSettings schemas) {
    List<Field> fields = parts.stream().filter(part -> part.source.isField()).toList();
    matches = parts.stream().filter(part -> part.source.isMatch()).toList();
    scan = fields.isEmpty() ? null : new FieldScan(fields);
    List<String> paths = fields.stream().map(field -> field.source.name()).toList();
    decoder = schemas.hasFile() || schemas.hasRegistry() ? schemas.decoder(paths) : null;
    searched =
        parts.stream()
            .map(part -> part.source)
            .filter(RecordPart::isSearched)
            .findAny()
            .orElse(null);
  }

  void topic(@Nullable String name) {
    if (decoder != null) {
      decoder.topic(name);
    }
  }

  /** Returns whether any field or match is selected. */
  boolean hasWork() {
    return searched != null;
  }

  /** Returns whether payloads and keys may have a schema. */
  boolean decodes() {
    return decoder != null;
  }

  /** Returns whether the last search decoded only the selected members of the record. */
  boolean sawOnlyPart() {
    return partial;
  }

  void search(byte[] payload, HeaderLookup headers, boolean whole) throws Unreadable {
    partial = false;
    boolean selective = !whole && matches.isEmpty();
    byte[] decoded = decoded(payload, headers, selective);
    try {
      byte[] content = decoded != null ? decoded : Payloads.content(payload);
      if (scan != null) {
        scan.scan(content);
      }
      if (!matches.isEmpty()) {
        match(content);
      }
    } catch (Unreadable e) {
      throw decoded != null || searched == null
          ? e
          : Payloads.explain(payload, e, searched, headers);
    }
    partial = selective && decoded != null;
  }

  /** Returns the payload as JSON if it is Avro or Protobuf, and otherwise as it is. */
  byte[] whole(byte[] payload, HeaderLookup headers) throws Unreadable {
    byte[] decoded = decoded(payload, headers, false);
    return decoded != null ? decoded : payload;
  }

  /** Returns an Avro or Protobuf key as JSON, or null for any other key. */
  @Nullable String key(byte[] key, HeaderLookup headers) throws Unreadable {
    try {
      return decoder == null ? null : decoder.key(key, headers::last);
    } catch (UndecodableException e) {
      throw unreadable(e);
    }
  }

  private void match(byte[] content) throws Unreadable {
    // Other control characters pass, since FIX separates its fields with one.
    if (content.length > 0 && content[0] == 0) {
      throw Unreadable.malformed("is not text");
    }
    String text = Encodings.text(content);
    for (Field match : matches) {
      match.search(text);
    }
  }

  private byte @Nullable [] decoded(byte[] payload, HeaderLookup headers, boolean selective)
      throws Unreadable {
    if (decoder == null) {
      return null;
    }
    try {
      return selective
          ? decoder.selected(payload, headers::last)
          : decoder.whole(payload, headers::last);
    } catch (UndecodableException e) {
      throw unreadable(e);
    }
  }

  private static Unreadable unreadable(UndecodableException e) {
    return e.isLimit() ? Unreadable.limit(e.problem()) : Unreadable.malformed(e.problem());
  }
}
