package io.sortwatch.engine.internal;

import io.sortwatch.state.internal.MonitorStore;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A log of changes to a {@link GroupTable}, many to a store entry. The last item of a group counts.
 *
 * <pre>
 * extent  first page | next page
 * page    version | item...
 * item    group | section: its value, or nothing if the group is gone
 * version 1 leaves out each value's own version
 * </pre>
 */
final class Journal {
  private static final int PAGE_BYTES = 32 << 10;
  private static final int EMPTY_PAGE_BYTES = StateWriter.value(16).size();

  private final MonitorStore store;
  private final byte[] prefix;

  // Pages from oldest to first are obsolete, and those from first to next are in use.
  private long oldest;
  private long first;
  private long next;
  private long items;
  private @Nullable StateWriter page;

  /** A group's value, which is null if the group is gone. */
  record Item(@Nullable String group, @Nullable StateWriter value) {}

  Journal(MonitorStore store, byte[] prefix) {
    this.store = store;
    this.prefix = prefix;
  }

  /** Replays the pages that {@link #encodeExtent} named, oldest first. */
  void restore(StateReader extent, Consumer<List<Item>> replay) {
    first = extent.number();
    oldest = first;
    next = extent.number();
    for (long index = first; index < next; index++) {
      List<Item> found = read(index);
      items += found.size();
      replay.accept(found);
    }
  }

  /** Returns the items of a page that is in use. It has at least one. */
  List<Item> read(long index) {
    List<Item> found = new ArrayList<>();
    for (StateReader in = store.require(key(index)); in.hasMore(); ) {
      String group = in.text();
      byte[] value = in.section().rest();
      StateWriter whole =
          in.version() == 1
              ? StateWriter.version1(value.length + 16)
              : new StateWriter(value.length);
      found.add(new Item(group, value.length == 0 ? null : whole.rest(value)));
    }
    return found;
  }

  long nextPage() {
    return next;
  }

  StateWriter encodeExtent(StateWriter target) {
    return target.number(first).number(next);
  }

  /** Returns how many items the pages in use hold, with those that later ones replace. */
  long items() {
    return items;
  }

  void append(byte[] item) {
    page().rest(item);
    endItem();
  }

  /** Appends a group's value, or its deletion if the value is null. */
  void append(@Nullable String group, @Nullable StateWriter value) {
    StateWriter target = page().text(group);
    if (value == null) {
      target.unsigned(0);
    } else {
      target.section(value);
    }
    endItem();
  }

  void endPage() {
    if (page != null && page.size() > EMPTY_PAGE_BYTES) {
      store.put(key(next++), page);
    }
    page = null;
  }

  /** Makes every page obsolete. */
  void abandon() {
    first = next;
    items = 0;
    page = null;
  }

  /** Deletes the obsolete pages, once no stored entry refers to them. */
  void deleteObsolete() {
    for (; oldest < first; oldest++) {
      store.delete(key(oldest));
    }
  }

  private StateWriter page() {
    if (page == null) {
      page = StateWriter.value(256);
    }
    return page;
  }

  /** Stores the page if it is full, and reuses its buffer for the next. */
  private void endItem() {
    items++;
    StateWriter written = page();
    if (written.size() >= PAGE_BYTES) {
      store.put(key(next++), written);
      written.restartValue();
    }
  }

  private byte[] key(long index) {
    return new StateWriter(48).rest(prefix).number(index).toBytes();
  }
}
