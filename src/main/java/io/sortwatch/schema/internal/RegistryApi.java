package io.sortwatch.schema.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.sortwatch.schema.internal.RegistryHttp.Answer;
import java.net.URLEncoder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The questions that are put to a registry with Confluent's API. */
final class RegistryApi {
  /**
   * A schema ready for use.
   *
   * @param onlyForValues whether the registry says that no key is written with it
   * @param digest the same for two schemas only if either can stand in for the other
   * @param textLength the length of the text that it was made from
   */
  record Fetched(
      BodyDecoder decoder, FieldRules rules, boolean onlyForValues, String digest, int textLength) {
    byte[] decode(Frame frame, JsonOutput out) throws UndecodableException {
      return decoder.framed(frame, out.under(rules));
    }
  }

  private static final Logger LOG = LoggerFactory.getLogger(RegistryApi.class);

  /** The start of a subject outside the default context, as in {@code :.eu:orders-value}. */
  private static final Pattern CONTEXT = Pattern.compile("^:\\.[^:]*:");

  private static final int PAGE = 200;
  private static final int LISTING_REQUESTS = 2000;

  private final RegistryAccess access;
  private final RegistryHttp http;
  private final MessageChoice choice;
  private volatile @Nullable String lastReadPath;

  RegistryApi(RegistryAccess access, @Nullable String message) {
    this.access = access;
    this.http = new RegistryHttp(access);
    this.choice = new MessageChoice(message, false);
  }

  /** Returns if the registry answers as one. A login may be allowed only one of the questions. */
  void check() throws RegistryFailure {
    Answer subjects = http.get("/subjects?limit=1");
    if (subjects.status() == 200 && (subjects.body().isArray() || subjects.tooLarge())) {
      return;
    }
    Answer schema = subjects.status() == 401 ? subjects : http.get("/schemas/ids/1");
    if (!holdsSchema(schema) && !schema.isRefusal()) {
      throw unusable(subjects.status() == 403 ? subjects : schema);
    }
  }

  /** Returns whether the registry is up and takes the login, whatever it says of one id. */
  boolean answersOtherRequests() {
    try {
      requireAnswers();
      return true;
    } catch (RegistryFailure e) {
      return false;
    }
  }

  Fetched fetch(SchemaId id) throws RegistryFailure, BadSchemaException {
    Answer answer = byId(id);
    if (!holdsSchema(answer)) {
      throw BadSchemaException.unknownId(whyNot(answer));
    }
    JsonNode root = answer.body();
    FieldRules rules = FieldRules.of(root);
    String type = root.path("schemaType").asText("AVRO");
    boolean needsText = !type.equals("JSON") || !rules.isEmpty();
    String text = needsText ? root.path("schema").asText() : "{}";
    References references = new References(text);
    if (needsText) {
      references.addAll(root);
    }
    Set<String> referred = new LinkedHashSet<>(references.texts.values());
    BodyDecoder decoder =
        switch (type) {
          case "AVRO" -> Formats.avro(text, referred, null);
          case "PROTOBUF" -> Formats.protobuf(text, references.texts::get, choice);
          case "JSON" ->
              new JsonSchemaDecoder(
                  rules, Stream.concat(Stream.of(text), referred.stream()).toList());
          default ->
              throw new BadSchemaException(
                  "is of the type " + BadSchemaException.plain(type) + ", which is not read");
        };
    boolean onlyForValues = id.ofKey() && isOnlyForValues(id);
    String digest =
        digest(
            type,
            text,
            references.texts,
            root.path("ruleSet"),
            root.path("metadata"),
            onlyForValues);
    return new Fetched(decoder, rules, onlyForValues, digest, references.length);
  }

