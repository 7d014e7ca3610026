package io.sortwatch.streams;

import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The heads of one window's series, many to a store entry. A write to the store costs as much as
 * ten records do, so with an entry for each, a commit would be most of the work for many keys.
 *
 * <p>Each commit adds pages with the heads that changed, and a series' last one counts. Before the
 * pages hold twice as many heads as there are series, they are replaced by a fresh set.
 *
 * <pre>
 * page  version | group | length | head without its version | group | ...    length 0: it is gone
 * </pre>
 */
final class HeadJournal {
  private static final int PAGE_BYTES = 32 << 10;

  private final MonitorStore store;
  private final StoreKeys keys;
  private final long slot;

  // Pages from oldest to first are obsolete, and those from first to next are in use.
  private long oldest;
  private long first;
  private long next;
  private long heads;

  HeadJournal(MonitorStore store, StoreKeys keys, long slot) {
    this.store = store;
    this.keys = keys;
    this.slot = slot;
  }

  /** Reads the pages that {@link #encodeExtent} named, and leaves their series in the map. */
  void restore(StateReader extent, Map<@Nullable String, OpenSeries> series) {
    first = extent.number();
    oldest = first;
    next = extent.number();
    for (long index = first; index < next; index++) {
      for (StateReader page = store.require(keys.page(slot, index)); page.hasMore(); heads++) {
        String group = page.text();
        StateReader head = page.section();
        if (head.hasMore()) {
          series.put(group, OpenSeries.decode(group, head));
        } else {
          series.remove(group);
        }
      }
    }
  }

  StateWriter encodeExtent(StateWriter target) {
    return target.number(first).number(next);
  }

  /** Records the changed series, or all that are open if that is due. */
  void write(Collection<OpenSeries> changed, Collection<OpenSeries> open) {
    if (heads + changed.size() > 2L * open.size()) {
      abandon();
      append(open);
    } else {
      append(changed);
    }
  }

  void append(Collection<OpenSeries> changed) {
    StateWriter page = null;
    StateWriter head = new StateWriter(64);
    for (OpenSeries series : changed) {
      head.clear();
      if (!series.closed) {
        series.encode(head);
      } else if (!series.stored) {
        continue;
      }
      page = (page == null ? StateWriter.value(256) : page).text(series.group).section(head);
      series.stored = !series.closed;
      heads++;
      if (page.size() >= PAGE_BYTES) {
        store.put(keys.page(slot, next++), page);
        page = null;
      }
    }
    if (page != null) {
      store.put(keys.page(slot, next++), page);
    }
  }

  /** Makes every page obsolete. */
  void abandon() {
    first = next;
    heads = 0;
  }

  /** Deletes the obsolete pages, once nothing that is stored names them. */
  void deleteObsolete() {
    for (; oldest < first; oldest++) {
      store.delete(keys.page(slot, oldest));
    }
  }
}
