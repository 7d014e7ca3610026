package io.sortwatch.http;

import static java.nio.charset.StandardCharsets.UTF_8;

/** The answer to one request. */
record Reply(int status, String type, String body) {
  static Reply text(int status, String line) {
    return new Reply(status, "text/plain; charset=utf-8", line + "\n");
  }

  byte[] bytes() {
    return body.getBytes(UTF_8);
  }
}
