package io.sortwatch;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** A webhook on loopback. It keeps the messages that it takes. */
public final class MockReceiver implements AutoCloseable {
  public static final String TOKEN = "T0KEN-of-the-hook";

  private final List<JsonNode> messages = new CopyOnWriteArrayList<>();
  private final AtomicInteger requests = new AtomicInteger();
  private final HttpServer server;
  private volatile HttpHandler handler = this::take;

  public MockReceiver() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            requests.incrementAndGet();
            handler.handle(exchange);
          }
        });
    server.start();
  }

  public String address() {
    return "127.0.0.1:" + server.getAddress().getPort();
  }

  public String url() {
    return "http://" + address() + "/hooks/" + TOKEN;
  }

  public void answer(HttpHandler other) {
    handler = other;
  }

  /** Answers with a status, and with headers as names and values in turn. It takes nothing. */
  public void answer(int status, String... headers) {
    answer(
        exchange -> {
          exchange.getRequestBody().readAllBytes();
          for (int i = 0; i < headers.length; i += 2) {
            exchange.getResponseHeaders().add(headers[i], headers[i + 1]);
          }
          exchange.sendResponseHeaders(status, -1);
        });
  }

  public void recover() {
    answer(this::take);
  }

  public int requests() {
    return requests.get();
  }

  public List<JsonNode> messages() {
    return List.copyOf(messages);
  }

  /** Returns the records of all messages. */
  public List<JsonNode> alerts() {
    List<JsonNode> alerts = new ArrayList<>();
    messages.forEach(message -> message.get("alerts").forEach(alerts::add));
    return alerts;
  }

  /** Waits until this many alerts have been sent or counted as omitted, and returns the groups. */
  public List<String> awaitGroups(int count) {
    await().atMost(Duration.ofSeconds(120)).until(() -> alerts().size() + omitted() >= count);
    return alerts().stream().map(alert -> alert.get("group").asText()).toList();
  }

  public long omitted() {
    return messages.stream().mapToLong(message -> message.get("omitted").asLong()).sum();
  }

  private void take(HttpExchange exchange) throws IOException {
    messages.add(new ObjectMapper().readTree(exchange.getRequestBody()));
    exchange.sendResponseHeaders(200, -1);
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
