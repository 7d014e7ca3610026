package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.findings.Finding.Cause;
import io.sortwatch.scan.internal.findings.Finding.Example;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A count of one kind of event, with the groups that had most and a few places to look. */
final class Evidence {
  private static final int MAX_GROUPS = 10;
  private static final int MAX_EXAMPLES = 5;

  /** Past this many groups the lesser half is dropped. The total stays exact. */
  private static final int TRACKED_GROUPS = 512;

  /** Events closer than this many offsets are one episode, and need only one example. */
  private static final long EPISODE_OFFSETS = 20;

  private static final Comparator<GroupShare> WORST_FIRST =
      Comparator.<GroupShare>comparingLong(share -> -share.count)
          .thenComparing(share -> share.first, Example.LOG_ORDER);

  private final IdentityHashMap<KeyTrail, GroupShare> byGroup = new IdentityHashMap<>(2);
  private final List<Example> episodes = new ArrayList<>();
  private long count;
  private int lastPartition = -1;
  private long lastOffset;

  private static final class GroupShare {
    final KeyTrail group;
    final Example first;
    long count;

    GroupShare(KeyTrail group, Example first) {
      this.group = group;
      this.first = first;
    }
  }

  long count() {
    return count;
  }

  void add(@Nullable KeyTrail blamed, int partition, long offset, long events) {
    if (events == 0) {
      return;
    }
    count = sum(count, events);
    boolean newEpisode =
        partition != lastPartition || Math.abs(offset - lastOffset) > EPISODE_OFFSETS;
    if (newEpisode && episodes.size() < MAX_EXAMPLES) {
      episodes.add(new Example(partition, offset));
    }
    lastPartition = partition;
    lastOffset = offset;
    if (blamed != null && blamed.hasName()) {
      blame(blamed, partition, offset, events);
    }
  }

  void addAll(Evidence other) {
    count = sum(count, other.count);
    other.episodes.stream().limit(MAX_EXAMPLES - episodes.size()).forEach(episodes::add);
    for (GroupShare share : other.worstFirst()) {
      blame(share.group, share.first.partition(), share.first.offset(), share.count);
    }
  }

  Finding toFinding(Cause kind, String explanation) {
    return toFinding(kind, explanation, this);
  }

  /** Takes the groups and examples from {@code blame}, if it has any. */
  Finding toFinding(Cause kind, String explanation, Evidence blame) {
    Evidence source = blame.count > 0 ? blame : this;
    List<GroupShare> worst = source.worstFirst();
    List<String> groups =
        worst.stream()
            .map(share -> Objects.requireNonNull(share.group.name()))
            .distinct()
            .limit(MAX_GROUPS)
            .toList();
    List<Example> examples =
        Stream.concat(worst.stream().map(share -> share.first), source.episodes.stream())
            .distinct()
            .limit(MAX_EXAMPLES)
            .toList();
    return new Finding(kind, count, groups, examples, explanation);
  }

  private void blame(KeyTrail group, int partition, long offset, long events) {
    GroupShare share = byGroup.get(group);
    if (share == null) {
      if (byGroup.size() == TRACKED_GROUPS) {
        worstFirst().stream().skip(TRACKED_GROUPS / 2).forEach(s -> byGroup.remove(s.group));
      }
      share = new GroupShare(group, new Example(partition, offset));
      byGroup.put(group, share);
    }
    share.count = sum(share.count, events);
  }

  private List<GroupShare> worstFirst() {
    return byGroup.values().stream().sorted(WORST_FIRST).toList();
  }

  /** Adds two counts, and stops at the largest. */
  static long sum(long a, long b) {
    return a + b < 0 ? Long.MAX_VALUE : a + b;
  }
}
