package io.sortwatch.engine.internal;

import io.sortwatch.state.internal.MonitorStore;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import java.util.Collection;
import java.util.List;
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
  private @Nullable StateWriter page;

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
      for (StateReader in = store.require(keys.page(slot, index)); in.hasMore(); heads++) {
        String group = in.text();
        StateReader head = in.section();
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

  /** Records the groups that are gone and the series that changed, or else all that are open. */
  void write(
      Collection<@Nullable String> gone,
      Collection<OpenSeries> changed,
      Collection<OpenSeries> open) {
    if (heads + gone.size() + changed.size() > 2L * open.size()) {
      abandon();
      append(List.of(), open);
    } else {
      append(gone, changed);
    }
  }

  void append(Collection<@Nullable String> gone, Collection<OpenSeries> changed) {
    StateWriter head = new StateWriter(64);
    for (String group : gone) {
      add(group, head);
    }
    for (OpenSeries series : changed) {
      head.clear();
      add(series.group, series.encode(head));
      series.stored = true;
    }
    endPage();
  }

  /** Makes every page obsolete. */
  void abandon() {
    first = next;
    heads = 0;
  }

  /** Deletes the obsolete pages, once no stored entry refers to them. */
  void deleteObsolete() {
    for (; oldest < first; oldest++) {
      store.delete(keys.page(slot, oldest));
    }
  }

  private void add(@Nullable String group, StateWriter head) {
    page = (page == null ? StateWriter.value(256) : page).text(group).section(head);
    heads++;
    if (page.size() >= PAGE_BYTES) {
      endPage();
    }
  }

  private void endPage() {
    if (page != null) {
      store.put(keys.page(slot, next++), page);
      page = null;
    }
  }
}
