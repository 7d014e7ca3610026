package io.sortwatch.http;

/** The answer to one request. */
record Reply(int status, String type, String body) {
  static Reply text(int status, String line) {
    return new Reply(status, "text/plain; charset=utf-8", line + "\n");
  }
}
