package io.sortwatch.scan.internal.findings;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys of one partition by name. Open addressing takes a third of a HashMap's heap. */
final class KeyTable {
  /** A {@link KeyTrail}, its array's header and padding, and up to three slots. */
  private static final int BYTES_PER_KEY = 48 + 20 + 12;

  private final HeapLimit heap;
  private @Nullable KeyTrail[] slots = new KeyTrail[16];
  private int size;

  KeyTable(HeapLimit heap) {
    this.heap = heap;
  }

  /** Returns a well-mixed hash of a name or a sort key. */
  static long hash(byte[] bytes) {
    long hash = bytes.length;
    for (byte b : bytes) {
      hash = (hash ^ b) * 0x100000001B3L;
    }
    return SeenRecords.mix(hash);
  }

  @Nullable KeyTrail find(byte[] utf8, long hash) {
    return slots[slotOf(utf8, hash)];
  }

  /** Adds a key that {@link #find} did not find. */
  KeyTrail add(byte[] utf8, long hash, long offset, long timeMs) {
    if (++size * 3L > slots.length * 2L) {
      grow();
    }
    heap.add(BYTES_PER_KEY + utf8.length);
    KeyTrail trail = new KeyTrail(utf8, offset, timeMs);
    slots[slotOf(utf8, hash)] = trail;
    return trail;
  }

  int size() {
    return size;
  }

  Stream<KeyTrail> stream() {
    return Arrays.stream(slots).flatMap(Stream::ofNullable);
  }

  private int slotOf(byte[] utf8, long hash) {
    int mask = slots.length - 1;
    for (int slot = (int) hash & mask; ; slot = (slot + 1) & mask) {
      KeyTrail there = slots[slot];
      if (there == null || Arrays.equals(there.utf8, utf8)) {
        return slot;
      }
    }
  }

  private void grow() {
    @Nullable KeyTrail[] old = slots;
    slots = new KeyTrail[2 * old.length];
    for (KeyTrail trail : old) {
      if (trail != null) {
        byte[] utf8 = Objects.requireNonNull(trail.utf8);
        slots[slotOf(utf8, hash(utf8))] = trail;
      }
    }
  }
}
