package io.sortwatch.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.sortwatch.Pause;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A registry on loopback, for what the real one cannot do: GUIDs, logins, rules and outages. */
public final class MockRegistry implements AutoCloseable {
  /** A request's path with its query, and its Authorization header or null. */
  public record Request(String path, String login) {}

  private record Reply(int status, String body, String location) {}

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String UNKNOWN = "{\"error_code\":40403,\"message\":\"Schema not found\"}";

  private final Map<String, Reply> replies = new ConcurrentHashMap<>();
  private final List<Request> requests = Collections.synchronizedList(new ArrayList<>());
  private final Set<Integer> ids = ConcurrentHashMap.newKeySet();
  private final String scheme;
  private final int port;
  private HttpServer server;
  private volatile Reply everyReply;
  private volatile Reply unknown = new Reply(404, UNKNOWN, null);
  private volatile String login;
  private volatile boolean lists;
  private volatile Duration delay = Duration.ZERO;

  public MockRegistry() {
    this(bind(0), "http");
  }

  MockRegistry(HttpServer bound, String scheme) {
    this.scheme = scheme;
    port = bound.getAddress().getPort();
    serve(bound);
    answer("/subjects", 200, "[]");
  }

  public String url() {
    return scheme + "://127.0.0.1:" + port;
  }

  public MockRegistry avro(int id, String schema) {
    return put(id, schema("AVRO", schema));
  }

  public MockRegistry protobuf(int id, String schema) {
    return put(id, schema("PROTOBUF", schema));
  }

  /** Adds an Avro schema whose rule encrypts the whole payload. */
  public MockRegistry encrypted(int id, String schema) {
    ObjectNode answer = schema("AVRO", schema);
    answer
        .putObject("ruleSet")
        .putArray("encodingRules")
        .addObject()
        .put("kind", "TRANSFORM")
        .put("mode", "WRITEREAD")
        .put("type", "ENCRYPT_PAYLOAD");
    return put(id, answer);
  }

  MockRegistry put(int id, ObjectNode schema) {
    ids.add(id);
    return answer("/schemas/ids/" + id, 200, schema.toString());
  }

  /** Returns a registry's answer. Each reference is a name, then a subject, at version 1. */
  static ObjectNode schema(String type, String text, String... references) {
    ObjectNode schema = JSON.createObjectNode().put("schema", text);
    if (!type.equals("AVRO")) {
      schema.put("schemaType", type);
    }
    for (int i = 0; i < references.length; i += 2) {
      schema
          .withArray("references")
          .addObject()
          .put("name", references[i])
          .put("subject", references[i + 1])
          .put("version", 1);
    }
    return schema;
  }

  /** Answers a path. An answer for the path with its query wins over one for the path alone. */
  public MockRegistry answer(String rawPath, int status, Object body) {
    replies.put(rawPath, new Reply(status, body.toString(), null));
    return this;
  }

  void redirect(String rawPath, String location) {
    replies.put(rawPath, new Reply(307, "", location));
  }

  /** Answers every request so, until {@link #recover}. */
  public void fail(int status, String body) {
    everyReply = new Reply(status, body, null);
  }

  public void recover() {
    everyReply = null;
  }

  public MockRegistry requireLogin(String authorization) {
    login = authorization;
    return this;
  }

  /** Answers for an id or subject that it lacks as Redpanda with ACLs does. */
  MockRegistry forbidUnknown() {
    unknown = new Reply(403, "{\"error_code\":403,\"message\":\"Forbidden\"}", null);
    return this;
  }

  void allowListing() {
    lists = true;
  }

  void delay(Duration eachAnswer) {
    delay = eachAnswer;
  }

  public List<Request> requests() {
    return List.copyOf(requests);
  }

  /** Listens again, on the same port, after {@link #close}. */
  public void restart() {
    serve(bind(port));
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private static HttpServer bind(int port) {
    try {
      return HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void serve(HttpServer bound) {
    server = bound;
    server.createContext("/", this::handle);
    server.start();
  }

  private void handle(HttpExchange exchange) throws IOException {
    String given = exchange.getRequestHeaders().getFirst("Authorization");
    requests.add(new Request(exchange.getRequestURI().toString(), given));
    Pause.of(delay);
    Reply reply = reply(exchange.getRequestURI(), given);
    if (reply.location() != null) {
      exchange.getResponseHeaders().set("Location", reply.location());
    }
    // On a connection that stays open, each small answer would wait for a delayed ACK.
    exchange.getResponseHeaders().set("Connection", "close");
    byte[] body = reply.body().getBytes(UTF_8);
    try (exchange) {
      exchange.sendResponseHeaders(reply.status(), body.length == 0 ? -1 : body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private Reply reply(URI uri, String given) {
    String path = replies.containsKey(uri.toString()) ? uri.toString() : uri.getRawPath();
    Reply every = everyReply;
    if (every != null) {
      return every;
    }
    if (login != null && !login.equals(given)) {
      return new Reply(401, "{\"error_code\":401,\"message\":\"Not " + given + "\"}", null);
    }
    if (lists && path.equals("/schemas")) {
      return new Reply(200, ids.stream().map(id -> "{\"id\":" + id + "}").toList() + "", null);
    }
    boolean known = path.matches("/(schemas/ids|subjects)/.*");
    return replies.getOrDefault(
        path, known ? unknown : new Reply(404, "{\"error_code\":404}", null));
  }
}
