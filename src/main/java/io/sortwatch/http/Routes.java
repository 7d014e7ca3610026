package io.sortwatch.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.sortwatch.http.internal.MonitoredTopic;
import io.sortwatch.http.internal.page.PageView;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLDecoder;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** What each path answers. Only the files named here can be served. */
final class Routes {
  private static final String LIVE = "/health/live";
  private static final String SCRIPT = "text/javascript; charset=utf-8";
  private static final String STYLE = "text/css; charset=utf-8";
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/" + uplotVersion();
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Map<String, Reply> files =
      Map.ofEntries(
          Map.entry("/", file("index.html", "text/html; charset=utf-8")),
          Map.entry("/icon.svg", file("icon.svg", "image/svg+xml")),
          Map.entry("/page.css", file("page.css", STYLE)),
          script("page.js"),
          script("chart.js"),
          script("dom.js"),
          script("format.js"),
          script("kcat.js"),
          script("measures.js"),
          script("overview.js"),
          script("panels.js"),
          script("tables.js"),
          Map.entry("/uplot.css", file(UPLOT + "/dist/uPlot.min.css", STYLE)),
          Map.entry("/uplot.js", file(UPLOT + "/dist/uPlot.iife.min.js", SCRIPT)));
  private final Metrics metrics;
  private final Health health;
  private final Function<MonitoredTopic, PageView> views;

  Routes(Metrics metrics, Health health, Function<MonitoredTopic, PageView> views) {
    this.metrics = metrics;
    this.health = health;
    this.views = views;
  }

  static Reply starting(URI uri) {
    return LIVE.equals(uri.getPath())
        ? Reply.text(200, "live")
        : Reply.text(503, "Sortwatch is starting.");
  }

  Reply answer(URI uri) {
    String path = Objects.requireNonNullElse(uri.getPath(), "");
    return switch (path) {
      case "/metrics" ->
          new Reply(200, "text/plain; version=0.0.4; charset=utf-8", metrics.scrape());
      case LIVE -> check(health.notLive(), "live");
      case "/health/ready" -> check(health.notReady(), "ready");
      case "/page.json" -> view(Objects.requireNonNullElse(uri.getRawQuery(), ""));
      default ->
          files.getOrDefault(
              path, Reply.text(404, "Not found. Try /, /metrics, /health/live or /health/ready."));
    };
  }

  private static Reply check(Optional<String> reason, String otherwise) {
    return reason.map(why -> Reply.text(503, why)).orElseGet(() -> Reply.text(200, otherwise));
  }

  private Reply view(String query) {
    String monitor = parameter(query, "monitor");
    PageView view =
        views.apply(
            new MonitoredTopic(monitor.isEmpty() ? null : monitor, parameter(query, "topic")));
    try {
      return new Reply(200, "application/json", JSON.writeValueAsString(view));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the empty text for one that is absent. */
  private static String parameter(String query, String name) {
    for (String pair : query.split("&", -1)) {
      if (pair.startsWith(name + "=")) {
        return URLDecoder.decode(pair.substring(name.length() + 1), UTF_8);
      }
    }
    return "";
  }

  private static Map.Entry<String, Reply> script(String name) {
    return Map.entry("/" + name, file(name, SCRIPT));
  }

  private static Reply file(String resource, String type) {
    return new Reply(200, type, read(resource));
  }

  private static String uplotVersion() {
    return read("/META-INF/maven/org.webjars.npm/uplot/pom.properties")
        .replaceFirst("(?ms).*^version=(\\S+).*", "$1");
  }

  private static String read(String resource) {
    String path = resource.startsWith("/") ? resource : "internal/page/" + resource;
    try (InputStream in = Routes.class.getResourceAsStream(path)) {
      if (in == null) {
        throw new IllegalStateException(resource + " is missing from the class path.");
      }
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
