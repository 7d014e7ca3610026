package io.sortwatch.engine.internal;

import io.sortwatch.state.internal.MonitorStore;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A small stored value for each group: the heads of one window, or the states of one partition.
 *
 * <p>A write to the store costs as much as ten records do. So values stay on the heap, in a {@link
 * PackedMap}, and reach the store through a {@link Journal}. Those that the {@link HeapBudget} has
 * no room for <em>spill</em>: each becomes an entry of its own. A group is in one place or the
 * other. A restore leaves what has no room in the journal, as {@link UnloadedItems}. Those are
 * loaded when they change, or else bit by bit, and then spill like any others.
 *
 * <p>The owner may <em>borrow</em> a group that changes often, and keep it as an object. The group
 * stays in the journal, to which the owner appends it, and has no packed copy until it is returned.
 */
final class GroupTable {
  /** An array's header and padding, and its place in the map. */
  private static final int ITEM_OVERHEAD_BYTES = 44;

  /** The journal is written afresh when changes would leave this many items for each group. */
  private static final int MOST_ITEMS_PER_GROUP = 2;

  /** The same limit after deletions alone. It is higher, as a closing window will soon go. */
  private static final int MOST_ITEMS_PER_GROUP_LEFT = 16;

  private static final int EVICTED_PER_CALL = 10_000;

  private final MonitorStore store;
  private final HeapBudget.Share heap;
  private final WorkBudget budget;
  private final Journal journal;
  private final byte[] spillPrefix;
  private final Owner owner;
  private final PackedMap packed = new PackedMap();
  private final StateWriter scratch = new StateWriter(32);
  private @Nullable UnloadedItems unloaded;
  private byte[] spillCursor;
  private boolean mayHaveSpilled;
  private boolean outOfDate;
  private long heldBytes;
  private int borrowed;

  /** A group and its value. */
  record GroupValue(@Nullable String group, StateReader value) {}

  /** What the table needs of the window or the partition that it belongs to. */
  interface Owner {
    /** Stores the entry that holds {@link #encodeExtent}. */
    void writeEntry();

    /** Appends every group that it has borrowed. */
    default void appendBorrowed(Journal journal) {}
  }

  GroupTable(TaskResources task, byte[] journalPrefix, byte[] spillPrefix, Owner owner) {
    this.store = task.store();
    this.heap = task.heap();
    this.budget = task.budget();
    this.journal = new Journal(store, journalPrefix);
    this.spillPrefix = spillPrefix;
    this.spillCursor = spillPrefix;
    this.owner = owner;
  }

  /** Loads what the store has, and writes nothing. The extent is null if there is no journal. */
  void restore(@Nullable StateReader extent) {
    mayHaveSpilled = !store.scan(spillPrefix, spillPrefix, 1).isEmpty();
    if (extent == null) {
      return;
    }
    UnloadedItems.Builder rest = new UnloadedItems.Builder();
    journal.restore(
        extent,
        page -> {
          if (rest.isEmpty() && heap.hasRoomToRestore()) {
            page.forEach(this::load);
          } else {
            page.forEach(item -> release(packed.remove(key(item.group()))));
            rest.add(page);
          }
        });
    packed.markUnchanged();
    if (!rest.isEmpty()) {
      unloaded = rest.build(journal);
      hold(unloaded.heapBytes());
    }
  }

  /** Returns whether some groups are still in the journal alone. */
  boolean isLoading() {
    return unloaded != null;
  }

  StateWriter encodeExtent(StateWriter target) {
    return journal.encodeExtent(target);
  }

  boolean hasJournal() {
    return journal.items() > 0;
  }

  @Nullable StateReader get(@Nullable String group) {
    if (packed.size() == 0 && !mayHaveSpilled && unloaded == null) {
      return null;
    }
    byte[] key = key(group);
    byte[] item = packed.get(key);
    if (item != null) {
      return StateReader.suffix(item, key.length).nestedValue();
    }
    Journal.Item last = unloaded == null ? null : unloaded.find(group, false);
    if (last != null && last.value() != null) {
      return StateReader.value(last.value().toBytes());
    }
    return mayHaveSpilled ? store.get(spillKey(key)) : null;
  }

