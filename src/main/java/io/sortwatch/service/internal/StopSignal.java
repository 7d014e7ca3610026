package io.sortwatch.service.internal;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A request to stop, such as Ctrl-C or SIGTERM. The JVM then waits until this is closed. */
public final class StopSignal implements AutoCloseable {
  private static final Duration CLEAN_UP = Duration.ofSeconds(28);

  private final CountDownLatch requested = new CountDownLatch(1);
  private final CountDownLatch closed = new CountDownLatch(1);

  public StopSignal() {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  request();
                  await(closed, CLEAN_UP);
                },
                "sortwatch-stop"));
  }

  public void request() {
    requested.countDown();
  }

  boolean isRequested() {
    return requested.getCount() == 0;
  }

  /** Returns whether a stop was requested within this time. An interrupt counts as a request. */
  public boolean await(Duration patience) {
    return await(requested, patience);
  }

  @Override
  public void close() {
    closed.countDown();
  }

  @SuppressWarnings("InterruptedExceptionSwallowed") // The clean-up that follows must block.
  private boolean await(CountDownLatch latch, Duration patience) {
    try {
      return latch.await(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      request();
      return true;
    }
  }
}
