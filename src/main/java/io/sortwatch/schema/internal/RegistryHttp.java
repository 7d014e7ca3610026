package io.sortwatch.schema.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;

/** GETs from a registry, bounded in time and size, trying each of its addresses. */
final class RegistryHttp {
  /** A status, and the body as JSON. The body is missing if it is not JSON or is too large. */
  record Answer(int status, JsonNode body, boolean tooLarge) {
    /** Returns whether the registry itself says no, and not a proxy in front of it. */
    boolean isRefusal() {
      int errorCode = body.path("error_code").asInt();
      return tooLarge || (List.of(400, 404, 422).contains(status) && errorCode / 100 == status);
    }
  }

  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(3);
  private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(20);
  private static final int REDIRECTS = 5;
  private static final int BODY_BYTES = 2 * DecodeLimits.SCHEMA_BYTES;
  static final ObjectMapper JSON = new ObjectMapper();

  private final RegistryAccess access;
  private final HttpClient client;
  private volatile int preferred;

  RegistryHttp(RegistryAccess access) {
    this.access = access;
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT_TIMEOUT)
            .followRedirects(HttpClient.Redirect.NEVER);
    SSLContext tls = access.tls();
    client = (tls == null ? builder : builder.sslContext(tls)).build();
  }

  /** Returns the first answer that is not a server's error or a request to come back later. */
  Answer get(String path) throws RegistryFailure {
    List<String> bases = access.bases();
    int first = preferred;
    for (int tried = 1; ; tried++) {
      int index = (first + tried - 1) % bases.size();
      try {
        Answer answer = follow(URI.create(bases.get(index) + path));
        if (answer.status() >= 500 || answer.status() == 408 || answer.status() == 429) {
          throw failure("answers with HTTP status " + answer.status(), false);
        }
        preferred = index;
        return answer;
      } catch (RegistryFailure e) {
        if (tried == bases.size()) {
          throw e;
        }
      }
    }
  }

  RegistryFailure failure(String problem, boolean misconfigured) {
    return new RegistryFailure(
        "The schema registry at %s %s.".formatted(String.join(",", access.bases()), problem),
        misconfigured);
  }

  /** Follows redirects here, so that the login goes to the configured origin and no other. */
  private Answer follow(URI start) throws RegistryFailure {
    URI uri = start;
    for (int hop = 0; hop <= REDIRECTS; hop++) {
      BoundedBody body = new BoundedBody();
      try {
        HttpResponse<Void> response = send(uri, origin(uri).equals(origin(start)), body);
        Optional<String> location = response.headers().firstValue("Location");
        if (response.statusCode() / 100 != 3 || location.isEmpty()) {
          return new Answer(response.statusCode(), body.json(), false);
        }
        uri = uri.resolve(location.get());
      } catch (IllegalArgumentException e) {
        throw failure("redirects to something that is not an HTTP URL", true);
      } catch (RegistryFailure e) {
        if (body.tooLarge) {
          return new Answer(200, MissingNode.getInstance(), true);
        }
        throw e;
      }
      if (start.getScheme().equals("https") && !"https".equalsIgnoreCase(uri.getScheme())) {
        throw failure("redirects from HTTPS to an address without it", true);
      }
    }
    throw failure("redirects more than " + REDIRECTS + " times", true);
  }

  private HttpResponse<Void> send(URI uri, boolean withLogin, BoundedBody body)
      throws RegistryFailure {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(uri)
            .header("Accept", "application/vnd.schemaregistry.v1+json, application/json");
    if (withLogin) {
      access.headers().forEach(request::header);
    }
    CompletableFuture<HttpResponse<Void>> response =
        client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArrayConsumer(body));
    try {
      return response.get(ANSWER_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw explain(e);
    } catch (TimeoutException e) {
      throw failure("is not answering", false);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure("had not answered when the wait was interrupted", false);
    } finally {
      response.cancel(true);
    }
  }

  private RegistryFailure explain(Throwable thrown) {
    boolean tls = false;
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof CertificateException) {
        return failure(
            "has a certificate that is not trusted, or is for another host: set"
                + " registry.ssl.truststore.location",
            true);
      }
      tls |= cause instanceof SSLException;
    }
    // A server that is stopping breaks off a handshake too, so this proves nothing.
    return failure(
        tls
            ? "broke off the TLS handshake: check that it speaks HTTPS, and whether it wants a"
                + " client certificate in registry.ssl.keystore.location"
            : "is not answering",
        false);
  }

  private static String origin(URI uri) {
    int usualPort = "https".equalsIgnoreCase(uri.getScheme()) ? 443 : 80;
    int port = uri.getPort() < 0 ? usualPort : uri.getPort();
    return (uri.getScheme() + "://" + uri.getHost() + ":" + port).toLowerCase(Locale.ROOT);
  }

  /** Collects a body, and ends the exchange if it grows past the limit. */
  private static final class BoundedBody implements Consumer<Optional<byte[]>> {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private volatile boolean tooLarge;

    @Override
    public void accept(Optional<byte[]> part) {
      part.ifPresent(bytes::writeBytes);
      if (bytes.size() > BODY_BYTES) {
        tooLarge = true;
        throw new IllegalStateException("The answer is too large");
      }
    }

    JsonNode json() {
      try {
        return JSON.readTree(bytes.toByteArray());
      } catch (IOException e) {
        return MissingNode.getInstance();
      }
    }
  }
}
