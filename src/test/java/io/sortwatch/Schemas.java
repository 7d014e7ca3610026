package io.sortwatch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The JSON Schemas in {@code config}, made strict so that an undeclared field is a fault too. */
public final class Schemas {
  private static final Map<String, Schema> BY_KIND = new ConcurrentHashMap<>();

  private Schemas() {}

  /** Returns what is wrong with a result, reject or alert. */
  public static List<String> faults(String kind, byte[] json) {
    return BY_KIND
        .computeIfAbsent(kind, Schemas::load)
        .validate(new String(json, StandardCharsets.UTF_8), InputFormat.JSON)
        .stream()
        .map(Object::toString)
        .toList();
  }

  private static Schema load(String kind) {
    try {
      JsonNode schema =
          new ObjectMapper().readTree(Path.of("config", kind + ".schema.json").toFile());
      return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
          .getSchema(((ObjectNode) schema).put("additionalProperties", false));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
