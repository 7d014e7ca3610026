package io.sortwatch.scan.internal.checks;

import io.sortwatch.state.internal.ByteStore;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A sorted store on the heap. Entries are packed into pages of about a kilobyte, since an object
 * for each would take several times their size when a topic has a million keys.
 *
 * <pre>
 * page   entry... in ascending order
 * entry  key length (2) | value length (4) | key | value
 * </pre>
 */
final class PagedStore implements ByteStore {
  private static final int PAGE_BYTES = 1_024;
  private static final int SLACK_BYTES = 96;
  private static final int HEADER_BYTES = Character.BYTES + Integer.BYTES;

  /** A page's object, buffer, array header, lower bound and node in the tree. */
  private static final int PAGE_OVERHEAD_BYTES = 200;

  private final HeapLimit heap;

  /** By the lowest key that each may hold. The first page, under the empty key, always stays. */
  private final NavigableMap<byte[], StorePage> pages = new TreeMap<>(Arrays::compareUnsigned);

  private long heldBytes;

  private final class StorePage {
    ByteBuffer bytes = ByteBuffer.allocate(0);
    int size;

    int keyEnd(int at) {
      return at + HEADER_BYTES + bytes.getChar(at);
    }

    int next(int at) {
      return keyEnd(at) + bytes.getInt(at + Character.BYTES);
    }

    int compare(int at, byte[] key) {
      return Arrays.compareUnsigned(
          bytes.array(), at + HEADER_BYTES, keyEnd(at), key, 0, key.length);
    }

    /** Returns where the first entry with this key or a later one is, or the size. */
    int seek(byte[] key) {
      int at = 0;
      while (at < size && compare(at, key) < 0) {
        at = next(at);
      }
      return at;
    }

    byte[] key(int at) {
      return Arrays.copyOfRange(bytes.array(), at + HEADER_BYTES, keyEnd(at));
    }

    byte[] value(int at) {
      return Arrays.copyOfRange(bytes.array(), keyEnd(at), next(at));
    }

    /** Replaces the bytes from one place to another by room for {@code length} new ones. */
    void splice(int from, int to, int length) {
      int newSize = size - (to - from) + length;
      byte[] old = bytes.array();
      if (newSize > old.length || newSize + 2 * SLACK_BYTES < old.length) {
        bytes = ByteBuffer.allocate(newSize + SLACK_BYTES).put(0, old, 0, from);
        account(bytes.capacity() - old.length);
      }
      System.arraycopy(old, to, bytes.array(), from + length, size - to);
      size = newSize;
    }
  }

  PagedStore(HeapLimit heap) {
    this.heap = heap;
    pages.put(new byte[0], new StorePage());
  }

  @Override
  public byte @Nullable [] get(byte[] key) {
    StorePage page = pageOf(key).getValue();
    int at = page.seek(key);
    return at < page.size && page.compare(at, key) == 0 ? page.value(at) : null;
  }

  @Override
  public void put(byte[] key, byte @Nullable [] value) {
    if (key.length > Character.MAX_VALUE) {
      throw new IllegalArgumentException("A key of " + key.length + " bytes is too long to store.");
    }
    Map.Entry<byte[], StorePage> found = pageOf(key);
    StorePage page = found.getValue();
    int at = page.seek(key);
    int end = at < page.size && page.compare(at, key) == 0 ? page.next(at) : at;
    page.splice(at, end, value == null ? 0 : HEADER_BYTES + key.length + value.length);
    if (value != null) {
      page.bytes.position(at).putChar((char) key.length).putInt(value.length).put(key).put(value);
      split(page);
    } else if (page.size == 0 && found.getKey().length > 0) {
      pages.remove(found.getKey());
      account(-page.bytes.capacity() - PAGE_OVERHEAD_BYTES);
    }
  }

  @Override
  public List<Map.Entry<byte[], byte[]>> range(byte[] from, byte[] to, int most) {
    List<Map.Entry<byte[], byte[]>> found = new ArrayList<>();
    for (StorePage page : pages.tailMap(pageOf(from).getKey(), true).values()) {
      for (int at = page.seek(from); at < page.size; at = page.next(at)) {
        if (found.size() >= most || page.compare(at, to) > 0) {
          return found;
        }
        found.add(Map.entry(page.key(at), page.value(at)));
      }
    }
    return found;
  }

  /** Forgets everything. */
  void clear() {
    pages.clear();
    pages.put(new byte[0], new StorePage());
    account(-heldBytes);
  }

  private Map.Entry<byte[], StorePage> pageOf(byte[] key) {
    return Objects.requireNonNull(pages.floorEntry(key));
  }

  private void split(StorePage page) {
    if (page.size <= PAGE_BYTES || page.next(0) == page.size) {
      return;
    }
    int middle = page.next(0);
    while (page.next(middle) < page.size && middle < page.size / 2) {
      middle = page.next(middle);
    }
    StorePage upper = new StorePage();
    upper.splice(0, 0, page.size - middle);
    upper.bytes.put(0, page.bytes.array(), middle, upper.size);
    page.splice(middle, page.size, 0);
    pages.put(upper.key(0), upper);
    account(PAGE_OVERHEAD_BYTES);
    split(page);
    split(upper);
  }

  private void account(long bytes) {
    heldBytes += bytes;
    heap.add(bytes);
  }
}
