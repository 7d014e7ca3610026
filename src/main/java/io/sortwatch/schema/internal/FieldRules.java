package io.sortwatch.schema.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * The fields that a schema's {@code ruleSet} encrypts or transforms as a record is written.
 *
 * <p>A rule for fields names tags. A field has a tag in the schema's text, or from a pattern of
 * full names in the schema's metadata. The rest of such a record is as its producer made it.
 */
final class FieldRules {
  static final FieldRules NONE = new FieldRules();

  /** The property that holds a field's tags in Avro and in JSON Schema. */
  static final String TAGS = "confluent:tags";

  private static final Set<String> FIELD_TYPES = Set.of("ENCRYPT", "CEL_FIELD");

  private final Set<String> types = new TreeSet<>();
  private final Set<String> tags = new HashSet<>();
  private final List<String> patterns = new ArrayList<>();
  private final Map<String, Boolean> changedByFullName = new ConcurrentHashMap<>();

  private FieldRules() {}

  /** Takes a registry's answer, and refuses a rule that may change any part of a record. */
  static FieldRules of(JsonNode schema) throws BadSchemaException {
    FieldRules rules = new FieldRules();
    for (String phase : List.of("domainRules", "encodingRules")) {
      for (JsonNode rule : schema.path("ruleSet").path(phase)) {
        if (changesWhatIsWritten(rule)) {
          String type = rule.path("type").asText("a rule");
          if (!FIELD_TYPES.contains(type) || rule.path("tags").isEmpty()) {
            throw refusal(type);
          }
          rules.types.add(type);
          rule.path("tags").forEach(tag -> rules.tags.add(tag.asText()));
        }
      }
    }
    for (Map.Entry<String, JsonNode> tagged : schema.path("metadata").path("tags").properties()) {
      if (rules.appliesTo(tagged.getValue())) {
        rules.patterns.add(tagged.getKey());
      }
    }
    return rules;
  }

  /** A condition only checks a record. Migrations are in a list of their own, for readers. */
  private static boolean changesWhatIsWritten(JsonNode rule) {
    return !rule.path("disabled").asBoolean()
        && !rule.path("kind").asText().equals("CONDITION")
        && !rule.path("mode").asText().equals("READ");
  }

  static BadSchemaException refusal(String type) {
    return new BadSchemaException(
        ("has a ruleSet that may encrypt or transform records (%s), which is not applied:"
                + " use --value timestamp or header:NAME")
            .formatted(BadSchemaException.plain(type)));
  }

  boolean isEmpty() {
    return tags.isEmpty();
  }

  /** Returns the rules' types, to name them in a reject. */
  String types() {
    return String.join(", ", types);
  }

  boolean appliesTo(JsonNode fieldTags) {
    for (JsonNode tag : fieldTags) {
      if (tags.contains(tag.asText())) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a rule changes the field, given the tags that the schema's text gives it. */
  boolean changes(String fullName, Supplier<Collection<?>> ownTags) {
    return changedByFullName.computeIfAbsent(
        fullName,
        name ->
            !Collections.disjoint(tags, ownTags.get())
                || patterns.stream().anyMatch(pattern -> matches(pattern, name)));
  }

  /** Returns whether the metadata may mean a field of this name, wherever that field is. */
  boolean mayChange(String name) {
    for (String pattern : patterns) {
      String last = pattern.substring(pattern.lastIndexOf('.') + 1).replaceFirst("\\[.*", "");
      if (last.contains("**") || matches(last, name)) {
        return true;
      }
    }
    return false;
  }

  /**
   * {@code ?} is one character and {@code *} is any number, but not dots; {@code **} crosses dots.
   * This tracks every prefix of the name that fits, since a regular expression could backtrack.
   */
  private static boolean matches(String wildcards, String name) {
    String pattern = wildcards.replace("**.*", "**");
    boolean[] fits = new boolean[name.length() + 1];
    fits[0] = true;
    for (int at = 0; at < pattern.length(); at++) {
      char symbol = pattern.charAt(at);
      boolean crossesDots = pattern.startsWith("**", at);
      boolean[] next = new boolean[fits.length];
      next[0] = symbol == '*' && fits[0];
      for (int end = 1; end < fits.length; end++) {
        char last = name.charAt(end - 1);
        next[end] =
            symbol == '*'
                ? fits[end] || (next[end - 1] && (crossesDots || last != '.'))
                : fits[end - 1] && (symbol == '?' ? last != '.' : symbol == last);
      }
      fits = next;
    }
    return fits[name.length()];
  }
}
