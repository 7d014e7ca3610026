package io.sortwatch.engine.internal;

import io.sortwatch.state.internal.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The last pages of a restored {@link Journal}, for which the heap had no room.
 *
 * <p>They cannot spill during the restore: nothing commits until it ends, and the tasks of several
 * lost instances would outlast the transaction. So they stay in the store, and are taken out a page
 * or a group at a time. Until then an item costs one {@code long} in a sorted index: its group's
 * hash in the high half, and its ordinal in these pages in the low half. A hash only says which
 * pages to read, and a group is always compared in full.
 */
final class UnloadedItems {
  /** Reading and parsing a page takes about as long as reading this many small entries. */
  private static final int ENTRIES_PER_PAGE_READ = 50;

  private final Journal journal;
  private final long firstPage;
  private final long[] index;

  /** The ordinal of each page's first item, and then the number of items. */
  private final int[] pageStarts;

  private final BitSet taken = new BitSet();
  private int pagesTaken;
  private int pageReads;

  /** Collects consecutive pages as the journal is replayed. */
  static final class Builder {
    private final LongStream.Builder index = LongStream.builder();
    private final IntStream.Builder pageStarts = IntStream.builder().add(0);
    private int items;
    private int pages;

    void add(List<Journal.Item> page) {
      page.forEach(item -> index.add(hash(item.group()) | items++));
      pageStarts.add(items);
      pages++;
    }

    boolean isEmpty() {
      return pages == 0;
    }

    /** The last page that was added must be the journal's last. */
    UnloadedItems build(Journal journal) {
      return new UnloadedItems(journal, this);
    }
  }

  /** The page that one operation read last. None is kept for longer, as windows may be many. */
  private final class PageReader {
    private int number = -1;
    private List<Journal.Item> items = List.of();

    Journal.Item item(int ordinal) {
      if (number < 0 || ordinal < pageStarts[number] || ordinal >= pageStarts[number + 1]) {
        int found = Arrays.binarySearch(pageStarts, ordinal);
        number = found >= 0 ? found : -found - 2;
        items = journal.read(firstPage + number);
        pageReads++;
      }
      return items.get(ordinal - pageStarts[number]);
    }
  }

  private UnloadedItems(Journal journal, Builder pages) {
    this.journal = journal;
    this.firstPage = journal.nextPage() - pages.pages;
    this.index = pages.index.build().toArray();
    this.pageStarts = pages.pageStarts.build().toArray();
    Arrays.sort(index);
  }

  long heapBytes() {
    return (long) Long.BYTES * index.length + (long) Integer.BYTES * pageStarts.length;
  }

  boolean isEmpty() {
    return pagesTaken == pageStarts.length - 1;
  }

  /** Returns a group's last item, unless there is none or it has been taken. */
  Journal.@Nullable Item find(@Nullable String group, boolean take) {
    PageReader reader = new PageReader();
    int ordinal = last(group, pageStarts[pagesTaken], reader);
    if (ordinal < 0 || taken.get(ordinal)) {
      return null;
    }
    taken.set(ordinal, take);
    return reader.item(ordinal);
  }

  /** Takes the next page. Returns its values that no later item replaces, and were not taken. */
  List<Journal.Item> takePage(WorkBudget budget) {
    PageReader page = new PageReader();
    PageReader later = new PageReader();
    List<Journal.Item> current = new ArrayList<>();
    pageReads = 0;
    for (int ordinal = pageStarts[pagesTaken]; ordinal < pageStarts[pagesTaken + 1]; ordinal++) {
      Journal.Item item = page.item(ordinal);
      if (item.value() != null
          && !taken.get(ordinal)
          && last(item.group(), ordinal + 1, later) < 0) {
        current.add(item);
      }
    }
    pagesTaken++;
    budget.spendOnEntries((long) ENTRIES_PER_PAGE_READ * pageReads);
    return current;
  }

  /** Returns the ordinal of a group's last item, or -1 if it has none from {@code least} on. */
  private int last(@Nullable String group, int least, PageReader reader) {
    long hash = hash(group);
    int end = -Arrays.binarySearch(index, hash | Integer.MAX_VALUE) - 1;
    for (int at = end - 1; at >= 0 && index[at] >= (hash | least); at--) {
      if (Objects.equals(reader.item((int) index[at]).group(), group)) {
        return (int) index[at];
      }
    }
    return -1;
  }

  /** Returns a hash in the high half. */
  private static long hash(@Nullable String group) {
    return (long) PackedMap.hash(new StateWriter(32).text(group).toBytes()) << Integer.SIZE;
  }
}