  /** Returns the ids of all schemas, or as many of them as the registry will tell. */
  Set<SchemaId> listIds() throws RegistryFailure {
    // A registry without contexts lists nothing for their wildcard, so it is then asked without.
    for (String contexts : List.of("&subjectPrefix=" + encoded(":*:"), "")) {
      Set<SchemaId> ids = new HashSet<>();
      for (int page = 0; page < LISTING_REQUESTS; page++) {
        List<JsonNode> schemas =
            list("/schemas?deleted=true&limit=" + PAGE + "&offset=" + page * PAGE + contexts);
        schemas.forEach(schema -> addIds(schema, ids));
        if (schemas.size() != PAGE) {
          break;
        }
      }
      if (!ids.isEmpty()) {
        return ids;
      }
    }
    return listIdsBySubject();
  }

  RegistryFailure silent() {
    return http.failure("is not answering", false);
  }

  private Set<SchemaId> listIdsBySubject() throws RegistryFailure {
    Set<SchemaId> ids = new HashSet<>();
    int requests = 0;
    for (JsonNode subject : list("/subjects?deleted=true")) {
      String versions = versionsPath(subject.asText());
      if (++requests > LISTING_REQUESTS) {
        break;
      }
      for (JsonNode version : list(versions + "?deleted=true")) {
        if (++requests <= LISTING_REQUESTS) {
          addIds(http.get(versions + "/" + version.asInt() + "?deleted=true").body(), ids);
        }
      }
    }
    return ids;
  }

  private List<JsonNode> list(String path) throws RegistryFailure {
    JsonNode body = http.get(path).body();
    return body.isArray() ? StreamSupport.stream(body.spliterator(), false).toList() : List.of();
  }

  private static void addIds(JsonNode schema, Set<SchemaId> ids) {
    if (schema.path("id").isInt()) {
      ids.add(SchemaId.of(schema.path("id").asInt()));
    }
    String guid = schema.path("guid").asText();
    if (guid.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
      ids.add(SchemaId.of(UUID.fromString(guid)));
    }
  }

  private Answer byId(SchemaId id) throws RegistryFailure, BadSchemaException {
    String path = id.guid() == null ? "/schemas/ids/" + id.number() : "/schemas/guids/" + id.guid();
    String subject = subject(id);
    if (subject == null) {
      return schema(path);
    }
    Answer answer = schema(path + "?subject=" + encoded(subject));
    if (answer.status() != 403) {
      return answer;
    }
    // The login may read this id under another subject. With one context, the schema is the same.
    Answer bare = http.get(path);
    if (!holdsSchema(bare)
        || optionalList("/contexts").stream().anyMatch(name -> !name.asText().equals("."))) {
      return answer;
    }
    LOG.warn(
        "The schema registry refuses schema {} under the subject {}, so it is read from the default"
            + " context. If the topic's schemas are in another, let the login read that subject.",
        id,
        BadSchemaException.plain(subject));
    return bare;
  }

  /** In a named context no subject is sent: it would hide the ids of other naming strategies. */
  private @Nullable String subject(SchemaId id) {
    return access.namesContext() ? null : id.subject();
  }

  private boolean isOnlyForValues(SchemaId id) throws RegistryFailure {
    String subject = subject(id);
    List<JsonNode> uses =
        optionalList(
            "/schemas/ids/%s/versions?deleted=true%s"
                .formatted(id.number(), subject == null ? "" : "&subject=" + encoded(subject)));
    return !uses.isEmpty()
        && uses.stream().allMatch(use -> use.path("subject").asText().endsWith("-value"));
  }

  /** Asks what some registries cannot answer. An error is an outage only if other requests fail. */
  private List<JsonNode> optionalList(String path) throws RegistryFailure {
    try {
      return list(path);
    } catch (RegistryFailure e) {
      requireAnswers();
      return List.of();
    }
  }

