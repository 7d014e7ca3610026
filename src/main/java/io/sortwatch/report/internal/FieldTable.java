package io.sortwatch.report.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The fields of one kind of JSON object, in the order written. The first is always written. */
public record FieldTable<T>(List<PublishedField<T, ?>> rows) {
  private static final ThreadLocal<JsonLine> LINE = ThreadLocal.withInitial(JsonLine::new);

  public FieldTable<T> without(Set<String> names) {
    return new FieldTable<>(rows.stream().filter(row -> !names.contains(row.name)).toList());
  }

  /** Returns one line of UTF-8. */
  public byte[] json(T record) {
    JsonLine line = LINE.get();
    line.clear();
    write(line, record);
    return line.toBytes();
  }

  void write(JsonLine json, T record) {
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).write(json, record, i == 0);
    }
    json.raw('}');
  }

  void writeArray(JsonLine json, List<T> records) {
    json.raw('[');
    for (int i = 0; i < records.size(); i++) {
      if (i > 0) {
        json.raw(',');
      }
      write(json, records.get(i));
    }
    json.raw(']');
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
