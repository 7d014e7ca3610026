package io.sortwatch.cli;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** Fetches from the HTTP side of a running command. */
final class Pages {
  private static final HttpClient CLIENT = HttpClient.newHttpClient();

  private Pages() {}

  /** Returns the status, a space and the body. */
  static String get(URI page, String path) {
    HttpRequest request = HttpRequest.newBuilder(page.resolve(path)).build();
    HttpResponse<String> response =
        CLIENT.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    return response.statusCode() + " " + response.body();
  }
}
