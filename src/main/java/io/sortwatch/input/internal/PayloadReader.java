package io.sortwatch.input.internal;

import io.sortwatch.input.HeaderLookup;
import io.sortwatch.schema.SchemaSettings;
import io.sortwatch.schema.internal.SchemaDecoder;
import io.sortwatch.schema.internal.UndecodableException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fills the selected fields and matches from a payload. Avro and Protobuf are first decoded to
 * JSON, so everything after this works alike for all three. It belongs to one thread.
 */
final class PayloadReader {
  private static final byte[] JSON_NULL = {'n', 'u', 'l', 'l'};

  private final List<Field> fields;
  private final List<Field> matches;
  private final @Nullable FieldScan scan;
  private final @Nullable SchemaDecoder decoder;
  private final @Nullable RecordPart searched;
  private final boolean readsChanges;
  private final boolean knowsJsonNull;
  private final List<Field> parts;
  private SharedParsers.@Nullable SharedSearch shared;
  private boolean partial;
  private boolean needsWhole;
  private @Nullable ChangeRecord change;

  PayloadReader(List<Field> parts, SchemaSettings schemas) {
    this.parts = parts;
    fields = parts.stream().filter(part -> part.source.isField()).toList();
    matches = parts.stream().filter(part -> part.source.isMatch()).toList();
    scan = fields.isEmpty() ? null : new FieldScan(fields);
    readsChanges =
        parts.stream().anyMatch(part -> part.source.kind() == RecordPart.PartKind.DEBEZIUM);
    // With no prefix before it, any four bytes could be a record of the schema.
    knowsJsonNull = (scan != null || readsChanges) && !schemas.hasFile();
    List<String> paths = new ArrayList<>(readsChanges ? ChangeRecord.paths() : List.of());
    fields.forEach(field -> paths.add(field.source.name()));
    decoder = schemas.hasFile() || schemas.hasRegistry() ? schemas.decoder(paths) : null;
    searched =
        parts.stream()
            .map(part -> part.source)
            .filter(part -> part.isSearched() || readsChanges)
            .findAny()
            .orElse(null);
  }

  List<Field> parts() {
    return parts;
  }

  /** Has its parts filled by a search that other readers use too. */
  void share(SharedParsers.SharedSearch search) {
    shared = search;
  }

  void topic(@Nullable String name) {
    if (decoder != null) {
      decoder.topic(name);
    }
  }

  /** Returns whether any field, match or change is selected. */
  boolean hasWork() {
    return searched != null;
  }

  /** Returns whether the payload is how a JSON converter writes a tombstone. */
  boolean isJsonNull(byte[] payload) {
    return payload.length == JSON_NULL.length && knowsJsonNull && Arrays.equals(payload, JSON_NULL);
  }

  /** Returns what the last search found for {@code --value debezium}, and otherwise null. */
  @Nullable ChangeRecord change() {
    return change;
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
    PayloadReader common = whole || shared == null ? null : shared.search(payload, headers);
    if (common != null) {
      partial = common.partial;
      change = readsChanges ? common.change : null;
      return;
    }
    partial = false;
    boolean selective = !whole && !needsWhole && matches.isEmpty();
    byte[] decoded = decoded(payload, headers, selective);
    try {
      byte[] content = decoded != null ? decoded : Payloads.content(payload);
      if (readsChanges) {
        change = ChangeRecord.of(content);
      }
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
    // A selective decoding leaves out an object's members, which are the name of its group.
    if (partial && foundObject()) {
      needsWhole = true;
      search(payload, headers, true);
    }
  }

  private boolean foundObject() {
    for (Field field : fields) {
      if (field.isObject()) {
        return true;
      }
    }
    return false;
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
