package io.sortwatch.count.internal.stages;

import io.sortwatch.count.internal.Bits;
import java.util.Arrays;

/**
 * Chains of equal blocks of values. A chain grows at its front, so a block fills from its end.
 *
 * <p>Blocks are cut from pages as they are needed, and reused once drained. A list brings at most a
 * few part-filled blocks, and a block is at most a quarter of the shortest list, which bounds the
 * waste.
 *
 * <p>A block may instead borrow a stretch of the input, which saves copying it. Its first cell then
 * holds the stretch's two ends.
 */
final class BlockChains {
  private static final int END = -1;
  private static final int BORROWED = -1;
  private static final int MOST_BLOCK_BITS = 8;
  private static final int PAGE_BITS = 11;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;

  private final long[] input;
  private final int blockBits;
  private long[][] pages = new long[4][];
  private int[] next = new int[32];

  /** The unused cells at the start of each block, or {@link #BORROWED}. */
  private int[] room = new int[32];

  private int created;
  private int free = END;

  BlockChains(long[] input, int shortestList) {
    this.input = input;
    blockBits = Math.min(MOST_BLOCK_BITS, Bits.width(shortestList / 8));
  }

  /** Returns the only block of a new, empty chain. */
  int newChain() {
    return take(END);
  }

  /** Puts {@code source[from, to)} before a chain, and returns its front block. */
  int prepend(int front, long[] source, int from, int to) {
    while (to > from) {
      if (room[front] <= 0) {
        front = take(front);
      }
      int length = Math.min(room[front], to - from);
      to -= length;
      room[front] -= length;
      System.arraycopy(source, to, page(front), offset(front) + room[front], length);
    }
    return front;
  }

  /** Puts {@code input[from, to)} before a chain without copying it, and returns the new front. */
  int borrow(int front, int from, int to) {
    int block = take(front);
    room[block] = BORROWED;
    page(block)[offset(block)] = (long) from << Integer.SIZE | to;
    return block;
  }

  /** Returns whether every value of a chain exceeds {@code bound}. False if a block is borrowed. */
  boolean allExceed(int front, long bound) {
    for (int block = front; block != END; block = next[block]) {
      if (room[block] == BORROWED) {
        return false;
      }
      long[] page = page(block);
      for (int i = offset(block) + room[block]; i < offset(block) + (1 << blockBits); i++) {
        if (page[i] <= bound) {
          return false;
        }
      }
    }
    return true;
  }

  /** Continues the chain that ends at {@code back} with the one that starts at {@code front}. */
  void link(int back, int front) {
    next[back] = front;
  }

  /** Copies a chain to {@code target} from {@code start} on, and frees its blocks. */
  void drain(int front, long[] target, int start) {
    while (front != END) {
      int block = front;
      start += copy(block, target, start);
      front = next[block];
      next[block] = free;
      free = block;
    }
  }

  /** Returns how many values the block had. */
  private int copy(int block, long[] target, int start) {
    if (room[block] == BORROWED) {
      long ends = page(block)[offset(block)];
      int from = (int) (ends >>> Integer.SIZE);
      System.arraycopy(input, from, target, start, (int) ends - from);
      return (int) ends - from;
    }
    int length = (1 << blockBits) - room[block];
    System.arraycopy(page(block), offset(block) + room[block], target, start, length);
    return length;
  }

  private int take(int following) {
    int block = free;
    if (block == END) {
      block = create();
    } else {
      free = next[block];
    }
    next[block] = following;
    room[block] = 1 << blockBits;
    return block;
  }

  private int create() {
    if (created == next.length) {
      next = Arrays.copyOf(next, 2 * created);
      room = Arrays.copyOf(room, 2 * created);
    }
    if (offset(created) == 0) {
      int page = created >>> (PAGE_BITS - blockBits);
      if (page == pages.length) {
        pages = Arrays.copyOf(pages, 2 * page);
      }
      pages[page] = new long[PAGE_SIZE];
    }
    return created++;
  }

  private long[] page(int block) {
    return pages[block >>> (PAGE_BITS - blockBits)];
  }

  private int offset(int block) {
    return (block << blockBits) & (PAGE_SIZE - 1);
  }
}
