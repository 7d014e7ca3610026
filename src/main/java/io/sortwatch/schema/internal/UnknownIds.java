package io.sortwatch.schema.internal;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Decides which ids are worth a request, so that junk on a topic does not flood the registry. Time
 * is an argument, in milliseconds. Not thread-safe.
 *
 * <p>One id that the registry does not know is asked for again after a second. Different ones draw
 * on an allowance. Once that is spent, the registry is asked for the list of its ids, and an id is
 * looked up only if it is on the list or just above one that is. Registries count ids up, so that
 * covers the schemas that were registered after the list was made.
 */
final class UnknownIds {
  static final int ALLOWANCE = 100;
  static final int NEW_ID_MARGIN = 100;

  private static final long REFILL_MS = 200;
  private static final long UNKNOWN_MS = 1000;
  private static final long UNUSABLE_MS = 30_000;
  private static final long LISTING_MS = 5000;

  /** A list that was slow to make is kept this many times as long as it took. */
  private static final int LISTING_REST = 20;

  private static final int REMEMBERED = 2000;
  private static final int KNOWN = 200_000;

  private record FailedLookup(UndecodableException reject, long untilMs) {}

  private final Map<SchemaId, FailedLookup> failures = new LinkedHashMap<>();
  private final NavigableSet<Integer> knownNumbers = new TreeSet<>(Set.of(0));
  private final Set<UUID> knownGuids = new HashSet<>();

  /** When the allowance will be whole again. */
  private long refilledMs = Long.MIN_VALUE;

  private long listExpiresMs = Long.MIN_VALUE;

  /** Returns the reject for an id that is not worth a request now, and otherwise null. */
  @Nullable UndecodableException refusal(SchemaId id, long nowMs) {
    FailedLookup failure = failures.get(id);
    if (failure != null && nowMs < failure.untilMs()) {
      return failure.reject();
    }
    if (!isSpent(nowMs) || needsList(nowMs) || isPlausible(id)) {
      return null;
    }
    return UndecodableException.malformed(
        "names schema "
            + id
            + ", which was not looked up: many ids are unknown to the registry, and it does not"
            + " list this one. Check --schema-registry");
  }

  /** Notes that the registry gave no schema for the id, or a useless one. Returns the reject. */
  UndecodableException failed(SchemaId id, BadSchemaException why, long nowMs) {
    if (!why.isUnknownId()) {
      known(id);
    } else if (!isSpent(nowMs) && !failures.containsKey(id)) {
      // Only a new id draws on the allowance. A repeated one already waits between lookups.
      refilledMs = Math.max(refilledMs, nowMs) + REFILL_MS;
    }
    long restMs = why.isUnknownId() ? UNKNOWN_MS : UNUSABLE_MS;
    UndecodableException reject =
        UndecodableException.malformed("names schema " + id + ", which " + why.getMessage());
    failures.remove(id);
    failures.put(id, new FailedLookup(reject, nowMs + restMs));
    if (failures.size() > REMEMBERED) {
      failures.remove(failures.keySet().iterator().next());
    }
    return reject;
  }

  void known(SchemaId id) {
    if (knownNumbers.size() + knownGuids.size() >= KNOWN) {
      knownGuids.clear();
      knownNumbers.pollFirst();
    }
    if (id.guid() == null) {
      knownNumbers.add(id.number());
    } else {
      knownGuids.add(id.guid());
    }
  }

  boolean needsList(long nowMs) {
    return isSpent(nowMs) && nowMs >= listExpiresMs;
  }

  void listed(Set<SchemaId> ids, long startedMs, long nowMs) {
    ids.forEach(this::known);
    listExpiresMs = nowMs + Math.max(LISTING_MS, LISTING_REST * (nowMs - startedMs));
  }

  private boolean isSpent(long nowMs) {
    return refilledMs > nowMs + ALLOWANCE * REFILL_MS;
  }

  private boolean isPlausible(SchemaId id) {
    if (id.guid() != null) {
      return knownGuids.contains(id.guid());
    }
    Integer below = knownNumbers.floor(id.number());
    return below != null && id.number() - below <= NEW_ID_MARGIN;
  }
}
