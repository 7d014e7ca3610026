package io.sortwatch.report.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The fields of one kind of JSON object, in the order written. The first is always written. */
public record FieldTable<T>(List<PublishedField<T, ?>> rows) {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();
  private static final ThreadLocal<JsonBuffer> BUFFER = ThreadLocal.withInitial(JsonBuffer::new);

  public FieldTable<T> without(Set<String> names) {
    return new FieldTable<>(rows.stream().filter(row -> !names.contains(row.name)).toList());
  }

  /** Returns one line of UTF-8. */
  public byte[] json(T record) {
    JsonBuffer buffer = BUFFER.get();
    boolean written = false;
    try {
      write(buffer.json, record);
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

  void write(JsonGenerator json, T record) throws IOException {
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).write(json, record, i == 0);
    }
    json.writeRaw('}');
  }

  void writeArray(JsonGenerator json, List<T> records) throws IOException {
    json.writeRaw('[');
    for (int i = 0; i < records.size(); i++) {
      json.writeRaw(i == 0 ? "" : ",");
      write(json, records.get(i));
    }
    json.writeRaw(']');
  }

  /** Takes a record that has only its required fields, and adds the others that the JSON has. */
  public T readOptional(JsonFields json, T required) {
    T record = required;
    for (PublishedField<T, ?> row : rows) {
      record = row.read(json, record);
    }
    return record;
  }

  /** Returns every field by name. Two records are equal if these are. */
  public Map<String, @Nullable Object> values(T record) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    rows.forEach(row -> values.put(row.name, row.valueIn(record)));
    return values;
  }

  /**
   * One generator for each thread, since making one allocates more than a result does. It sees only
   * bare values, because the rows write the punctuation.
   */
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
