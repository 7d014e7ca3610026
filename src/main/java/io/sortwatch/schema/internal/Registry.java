package io.sortwatch.schema.internal;

import io.sortwatch.schema.RegistryUnavailableException;
import io.sortwatch.schema.internal.RegistryApi.Fetched;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The schemas of one registry, shared by all threads.
 *
 * <p>A schema is fetched on a thread of its own, which keeps trying through an outage. Readers wait
 * for it only as long as they can afford to, so a slow answer still arrives and is kept.
 *
 * <p>During an outage every reader waits, even for a schema that is cached. A reader that gives up
 * goes back to its last commit, and without transactions it would publish the same results again at
 * each try.
 */
public final class Registry {
  private static final Logger LOG = LoggerFactory.getLogger(Registry.class);
  private static final long FIRST_RETRY_MS = 100;
  private static final long LAST_RETRY_MS = 2000;

  /** A fetch that nobody has waited for in this long is given up: its record has gone. */
  private static final long ABANDON_MS = 60_000;

  private final RegistryApi api;
  private final long abandonMs;
  private final SchemaCache cache = new SchemaCache();
  private final UnknownIds unknownIds = new UnknownIds();
  private final Map<SchemaId, Fetch> fetches = new HashMap<>();

  /** The fetch that is failing or overdue, if any is. */
  private @Nullable Fetch stalled;

  Registry(RegistryApi api, long abandonMs) {
    this.api = api;
    this.abandonMs = abandonMs;
  }

  /** Checks the settings, and sends nothing. */
  public static Registry of(String urls, Map<String, String> settings, @Nullable String message) {
    return new Registry(new RegistryApi(new RegistryAccess(urls, settings), message), ABANDON_MS);
  }

  /** Tries the address and the login. */
  public void check() {
    try {
      api.check();
    } catch (RegistryFailure e) {
      String sentence = String.valueOf(e.getMessage());
      throw e.isMisconfigured()
          ? new IllegalArgumentException(sentence)
          : new RegistryUnavailableException(sentence);
    }
  }

  /** Returns why readers are waiting, if they are. */
  public synchronized Optional<String> outage() {
    return stalled == null ? Optional.empty() : Optional.of(stalled.problem);
  }

  synchronized Fetched schema(SchemaId id, Duration patience) throws UndecodableException {
    Fetched cached = stalled == null ? cache.get(id) : null;
    return cached != null ? cached : awaitSchema(id, nowMs() + patience.toMillis());
  }

  private Fetched awaitSchema(SchemaId id, long deadlineMs) throws UndecodableException {
    while (stalled != null) {
      await(stalled, id, deadlineMs);
    }
    Fetched cached = cache.get(id);
    if (cached != null) {
      return cached;
    }
    UndecodableException refusal = unknownIds.refusal(id, nowMs());
    if (refusal != null) {
      throw refusal;
    }
    Fetch fetch = fetches.computeIfAbsent(id, this::start);
    await(fetch, id, deadlineMs);
    if (fetch.schema != null) {
      return fetch.schema;
    }
    if (fetch.reject != null) {
      throw fetch.reject;
    }
    if (fetch.fault != null) {
      throw new IllegalStateException(fetch.fault.getMessage(), fetch.fault);
    }
    throw new RegistryUnavailableException(fetch.problem);
  }

  private Fetch start(SchemaId id) {
    Fetch fetch = new Fetch(id);
    Thread thread = new Thread(fetch, "sortwatch-schema-fetch");
    thread.setDaemon(true);
    thread.start();
    return fetch;
  }

  private void await(Fetch fetch, SchemaId needed, long deadlineMs) {
    fetch.awaitedUntilMs = Math.max(fetch.awaitedUntilMs, deadlineMs + abandonMs);
    if (needed.equals(fetch.id)) {
      fetch.neededUntilMs = fetch.awaitedUntilMs;
    }
    try {
      while (!fetch.done) {
        long leftMs = deadlineMs - nowMs();
        if (leftMs <= 0) {
          stall(fetch);
          throw new RegistryUnavailableException(fetch.problem);
        }
        wait(leftMs);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RegistryUnavailableException(fetch.problem);
    }
  }

  private void stall(Fetch fetch) {
    if (stalled == null) {
      stalled = fetch;
      LOG.warn("{} Records wait for it, and none is rejected or skipped.", fetch.problem);
    }
  }

  private static long nowMs() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  /** The fetching of one schema. The registry's lock guards its fields. */
  private final class Fetch implements Runnable {
    private final SchemaId id;
    private String problem = String.valueOf(api.silent().getMessage());
    private long awaitedUntilMs = nowMs() + abandonMs;

    /** Counts only the readers of this very id, and not those who are held up behind it. */
    private long neededUntilMs = awaitedUntilMs;

    private boolean done;
    private @Nullable Fetched schema;
    private @Nullable UndecodableException reject;
    private @Nullable Throwable fault;

    Fetch(SchemaId id) {
      this.id = id;
    }

    @Override
    public void run() {
      Throwable thrown = null;
      try {
        for (long pauseMs = FIRST_RETRY_MS; !attempt(); ) {
          Thread.sleep(pauseMs);
          pauseMs = Math.min(2 * pauseMs, LAST_RETRY_MS);
        }
      } catch (InterruptedException | RuntimeException | Error e) {
        thrown = e; // The reader must hear of it, or it would wait for ever.
      }
      finish(thrown);
    }

    /** Returns whether there is nothing more to try. */
    private boolean attempt() {
      try {
        lookUp();
        listIdsIfDue();
        return true;
      } catch (RegistryFailure e) {
        synchronized (Registry.this) {
          problem = String.valueOf(e.getMessage());
          stall(this);
          if (nowMs() <= neededUntilMs) {
            return false;
          }
          if (nowMs() > awaitedUntilMs) {
            return true;
          }
        }
        return api.answersOtherRequests();
      }
    }

    private void lookUp() throws RegistryFailure {
      try {
        Fetched fetched = api.fetch(id);
        synchronized (Registry.this) {
          schema = fetched;
          cache.put(id, fetched);
          unknownIds.known(id);
        }
      } catch (BadSchemaException e) {
        synchronized (Registry.this) {
          reject = unknownIds.failed(id, e, nowMs());
        }
      }
    }

    private void listIdsIfDue() throws RegistryFailure {
      long startedMs = nowMs();
      synchronized (Registry.this) {
        if (!unknownIds.needsList(startedMs)) {
          return;
        }
      }
      Set<SchemaId> ids = Set.of();
      try {
        ids = api.listIds();
      } catch (RegistryFailure e) {
        if (!api.answersOtherRequests()) {
          throw e; // The registry is down, and not just unable to list.
        }
      }
      synchronized (Registry.this) {
        unknownIds.listed(ids, startedMs, nowMs());
      }
    }

    private void finish(@Nullable Throwable thrown) {
      synchronized (Registry.this) {
        fault = thrown;
        done = true;
        fetches.remove(id);
        if (equals(stalled)) {
          stalled = null;
          if (schema != null || reject != null) {
            LOG.info("The schema registry is answering again.");
          }
        }
        Registry.this.notifyAll();
      }
    }
  }
}
