package io.sortwatch.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Optional;

/** Requests to servers that a test started on loopback. */
final class Web {
  static final Health HEALTHY = new FixedHealth(Optional.empty(), Optional.empty());

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** Gives the same answers every time. */
  record FixedHealth(Optional<String> notLive, Optional<String> notReady) implements Health {}

  private Web() {}

  static InetSocketAddress loopback(int port) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
  }

  static HttpResponse<String> send(String method, URI uri)
      throws IOException, InterruptedException {
    HttpRequest.Builder request = HttpRequest.newBuilder(uri).timeout(Duration.ofSeconds(20));
    return CLIENT.send(
        request.method(method, BodyPublishers.noBody()).build(), BodyHandlers.ofString());
  }

  static HttpResponse<String> get(URI uri) throws IOException, InterruptedException {
    return send("GET", uri);
  }

  static JsonNode json(URI uri) throws IOException, InterruptedException {
    return new ObjectMapper().readTree(get(uri).body());
  }
}
