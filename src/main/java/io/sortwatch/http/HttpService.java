package io.sortwatch.http;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The read-only HTTP server: metrics, health checks and the live page. */
public final class HttpService implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(HttpService.class);
  private static final int MAX_REQUESTS = 64;
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self';"
          + " img-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  /** An address or localhost: the hosts that no outside name server can point at this machine. */
  private static final Pattern FIXED_HOST =
      Pattern.compile("[0-9.]+|\\[[0-9a-f:.]+]|(.+\\.)?localhost");

  private final HttpServer server;
  private final InetSocketAddress requested;
  private final ExecutorService requests =
      new ThreadPoolExecutor(
          0, MAX_REQUESTS, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), HttpService::thread);
  private volatile @Nullable Routes routes;

  private HttpService(HttpServer server, InetSocketAddress requested) {
    this.server = server;
    this.requested = requested;
  }

  /**
   * Takes the port. Until {@link #start}, the process is reported live and not ready.
   *
   * @throws IOException if the host is unknown, or the port is in use
   */
  public static HttpService bind(InetSocketAddress address) throws IOException {
    if (address.isUnresolved()) {
      throw new UnknownHostException(address.getHostString());
    }
    // The JDK's server has no other way to free the thread of a client that stalls.
    System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "10");
    System.getProperties().putIfAbsent("sun.net.httpserver.maxRspTime", "60");
    HttpService service = new HttpService(HttpServer.create(address, 0), address);
    service.server.setExecutor(service.requests);
    service.server.createContext("/", service::handle);
    service.server.start();
    return service;
  }

  /** Serves these. The caller still owns them, and closes them after this service. */
  public void start(Metrics metrics, Health health, Feed feed) {
    routes = new Routes(metrics, health, wanted -> feed.view(wanted, metrics.figures()));
  }

  /** Returns the address of the page, as seen from this machine. It ends in a slash. */
  public URI address() {
    InetAddress host = requested.getAddress();
    String name = host.isAnyLocalAddress() ? "localhost" : host.getHostAddress();
    if (host instanceof Inet6Address && !host.isAnyLocalAddress()) {
      name = "[" + name + "]";
    }
    return URI.create("http://" + name + ":" + server.getAddress().getPort() + "/");
  }

  @Override
  public void close() {
    server.stop(0);
    requests.shutdownNow();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply = answer(exchange);
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", reply.type());
      headers.set("Cache-Control", "no-store");
      headers.set("Content-Security-Policy", POLICY);
      headers.set("X-Content-Type-Options", "nosniff");
      if (exchange.getRequestMethod().equals("HEAD")) {
        exchange.sendResponseHeaders(reply.status(), -1);
      } else {
        byte[] body = reply.body().getBytes(StandardCharsets.UTF_8);
        exchange.sendResponseHeaders(reply.status(), body.length);
        exchange.getResponseBody().write(body);
      }
    }
  }

  private Reply answer(HttpExchange exchange) {
    String method = exchange.getRequestMethod();
    if (!method.equals("GET") && !method.equals("HEAD")) {
      exchange.getResponseHeaders().set("Allow", "GET, HEAD");
      return Reply.text(405, "Sortwatch is read-only: use GET.");
    }
    if (!welcome(exchange.getRequestHeaders().getFirst("Host"))) {
      return Reply.text(
          403, "Sortwatch listens on loopback: ask for it as localhost or by address.");
    }
    Routes current = routes;
    URI uri = exchange.getRequestURI();
    try {
      return current == null ? Routes.starting(uri) : current.answer(uri);
    } catch (RuntimeException e) {
      LOG.warn("Could not answer a request for {}.", uri.getRawPath(), e);
      return Reply.text(500, "Sortwatch could not answer. Its log says why.");
    }
  }

  /** Keeps a web site from reading a loopback server by pointing its own name at it. */
  private boolean welcome(@Nullable String hostHeader) {
    if (hostHeader == null || !requested.getAddress().isLoopbackAddress()) {
      return true;
    }
    String host = hostHeader.toLowerCase(Locale.ROOT).replaceFirst(":[0-9]*$", "");
    return FIXED_HOST.matcher(host).matches() || host.equalsIgnoreCase(requested.getHostString());
  }

  private static Thread thread(Runnable work) {
    Thread thread = new Thread(work, "sortwatch-http");
    thread.setDaemon(true);
    return thread;
  }
}
