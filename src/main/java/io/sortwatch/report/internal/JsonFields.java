package io.sortwatch.report.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.sortwatch.report.ReportJson;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Predicate;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/** The fields of one JSON object. A required one that is missing is never given a default. */
public record JsonFields(JsonNode object) {
  public boolean has(String name) {
    return object.hasNonNull(name);
  }

  public long integer(String name) {
    return field(name, node -> node.isInt() || node.isLong()).longValue();
  }

  public OptionalLong optionalInteger(String name) {
    return has(name) ? OptionalLong.of(integer(name)) : OptionalLong.empty();
  }

  public int smallInteger(String name) {
    return field(name, JsonNode::isInt).intValue();
  }

  public double number(String name) {
    return field(name, JsonNode::isNumber).doubleValue();
  }

  public String text(String name) {
    return field(name, JsonNode::isTextual).textValue();
  }

  public @Nullable String optionalText(String name) {
    return has(name) ? text(name) : null;
  }

  /** Returns the first constant for a word from a later release. */
  public <E extends Enum<E>> E constant(String name, E[] constants) {
    String word = text(name);
    for (E constant : constants) {
      if (ReportJson.word(constant).equals(word)) {
        return constant;
      }
    }
    return constants[0];
  }

  public JsonFields nested(String name) {
    return new JsonFields(field(name, JsonNode::isObject));
  }

  public List<JsonFields> elements(String name) {
    List<JsonFields> elements = new ArrayList<>();
    field(name, JsonNode::isArray).forEach(element -> elements.add(new JsonFields(element)));
    return elements;
  }

  private JsonNode field(String name, Predicate<JsonNode> valid) {
    JsonNode node = object.path(name);
    if (!valid.test(node)) {
      throw new SerializationException(
          "This record has no valid \"" + name + "\": check that the serde matches the topic.");
    }
    return node;
  }
}