  /** Sets a group's value. The caller knows whether it had one, which saves a read. */
  void put(@Nullable String group, StateWriter value, boolean hadValue) {
    loadGroup(group);
    byte[] key = key(group);
    int size = packed.size();
    if (pack(key, value, heap.hasRoomToPack())) {
      outOfDate = true;
      if (hadValue && packed.size() > size) {
        store.delete(spillKey(key));
      }
    } else {
      mayHaveSpilled = true;
      store.put(spillKey(key), value);
    }
  }

  /** Deletes a group that has a value. */
  void delete(@Nullable String group) {
    loadGroup(group);
    if (!unpack(group)) {
      store.delete(spillKey(key(group)));
    }
  }

  /** Returns whether the group's packed value is newer than the journal's. */
  boolean isUnwritten(@Nullable String group) {
    return packed.isChanged(key(group));
  }

  /** Lends the owner a group that it has just read, unless the group has spilled. */
  boolean borrow(@Nullable String group) {
    loadGroup(group);
    byte[] item = packed.remove(key(group));
    release(item);
    borrowed += item == null ? 0 : 1;
    return item != null;
  }

  /** Counts a new or spilled group as borrowed. The owner appends it in the next write. */
  void adopt(@Nullable String group, boolean spilled) {
    if (spilled) {
      store.delete(spillKey(key(group)));
    }
    borrowed++;
  }

  /** Takes a borrowed group back, whether or not there is room, as it is in the journal. */
  void giveBack(@Nullable String group, StateWriter value) {
    pack(key(group), value, true);
    borrowed--;
    outOfDate = true;
  }

  void deleteBorrowed(@Nullable String group) {
    journal.append(group, null);
    borrowed--;
    outOfDate = true;
  }

  /** Returns the next groups of a pass through the table. Fewer than asked for ends the pass. */
  List<GroupValue> next(int most) {
    List<GroupValue> found = new ArrayList<>();
    while (found.size() < most) {
      byte[] item = packed.next();
      if (item != null) {
        StateReader in = StateReader.suffix(item, 0);
        found.add(new GroupValue(in.text(), in.nestedValue()));
      } else if (!loadPage()) {
        break;
      }
    }
    if (found.size() < most && mayHaveSpilled) {
      List<MonitorStore.Entry> spilled = store.scan(spillPrefix, spillCursor, most - found.size());
      mayHaveSpilled = !spilled.isEmpty() || !Arrays.equals(spillCursor, spillPrefix);
      for (MonitorStore.Entry entry : spilled) {
        found.add(new GroupValue(entry.suffix().text(), entry.value()));
        spillCursor = entry.key();
      }
    }
    return found;
  }

  void rewind() {
    packed.rewind();
    spillCursor = spillPrefix;
  }

  /** Visits every group. The table must not be {@linkplain #isLoading loading}. */
  void forEachGroup(Consumer<@Nullable String> action) {
    packed.stream().forEach(item -> action.accept(StateReader.suffix(item, 0).text()));
    if (mayHaveSpilled) {
      store.scan(spillPrefix).forEach(entry -> action.accept(entry.suffix().text()));
    }
  }

  /** Brings the store up to date. Returns whether that wrote the owner's entry. */
  boolean write() {
    return write(0, target -> {});
  }

  /** Does the same, with some borrowed groups that have changed and a way to append them. */
  boolean write(int changedBorrowed, Consumer<Journal> appendChanged) {
    if (!outOfDate && changedBorrowed == 0) {
      return false;
    }
    int changed = packed.changedCount() + changedBorrowed;
    long most = changed > 0 ? MOST_ITEMS_PER_GROUP : MOST_ITEMS_PER_GROUP_LEFT;
    if (unloaded == null && journal.items() + changed > most * (packed.size() + borrowed)) {
      journal.abandon();
      packed.stream().forEach(journal::append);
      owner.appendBorrowed(journal);
    } else {
      packed.changed().forEach(journal::append);
      appendChanged.accept(journal);
    }
    journal.endPage();
    packed.markUnchanged();
    outOfDate = false;
    owner.writeEntry();
    journal.deleteObsolete();
    return true;
  }

