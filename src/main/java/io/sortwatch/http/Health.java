package io.sortwatch.http;

import java.util.Optional;

/** What the health checks ask. Any thread may call, and a reason is shown to whoever asks. */
public interface Health {
  /** Returns why the process should be restarted, in plain words, or nothing if it should not. */
  Optional<String> notLive();

  /** Returns why records are not being processed now, in plain words, or nothing if they are. */
  Optional<String> notReady();
}
