package io.sortwatch.report.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The fields of one kind of JSON object, in the order written. The first is always written. */
public record FieldTable<T>(List<PublishedField<T, ?>> rows) {
  public FieldTable<T> without(Set<String> names) {
    return new FieldTable<>(rows.stream().filter(row -> !names.contains(row.name)).toList());
  }

  /** Takes a generator that is outside any object, and puts no separator between values. */
  public void write(JsonGenerator json, T record) throws IOException {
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
}