  /**
   * Loads what a restore left, and spills groups if the share of the heap has shrunk or their
   * values have grown, as far as the budget goes.
   */
  void fitToShare() {
    while (!budget.isSpent()) {
      if (heap.isPackedOverShare() && packed.size() > 0) {
        evict();
      } else if (!loadPage()) {
        return;
      }
    }
  }

  private void evict() {
    List<byte[]> items = packed.stream().limit(EVICTED_PER_CALL).toList();
    items.forEach(item -> unpack(StateReader.suffix(item, 0).text()));
    // Without transactions, a crash between the two writes must not leave a group in both places.
    write();
    for (byte[] item : items) {
      StateReader in = StateReader.suffix(item, 0);
      byte[] key = spillKey(key(in.text()));
      store.put(key, new StateWriter(item.length).rest(in.section().rest()));
    }
    mayHaveSpilled = true;
    budget.spendOnEntries(2L * items.size());
  }

  /** Deletes the journal of a table with no groups, whose owner's entry is gone. */
  void deleteJournal() {
    journal.abandon();
    journal.deleteObsolete();
  }

  /** Gives back its share of the heap. The table is not used again. */
  void close() {
    hold(-heldBytes);
  }

  /** Packs a journal's item even without room, since a group in the journal must not spill. */
  private void load(Journal.Item item) {
    byte[] key = key(item.group());
    if (item.value() == null) {
      release(packed.remove(key));
    } else {
      pack(key, item.value(), true);
    }
  }

  private void loadGroup(@Nullable String group) {
    Journal.Item last = unloaded == null ? null : unloaded.find(group, true);
    if (last != null && last.value() != null) {
      load(last);
    }
  }

  /** Returns false if there was none left to load. */
  private boolean loadPage() {
    UnloadedItems rest = unloaded;
    if (rest == null) {
      return false;
    }
    rest.takePage(budget).forEach(this::load);
    if (rest.isEmpty()) {
      hold(-rest.heapBytes());
      unloaded = null;
    }
    return true;
  }

  /** Replaces a packed value, or adds it if that is allowed. Returns whether it did either. */
  private boolean pack(byte[] key, StateWriter value, boolean mayAdd) {
    scratch.clear();
    byte[] item = scratch.rest(key).section(value).toBytes();
    byte[] old = packed.get(key);
    if (old != null && old.length == item.length) {
      // The old array has been promoted already, and the collector would have to copy a new one.
      System.arraycopy(item, 0, old, 0, item.length);
      packed.replace(key, old);
    } else if (old != null) {
      packed.replace(key, item);
    } else if (mayAdd) {
      packed.add(key, item);
    } else {
      return false;
    }
    release(old);
    hold(item.length + ITEM_OVERHEAD_BYTES);
    return true;
  }

  private boolean unpack(@Nullable String group) {
    byte[] old = packed.remove(key(group));
    if (old != null) {
      release(old);
      journal.append(group, null);
      outOfDate = true;
    }
    return old != null;
  }

  private void release(byte @Nullable [] item) {
    if (item != null) {
      hold(-item.length - ITEM_OVERHEAD_BYTES);
    }
  }

  private void hold(long bytes) {
    heldBytes += bytes;
    heap.addPacked(bytes);
  }

  private byte[] key(@Nullable String group) {
    scratch.clear();
    return scratch.text(group).toBytes();
  }

  private byte[] spillKey(byte[] key) {
    scratch.clear();
    return scratch.rest(spillPrefix).rest(key).toBytes();
  }
}