  /** Returns an answer that holds the schema, or one that refuses this schema and not all. */
  private Answer schema(String path) throws RegistryFailure, BadSchemaException {
    Answer answer = http.get(path);
    if (mayRefuseOne(answer) && !answer.isRefusal()) {
      // A proxy with no registry behind it says 404 too, and a login that has lapsed gets 403.
      requireAnswers();
      answer = http.get(path);
    }
    if (answer.tooLarge()) {
      throw DecodeLimits.schemaTooLarge();
    }
    if (holdsSchema(answer)) {
      lastReadPath = path;
    } else if (!mayRefuseOne(answer)) {
      throw unusable(answer);
    }
    return answer;
  }

  /** A login that may list nothing can still be tried on a schema that it has read. */
  private void requireAnswers() throws RegistryFailure {
    try {
      check();
    } catch (RegistryFailure e) {
      String path = lastReadPath;
      if (path == null || !holdsSchema(http.get(path))) {
        throw e;
      }
    }
  }

  private static boolean mayRefuseOne(Answer answer) {
    return answer.status() / 100 == 4 && answer.status() != 401;
  }

  /** Returns what follows "which" in a sentence about a schema that was not given. */
  private static String whyNot(Answer answer) {
    if (answer.status() == 403) {
      return "the registry refuses with HTTP status 403: let the login read its subject. Redpanda"
          + " also answers so for a schema that it lacks: check --schema-registry";
    }
    return answer.status() == 404
        ? "the registry does not know: check --schema-registry. Karapace also answers so when the"
            + " login has no ACL to read the subject"
        : "the registry refuses with HTTP status " + answer.status() + ": check --schema-registry";
  }

  private static String digest(Object... parts) {
    try {
      byte[] json = RegistryHttp.JSON.valueToTree(parts).toString().getBytes(UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(json));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static boolean holdsSchema(Answer answer) {
    return answer.status() == 200 && answer.body().path("schema").isTextual();
  }

  private RegistryFailure unusable(Answer answer) {
    return http.failure(
        answer.status() == 401 || answer.status() == 403
            ? "refused the login with HTTP status %s: %s"
                .formatted(answer.status(), access.loginAdvice())
            : "does not answer as a registry (HTTP status %s): check the URL and its path"
                .formatted(answer.status()),
        true);
  }

  private static String versionsPath(String subject) {
    return "/subjects/" + encoded(subject) + "/versions";
  }

  private static String encoded(String subject) {
    return URLEncoder.encode(subject, UTF_8).replace("+", "%20");
  }

  /** All that one schema refers to, by name, each before any that uses it. */
  private final class References {
    private final Map<String, String> texts = new LinkedHashMap<>();
    private final Set<String> started = new HashSet<>();
    private int length;

    References(String root) throws BadSchemaException {
      count(root);
    }

    void addAll(JsonNode schema) throws RegistryFailure, BadSchemaException {
      for (JsonNode reference : schema.path("references")) {
        String name = reference.path("name").asText();
        if (started.add(name)) {
          JsonNode target = resolve(reference, schema.path("subject").asText());
          count(target.path("schema").asText());
          addAll(target);
          texts.put(name, target.path("schema").asText());
        }
      }
    }

    /** A subject that names no context is in that of the schema which refers to it. */
    private JsonNode resolve(JsonNode reference, String referrer)
        throws RegistryFailure, BadSchemaException {
      String named = reference.path("subject").asText();
      Matcher context = CONTEXT.matcher(referrer);
      String subject =
          context.find() && !CONTEXT.matcher(named).find() ? context.group() + named : named;
      int version = reference.path("version").asInt();
      Answer target = schema(versionsPath(subject) + "/" + version + "?deleted=true");
      if (!holdsSchema(target)) {
        throw new BadSchemaException(
            "refers to version %s of the subject %s, which %s"
                .formatted(version, BadSchemaException.plain(subject), whyNot(target)));
      }
      return target.body();
    }

    private void count(String text) throws BadSchemaException {
      length += text.length();
      if (length > DecodeLimits.SCHEMA_BYTES || started.size() > DecodeLimits.SCHEMA_REFERENCES) {
        throw DecodeLimits.schemaTooLarge();
      }
    }
  }
}
