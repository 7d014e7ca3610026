package io.sortwatch.scan.internal.source;

import io.sortwatch.input.FileReadings;
import io.sortwatch.input.HeaderLookup;
import io.sortwatch.input.Reading;
import io.sortwatch.input.RecordReader;
import io.sortwatch.input.Selection;
import io.sortwatch.input.internal.OptionWords;
import io.sortwatch.input.internal.SelectionView;
import io.sortwatch.input.internal.TimeFormat;
import io.sortwatch.scan.internal.source.RecordSource.Ending;
import io.sortwatch.scan.internal.source.RecordSource.Extent;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** The rows of a file as the records of one partition, with lines for offsets. It reads once. */
public final class FileSource implements RecordSource {
  private static final int BATCH_ROWS = 1_000;
  private static final int BATCH_BYTES = 1 << 20;

  /** Gives a file's rows to a sink, in order. */
  public interface FileRows {
    void read(FileReadings.RowSink sink) throws IOException;
  }

  private final String name;
  private final FileRows rows;
  private final RangeRequest request;
  private final RecordReader times;
  private final List<List<ConsumerRecord<byte[], byte[]>>> sampled = new ArrayList<>();
  private @Nullable Prefetcher<List<ConsumerRecord<byte[], byte[]>>> prefetcher;
  private volatile boolean cutAtStart;
  private volatile boolean cutAtEnd;

  /** Takes a selection for the time of the rows that come without a reading. */
  public FileSource(String name, FileRows rows, RangeRequest request, Selection time) {
    this.name = name;
    this.rows = rows;
    this.request = request;
    SelectionView view = SelectionView.of(time);
    Selection timed =
        Selection.defaults()
            .withValue("timestamp")
            .withTime(view.time().toString())
            .withTimeUnit(OptionWords.of(view.timeUnit()));
    TimeFormat format = view.timeFormat();
    times = new RecordReader(format == null ? timed : timed.withTimeFormat(format.pattern()));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean isFile() {
    return true;
  }

  @Override
  public Extent open(BooleanSupplier stop) {
    prefetcher = Prefetcher.start(target -> new RowBatches(target).readAll());
    PartitionSampler sampler = new PartitionSampler(1);
    prefetcher.drainTo(
        stop, batch -> sampled.add(batch) && batch.stream().allMatch(sampler::offer));
    return new Extent(
        1, List.of(0), -1, Removal.NONE, PartitionSampler.join(List.of(sampler)), List.of());
  }

  @Override
  public <T> Ending read(
      BooleanSupplier stop,
      Function<List<ConsumerRecord<byte[], byte[]>>, T> prepare,
      Predicate<T> sink) {
    Prefetcher<List<ConsumerRecord<byte[], byte[]>>> rest = Objects.requireNonNull(prefetcher);
    Predicate<List<ConsumerRecord<byte[], byte[]>>> both = batch -> sink.test(prepare.apply(batch));
    try {
      boolean complete = sampled.stream().allMatch(both) && rest.drainTo(stop, both);
      return new Ending(new Coverage(!cutAtStart, complete && !cutAtEnd, true), complete, null);
    } finally {
      rest.cancel();
    }
  }

  /** Picks the rows of the range, on the reading thread. */
  private final class RowBatches {
    private final Prefetcher<List<ConsumerRecord<byte[], byte[]>>> target;
    private final Deque<ConsumerRecord<byte[], byte[]>> held = new ArrayDeque<>();
    private long heldBytes;
    private boolean begun = request.sinceMs().isEmpty();

    RowBatches(Prefetcher<List<ConsumerRecord<byte[], byte[]>>> target) {
      this.target = target;
    }

    void readAll() throws IOException {
      rows.read(this::accept);
      while (!held.isEmpty()) {
        pass();
      }
    }

    private void accept(long line, byte[] payload, @Nullable Reading reading) {
      if (!begun || request.untilMs().isPresent()) {
        long rowMs =
            (reading != null ? reading : times.read(null, payload, 0, HeaderLookup.NONE)).timeMs();
        begun = begun || rowMs >= request.sinceMs().orElseThrow();
        cutAtStart = cutAtStart || !begun;
        cutAtEnd = cutAtEnd || rowMs >= request.untilMs().orElse(Long.MAX_VALUE);
        if (!begun || cutAtEnd) {
          return;
        }
      }
      ConsumerRecord<byte[], byte[]> record =
          reading == null
              ? new ConsumerRecord<>(name, 0, line, null, payload)
              : new RecordReadings.ReadRow(name, line, payload, reading);
      held.add(record);
      heldBytes += PartitionSampler.sizeOf(record);
      if (request.last() == RangeRequest.ALL) {
        if (held.size() == BATCH_ROWS || heldBytes > BATCH_BYTES) {
          pass();
        }
      } else if (held.size() > request.last()) {
        cutAtStart = true;
        heldBytes -= PartitionSampler.sizeOf(held.remove());
      } else if (heldBytes > Runtime.getRuntime().maxMemory() / 2) {
        throw new IllegalArgumentException(
            "The newest rows of a file are held in memory, and this many do not fit: lower --last,"
                + " or leave it out to scan the whole file.");
      }
    }

    private void pass() {
      List<ConsumerRecord<byte[], byte[]>> batch = new ArrayList<>(BATCH_ROWS);
      while (batch.size() < BATCH_ROWS && !held.isEmpty()) {
        batch.add(held.remove());
      }
      heldBytes = 0;
      target.put(batch);
    }
  }
}
