package io.sortwatch.scan.internal.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** Reads batches on a thread of its own, a few ahead of the thread that measures them. */
final class Prefetcher<T> {
  private static final int BATCHES_AHEAD = 4;
  private static final long WAIT_MS = 10;

  /** Reads everything into {@link #put}. */
  interface BatchReader<T> {
    void readInto(Prefetcher<T> prefetcher) throws IOException;
  }

  private final BlockingQueue<T> batches = new ArrayBlockingQueue<>(BATCHES_AHEAD);
  private final FutureTask<Boolean> reading;
  private volatile boolean cancelled;
  private boolean exhausted;

  private Prefetcher(BatchReader<T> reader) {
    reading =
        new FutureTask<>(
            () -> {
              try {
                reader.readInto(this);
                return true;
              } catch (CancellationException e) {
                return false;
              }
            });
  }

  static <T> Prefetcher<T> start(BatchReader<T> reader) {
    Prefetcher<T> prefetcher = new Prefetcher<>(reader);
    Thread thread = new Thread(prefetcher.reading, "sortwatch-scan-reader");
    thread.setDaemon(true); // It may be waiting on standard input.
    thread.start();
    return prefetcher;
  }

  /** Waits for room for a batch. Ends the reader by an exception if no more are wanted. */
  void put(T batch) {
    try {
      while (!batches.offer(batch, WAIT_MS, TimeUnit.MILLISECONDS)) {
        if (cancelled) {
          throw new CancellationException();
        }
      }
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  /** Returns null at the end, or on {@code stop}. Throws what the reader threw. */
  @Nullable T next(BooleanSupplier stop) {
    try {
      while (!stop.getAsBoolean()) {
        boolean done = reading.isDone();
        T batch = batches.poll(done ? 0 : WAIT_MS, TimeUnit.MILLISECONDS);
        if (batch != null) {
          return batch;
        }
        if (done) {
          exhausted = reading.get();
          return null;
        }
      }
      return null;
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof IOException failure
          ? new UncheckedIOException(failure)
          : (RuntimeException) Objects.requireNonNull(e.getCause());
    }
  }

  /** Gives the sink every batch that is left, and returns whether it took them all. */
  boolean drainTo(BooleanSupplier stop, Predicate<T> sink) {
    T batch = next(stop);
    while (batch != null && sink.test(batch)) {
      batch = next(stop);
    }
    return exhausted;
  }

  boolean isCancelled() {
    return cancelled;
  }

  void cancel() {
    cancelled = true;
  }

  /** Cancels, and waits until the reader has let go of its source. */
  void cancelAndWait() {
    cancel();
    while (!reading.isDone()) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
    }
  }
}
