package io.sortwatch.cli;

import io.sortwatch.http.HttpService;
import io.sortwatch.text.internal.Failure;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the live page, the metrics and the health checks are served. */
final class HttpOption {
  private static final String DEFAULT = "127.0.0.1:9464";
  private static final Pattern ADDRESS = Pattern.compile("(.+):(\\d{1,5})");

  @Option(
      names = "--http",
      paramLabel = "HOST:PORT|off",
      description = "Serve the live page, /metrics and /health. Default: " + DEFAULT + ".")
  @Nullable String address;

  /** Takes the port, or returns null if HTTP is off. */
  @Nullable HttpService bind() {
    return "off".equals(address) ? null : bind(address == null ? DEFAULT : address);
  }

  /** Like {@link #bind()}, but takes any port if none was asked for and the default is in use. */
  @Nullable HttpService bindAnywhere() {
    try {
      return bind();
    } catch (Failure e) {
      if (address != null) {
        throw e;
      }
      return bind("127.0.0.1:0");
    }
  }

  @SuppressWarnings("AddressSelection") // A server listens on one address.
  private static HttpService bind(String text) {
    Matcher parts = ADDRESS.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
      throw Failure.usage("--http takes HOST:PORT or off, not '" + text + "'.");
    }
    try {
      return HttpService.bind(
          new InetSocketAddress(parts.group(1), Integer.parseInt(parts.group(2))));
    } catch (IOException e) {
      throw Failure.failed(
          "Cannot listen on %s (%s): choose another port with --http, or use --http off."
              .formatted(text, e.getMessage()));
    }
  }
}
