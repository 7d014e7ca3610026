package io.sortwatch.faults;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** What truncations took from one partition, and where it belongs in the order of arrival. */
final class LostRecords {
  /** Each list arrived just before the record that has its key as offset now. */
  private final Map<Long, List<InputRecord>> beforeOffset = new HashMap<>();

  /** Adds a tail, which may reach back past the places of earlier cuts. */
  void add(List<InputRecord> tail) {
    List<InputRecord> arrived = new ArrayList<>();
    tail.forEach(record -> replay(record, arrived::add));
    beforeOffset.put(tail.get(0).offset(), arrived);
  }

  /**
   * Hands over, and forgets, the lost records that came just before this one. Then hands it over.
   */
  void replay(InputRecord record, Consumer<InputRecord> receiver) {
    List<InputRecord> lost = beforeOffset.remove(record.offset());
    if (lost != null) {
      lost.forEach(receiver);
    }
    receiver.accept(record);
  }

  long count() {
    return beforeOffset.values().stream().mapToLong(List::size).sum();
  }
}
